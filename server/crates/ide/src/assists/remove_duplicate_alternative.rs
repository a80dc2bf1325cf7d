//! Removes an alternative that its rule or group already has.
//!
//! Before:
//! ```bnf
//! op → + | - | +
//! ```
//!
//! After:
//! ```bnf
//! op → + | -
//! ```

use bnf_ls_analysis::Code;
use bnf_ls_grammar::rewrite;

use super::{AssistName, Assists, Context, Offer};
use crate::diagnostics::duplicate_alternative;

pub(super) fn remove_duplicate_alternative<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    for duplicate in
        duplicate_alternative::find(analysis).into_iter().filter(|&it| context.selects_rule_of(it))
    {
        let rule = analysis.grammar().rule_of(duplicate);
        let title = format!("Remove the duplicate {}", analysis.quote_node(duplicate));
        let finding = (Code::DuplicateAlternative, analysis.reading.span(duplicate));
        let offer = Offer::new(AssistName::RemoveDuplicateAlternative, duplicate, title)
            .tidies_tokens()
            .fixing(analysis, rule, finding);
        assists.add_rewrite(offer.preferred(), move |draft| {
            analysis.check_reachable_by_rewrites(duplicate)?;
            let all = analysis.reading.with_copies(duplicate);
            rewrite::remove_alternatives(draft, rule, |alternative| all.contains(&alternative))
        });
    }
}
