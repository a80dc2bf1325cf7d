//! Removes unit rules, the alternatives that are just the name of a rule.
//!
//! A rule takes the other alternatives of every rule that it reaches by unit rules alone: its own first, then those of
//! the nearest. Each rule is visited once, so a cycle such as `A → B`, `B → A` needs no care of its own.
//!
//! ```text
//! E → E + T | T        E → E + T | T * F | ( E ) | id
//! T → T * F | F        T → T * F | ( E ) | id
//! F → ( E ) | id       F → ( E ) | id
//! ```

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Scope, syntactic_rules, useless};
use crate::rewrite::draft::empty_last;
use crate::rewrite::item::size;
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal};
use crate::{Grammar, Id, IdVec, RuleId};

/// Whether one of the rule's alternatives is just the name of a rule.
pub fn has_unit_alternative(grammar: &Grammar, rule: RuleId) -> bool {
    ungrouped(&Alternative::all_of(grammar, grammar.body(rule))).iter().any(|it| unit_target(it).is_some())
}

pub(super) fn remove_unit_rules(draft: &mut Draft, scope: &Scope) -> Result<(), Refusal> {
    let mut bodies = new_bodies(draft, scope)?;
    // A cycle of unit rules with no way out leaves a rule without alternatives, which no notation can write.
    if bodies.iter().any(|(_, body)| body.is_empty()) {
        useless::remove_unproductive(draft, scope)?;
        bodies = new_bodies(draft, scope)?;
    }
    bodies.into_iter().try_for_each(|(rule, body)| draft.set(rule, body))
}

fn new_bodies(draft: &mut Draft, scope: &Scope) -> Result<Vec<(RuleId, Vec<Alternative>)>, Refusal> {
    let old: IdVec<RuleId, Vec<Alternative>> =
        (0..draft.rule_count()).map(|rule| ungrouped(&draft.body(RuleId::new(rule)))).collect();
    let mut rules = syntactic_rules(draft);
    rules.retain(|&rule| {
        scope.only.is_none_or(|only| only == rule) && old[rule].iter().any(|it| unit_target(it).is_some())
    });
    rules.into_iter().map(|rule| Ok((rule, inherited(draft, &old, rule)?))).collect()
}

fn inherited(
    draft: &mut Draft,
    old: &IdVec<RuleId, Vec<Alternative>>,
    rule: RuleId,
) -> Result<Vec<Alternative>, Refusal> {
    let mut body = Vec::new();
    let mut seen = FxHashSet::from_iter([rule]);
    // Each rule comes with the unit rule of `rule` that led to it, whose place and comments its alternatives take.
    let mut pending: VecDeque<(RuleId, Option<&Alternative>)> = VecDeque::from([(rule, None)]);
    while let Some((reached, through)) = pending.pop_front() {
        draft.charge(size(&old[reached]))?;
        for alternative in &old[reached] {
            let place = through.unwrap_or(alternative);
            match unit_target(alternative) {
                Some(next) => pending.extend(seen.insert(next).then_some((next, Some(place)))),
                None => body.push(place.with(alternative.items.clone())),
            }
        }
    }
    Ok(empty_last(body))
}

fn unit_target(alternative: &Alternative) -> Option<RuleId> {
    alternative.first_rule().filter(|_| alternative.items.len() == 1)
}

/// Opens each group that is a whole alternative, since `A → ( B | c )` has a unit rule too.
fn ungrouped(body: &[Alternative]) -> Vec<Alternative> {
    let ways = |alternative: &Alternative| match &alternative.items[..] {
        [Item { kind: ItemKind::Group(inner), .. }] => ungrouped(inner),
        _ => vec![alternative.clone()],
    };
    body.iter().flat_map(ways).collect()
}
