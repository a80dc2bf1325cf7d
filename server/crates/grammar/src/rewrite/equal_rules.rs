//! Finds rules that differ only in their names, and merges those that a rewrite has added.
//!
//! `A → x B | ε` and `B → x A | ε` are such a pair. As in minimising an automaton, all rules start in one class, and a
//! class splits until its members agree.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::item::{distinct, renamed, size, uses_in};
use super::{Alternative, Draft, Refusal};
use crate::{RuleId, RuleKind};

/// Classes that still split after this many rounds are given up.
const MAX_ROUNDS: usize = 100;
/// Two unrelated rules with fewer symbols than this are equal by chance, and keep their own names.
const MIN_UNRELATED_SIZE: usize = 5;

/// Maps each of the rules to the first one that is equal to it.
pub(super) fn first_equals(rules: &[(RuleId, &[Alternative])]) -> BTreeMap<RuleId, RuleId> {
    let mut classes = BTreeMap::from_iter(rules.iter().map(|&(rule, _)| (rule, rules[0].0)));
    for _ in 0..MAX_ROUNDS {
        let class_of = |rule| classes.get(&rule).copied().unwrap_or(rule);
        let mut firsts = FxHashMap::default();
        let first_like = |&(rule, body): &(RuleId, &[Alternative])| {
            let mut body = distinct(renamed(body, &class_of));
            body.sort_by_cached_key(|alternative| FxBuildHasher.hash_one(alternative));
            (rule, *firsts.entry((classes[&rule], body)).or_insert(rule))
        };
        let split = BTreeMap::from_iter(rules.iter().map(first_like));
        if split == classes {
            return classes;
        }
        classes = split;
    }
    rules.iter().map(|&(rule, _)| (rule, rule)).collect()
}

/// Pairs each of the sorted `helpers` with an equal rule that can stand for it, where there is one. Of the other rules, only
/// those that `is_reusable` accepts are considered.
pub fn redundant_helpers(
    draft: &Draft,
    helpers: &[RuleId],
    is_reusable: impl Fn(RuleId) -> bool,
) -> BTreeMap<RuleId, RuleId> {
    let (grammar, sets) = (draft.grammar, draft.sets);
    let is_helper = |rule: &RuleId| helpers.binary_search(rule).is_ok();
    let starts = FxHashSet::from_iter(helpers.iter().map(|&rule| sets.first(grammar.body(rule))));
    let others = grammar.rules().filter(|&rule| {
        grammar.kind(rule) == RuleKind::Syntactic
            && starts.contains(sets.first(grammar.body(rule)))
            && !is_helper(&rule)
            && is_reusable(rule)
    });
    let bodies = Vec::from_iter(others.chain(helpers.iter().copied()).map(|rule| (rule, draft.body(rule))));
    let classes = first_equals(&Vec::from_iter(bodies.iter().map(|(rule, body)| (*rule, &body[..]))));
    let is_wanted = |&(helper, equal): &(RuleId, RuleId)| {
        let body = draft.body(helper);
        let recurs = |rule| classes.get(&rule) == Some(&equal) && uses_in(&body, rule) > 0;
        helper != equal
            && (size(&body) >= MIN_UNRELATED_SIZE
                || grammar.references_in(helper).any(|(_, used)| recurs(used)))
    };
    // Where one of two rules only names the other, the helper goes.
    let alias = grammar.rules().find_map(|rule| {
        let named = sole_rule(draft, rule).filter(|&named| named != rule)?;
        [(rule, named), (named, rule)].into_iter().find(|(helper, _)| is_helper(helper))
    });
    match alias {
        Some(alias) => BTreeMap::from([alias]),
        None => helpers.iter().map(|&helper| (helper, classes[&helper])).filter(is_wanted).collect(),
    }
}

/// Returns the rule whose name is the whole body of `rule`.
fn sole_rule(draft: &Draft, rule: RuleId) -> Option<RuleId> {
    let &[alternative] = draft.grammar.alternatives(rule) else { return None };
    let &[item] = draft.grammar.children(alternative) else { return None };
    draft.grammar.referenced(item)
}

/// Writes the name of each rule's equal in place of its own, which leaves it without a use.
pub fn replace_rules(draft: &mut Draft, equals: &BTreeMap<RuleId, RuleId>) -> Result<(), Refusal> {
    let grammar = draft.grammar;
    let is_user = |&rule: &RuleId| grammar.references_in(rule).any(|(_, used)| equals.contains_key(&used));
    grammar.rules().filter(|rule| !equals.contains_key(rule)).filter(is_user).try_for_each(|rule| {
        // A rule that only names its equal takes over that rule's body.
        let source = sole_rule(draft, rule).filter(|it| equals.get(it) == Some(&rule)).unwrap_or(rule);
        let body = renamed(&draft.body(source), &|used| equals.get(&used).copied().unwrap_or(used));
        draft.set(rule, body)
    })
}
