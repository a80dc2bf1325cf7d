//! Drops alternatives that a choice has twice.

use super::{Alternative, Draft, Item, Refusal};
use crate::{NodeId, RuleId};

/// Removes alternatives at any depth. `is_duplicate` must accept only repeats of earlier ones, or the language changes.
pub fn remove_alternatives(
    draft: &mut Draft,
    rule: RuleId,
    is_duplicate: impl Fn(NodeId) -> bool,
) -> Result<(), Refusal> {
    let body = without(&draft.body(rule), &is_duplicate);
    draft.set(rule, body)
}

fn without(alternatives: &[Alternative], is_duplicate: &impl Fn(NodeId) -> bool) -> Vec<Alternative> {
    let within = |item: &Item| item.with_inner(without(item.inner(), is_duplicate));
    let kept = alternatives.iter().filter(|alternative| !alternative.origin.is_some_and(is_duplicate));
    kept.map(|alternative| alternative.with(alternative.items.iter().map(within).collect())).collect()
}
