//! Writes a prefix that alternatives share once, and so too the longer prefixes that some of them share.
//!
//! What differs goes into a group or an option where the notation has them, and else into a new rule.
//!
//! Before:
//! ```bnf
//! call → id ( ) | id ( args )
//! ```
//!
//! After:
//! ```bnf
//! call → id ( call'
//! call' → ) | args )
//! ```
//!
//! Before, in EBNF:
//! ```bnf
//! stmt = "if" "c" "then" block | "if" "c" "then" block "else" block .
//! block = "begin" { stmt } "end" .
//! ```
//!
//! After:
//! ```bnf
//! stmt = "if" "c" "then" block [ "else" block ] .
//! block = "begin" { stmt } "end" .
//! ```

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::{NodeId, rewrite};

use super::{AssistName, Assists, Context, Offer};
use crate::diagnostics::common_prefix;

pub(super) fn left_factor<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    let is_offered = |first| context.selects_rule_of(first) && !analysis.reading.is_copy(first);
    for prefix in common_prefix::find(analysis).filter(|prefix| is_offered(prefix.alternatives[0])) {
        let first = prefix.alternatives[0];
        let rule = analysis.grammar().rule_of(first);
        let title = format!(
            "Left-factor {} in {}",
            common_prefix::quote_shared(analysis, prefix),
            analysis.quote_rule(rule)
        );
        let finding = (Code::CommonPrefix, common_prefix::span(analysis, prefix));
        let offer = Offer::new(AssistName::LeftFactor, first, title).fixing(analysis, rule, finding);
        assists.add_rewrite(offer.preferred().may_avoid_groups(), move |draft| {
            analysis.check_reachable_by_rewrites(first)?;
            rewrite::left_factor(draft, &with_duplicates(analysis, &prefix.alternatives))
        });
    }
}

/// Adds the duplicates of the alternatives, since one that is left behind would still share the prefix.
fn with_duplicates(analysis: &Analysis, alternatives: &[NodeId]) -> Vec<NodeId> {
    let duplicates =
        analysis.duplicates().iter().filter(|(_, original)| alternatives.binary_search(original).is_ok());
    let written = duplicates.map(|(&duplicate, _)| duplicate).chain(alternatives.iter().copied());
    let mut all: Vec<NodeId> = written.flat_map(|node| analysis.reading.with_copies(node)).collect();
    all.sort_unstable();
    all
}
