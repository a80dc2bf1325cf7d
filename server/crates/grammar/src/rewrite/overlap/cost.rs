//! Measures what a patch asks of the grammar's reader.

use std::collections::BTreeSet;

use super::Policy;
use super::eliminate::RULE_COST;
use super::patch::Patch;
use crate::rewrite::item::{size, visit_items};
use crate::rewrite::{Alternative, Role};
use crate::{Id, NodeId, RuleId};

pub(super) struct Cost {
    /// By how many symbols the grammar grows.
    pub growth: isize,
    /// The rules whose text now stands in another rule.
    pub inlined: BTreeSet<RuleId>,
    /// How many symbols are written once more than before.
    pub copied: usize,
    /// How many more rules there are that the author has not named, counting only those that EBNF would need too.
    pub added_rules: usize,
    /// How deep brackets nest, beyond what the changed rules had.
    pub added_depth: usize,
}

pub(super) fn measure(patch: &Patch, dissolved: &BTreeSet<RuleId>) -> Cost {
    let grammar = patch.base.predictor.grammar;
    let cost = |body: &[Alternative]| (size(body) + RULE_COST) as isize;
    let new = || patch.bodies.iter().filter(|(rule, _)| !dissolved.contains(rule));
    let changed = new().map(|(&rule, _)| rule).filter(|&rule| !patch.is_added(rule));
    let old = || changed.clone().chain(dissolved.iter().copied()).map(|rule| patch.base.body(rule));
    let (mut inlined, mut seen, mut copied) = (dissolved.clone(), BTreeSet::new(), 0);
    for (&rule, body) in new() {
        visit_items(body, &mut |item| {
            let Some(node) = item.origin.filter(|_| item.inner().is_empty()) else { return };
            let source = grammar.rule_of(node);
            let stays_there = !dissolved.contains(&source) && !patch.bodies.contains_key(&source);
            copied += usize::from(stays_there || !seen.insert(node));
            inlined.extend((source != patch.home(rule)).then_some(source));
        });
    }
    // In plain BNF, each group and each loop is a rule.
    let needs_name =
        |&rule: &RuleId| patch.form.groups || patch.role(rule) == Role::Base || patch.use_count(rule) > 1;
    let deepest = |bodies: &mut dyn Iterator<Item = &[Alternative]>| bodies.map(depth).max().unwrap_or(0);
    Cost {
        growth: new().map(|(_, body)| cost(body)).sum::<isize>() - old().map(cost).sum::<isize>(),
        inlined,
        copied,
        added_rules: patch.added_rules().into_iter().filter(needs_name).count(),
        added_depth: deepest(&mut new().map(|(_, body)| &body[..])).saturating_sub(deepest(&mut old())),
    }
}

/// Finds the inlined rules that the patch leaves without a use.
pub(super) fn dissolved(patch: &Patch, policy: &Policy) -> BTreeSet<RuleId> {
    let grammar = patch.base.predictor.grammar;
    let mut unused = BTreeSet::from_iter(patch.inlined.iter().copied());
    let is_used_elsewhere = |rule: RuleId| {
        let mut users =
            patch.base.uses.successors(rule.index()).map(|node| grammar.rule_of(NodeId::new(node)));
        users.any(|user| !patch.bodies.contains_key(&user) && !patch.inlined.contains(&user))
    };
    let stays =
        |&rule: &RuleId| grammar.is_entry(rule) || (policy.must_stay)(rule) || is_used_elsewhere(rule);
    let changed =
        patch.bodies.keys().copied().filter(|&rule| !patch.is_added(rule) && !unused.contains(&rule));
    let mut pending = Vec::from_iter(unused.iter().copied().filter(stays).chain(changed));
    unused.extend(patch.added_rules());
    unused.retain(|rule| !pending.contains(rule));
    while let Some(rule) = pending.pop() {
        visit_items(patch.body(rule), &mut |item| {
            pending.extend(item.as_rule().filter(|it| unused.remove(it)))
        });
    }
    unused.retain(|&rule| !patch.is_added(rule));
    unused
}

fn depth(alternatives: &[Alternative]) -> usize {
    let items = alternatives.iter().flat_map(|alternative| &alternative.items);
    items.filter(|item| size(item.inner()) > 1).map(|item| 1 + depth(item.inner())).max().unwrap_or(0)
}
