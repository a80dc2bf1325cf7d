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

use bnf_ls_grammar::{NodeId, rewrite};

use super::{AssistId, Offer, Scope};
use crate::Code;
use crate::diagnostics::duplicate_alternative;
use crate::facts::Facts;

pub(super) fn remove_duplicate_alternative<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let found = duplicate_alternative::find(facts).into_iter();
    found
        .filter(|&duplicate| scope[facts.grammar().rule_of(duplicate)])
        .map(|duplicate| offer(facts, duplicate))
        .collect()
}

fn offer(facts: &Facts, duplicate: NodeId) -> Offer<'_> {
    let rule = facts.grammar().rule_of(duplicate);
    let title = format!("Remove the duplicate {}", facts.quote_node(duplicate));
    let finding = (Code::DuplicateAlternative, facts.reading.span(duplicate));
    let id = AssistId::new("remove-duplicate-alternative", rule, duplicate);
    Offer::rewrite(facts, id, title, Some(finding), move |draft| {
        facts.check_reachable_by_rewrites(duplicate)?;
        rewrite::remove_alternatives(draft, rule, |alternative| alternative == duplicate)
    })
}
