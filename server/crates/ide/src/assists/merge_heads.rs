//! Gathers all the definitions of a rule under its first head.
//!
//! Before:
//! ```bnf
//! ‸stmt → print id
//! stmt → read id
//! ```
//!
//! After:
//! ```bnf
//! stmt → print id | read id
//! ```

use bnf_ls_analysis::Code;

use super::{AssistName, Assists, Context, Offer};

pub(super) fn merge_heads<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, Some(rule)) = (context.analysis, context.head()) else { return };
    let definitions = analysis.reading.rules[rule].definitions.iter();
    let heads = Vec::from_iter(definitions.map(|definition| definition.head).filter(|head| !head.is_empty()));
    let Some(&head) = heads.iter().find(|head| heads.len() > 1 && head.contains(context.selection)) else {
        return;
    };
    let title = format!("Merge the {} definitions of {}", heads.len(), analysis.quote_rule(rule));
    let mut offer = Offer::new(AssistName::MergeHeads, rule, title).tidies_tokens();
    // In many files a repeated head is the usual way to add alternatives, and no finding.
    if context.is_reported((Code::DuplicateRule, head)) {
        offer = offer.for_finding((Code::DuplicateRule, head));
    }
    assists.add_rewrite(offer, move |draft| draft.merge(rule));
}
