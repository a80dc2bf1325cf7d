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

use bnf_ls_grammar::ll::CommonPrefix;
use bnf_ls_grammar::{NodeId, rewrite};

use super::{AssistId, Offer, Scope};
use crate::Code;
use crate::diagnostics::common_prefix;
use crate::facts::Facts;

pub(super) fn left_factor<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let asked =
        common_prefix::find(facts).filter(|prefix| scope[facts.grammar().rule_of(prefix.alternatives[0])]);
    asked.map(|prefix| offer(facts, prefix)).collect()
}

fn offer<'f>(facts: &'f Facts, prefix: &'f CommonPrefix) -> Offer<'f> {
    let first = prefix.alternatives[0];
    let rule = facts.grammar().rule_of(first);
    let title =
        format!("Left-factor {} in {}", common_prefix::quote_shared(facts, prefix), facts.quote_rule(rule));
    let finding = (Code::CommonPrefix, common_prefix::span(facts, prefix));
    Offer::rewrite(facts, AssistId::new("left-factor", rule, first), title, Some(finding), move |draft| {
        facts.check_reachable_by_rewrites(first)?;
        let alternatives = with_duplicates(facts, &prefix.alternatives);
        facts.in_a_writable_form(draft, |draft| rewrite::left_factor(draft, &alternatives))
    })
}

/// A duplicate left behind would still share the prefix.
fn with_duplicates(facts: &Facts, alternatives: &[NodeId]) -> Vec<NodeId> {
    let copies =
        facts.duplicates().iter().filter(|(_, original)| alternatives.binary_search(original).is_ok());
    let mut all: Vec<NodeId> = copies.map(|(&copy, _)| copy).chain(alternatives.iter().copied()).collect();
    all.sort_unstable();
    all
}
