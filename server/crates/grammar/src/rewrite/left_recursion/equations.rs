//! Solves rules that start with each other, as Gaussian elimination solves equations.
//!
//! Each step takes one rule out of the system. It turns the rule's direct recursion into a repetition, by Arden's rule
//! that `A = A α | β` has the solution `β α*`. Then it substitutes the rule where the remaining ones start with it.
//!
//! ```text
//! the equations        A → B a | c                B → A b | d
//! eliminate B          A → A b a | d a | c
//! eliminate A          A → d a A' | c A'          A' → b a A' | ε
//! ```
//!
//! `B` had no direct recursion at its turn, so it keeps its text: every cycle through it is broken at `A`. Substituting
//! copies text, which alone would be exponential. So whatever is large gets a rule of its own first, and only the name
//! is copied.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expose::{Exposer, Members};
use super::tail::{MAX_REPEATED_SIZE, with_tail};
use crate::RuleId;
use crate::rewrite::item::{distinct, size};
use crate::rewrite::{Alternative, Draft, Item, Refusal, Role};

/// The most symbols of one rule that are copied into another.
const MAX_SUBSTITUTED_SIZE: usize = 24;

/// The rules that are not yet eliminated, with their bodies after all substitutions so far.
type Equations = BTreeMap<RuleId, Vec<Alternative>>;

pub(super) fn solve(draft: &mut Draft, exposer: &mut Exposer, component: &[RuleId]) -> Result<(), Refusal> {
    let members: Members = component.iter().copied().collect();
    let mut equations = Equations::new();
    let has_nullable_member = component.iter().any(|&rule| draft.rule_nullable(rule));
    for &rule in component {
        let exposed = exposer.expose(draft, rule, &members)?;
        // Exposing can replace a nullable member by its non-empty version. The old text would then keep cycles that
        // the equations lack, so it cannot stay.
        if has_nullable_member {
            draft.set(rule, exposed.clone())?;
        }
        equations.insert(rule, exposed);
    }
    let entries = entries(draft, &members);
    while let Some((rule, mut body)) =
        cheapest(&equations, &entries).and_then(|rule| equations.remove_entry(&rule))
    {
        let starts_with_it = |alternative: &Alternative| alternative.first_rule() == Some(rule);
        let mut is_rewritten = body.iter().any(starts_with_it);
        if is_rewritten {
            let is_solved =
                |base: &Alternative| base.first_rule().is_none_or(|it| !equations.contains_key(&it));
            body = with_tail(draft, exposer, rule, body, is_solved)?;
        }
        // A long alternative keeps a name, after the rule that it came from.
        let is_long = |it: &Alternative| {
            it.first_rule().is_some_and(|first| equations.contains_key(&first))
                && size(std::slice::from_ref(it)) > MAX_REPEATED_SIZE + 2
        };
        let users = equations.iter().filter(|(_, body)| body.iter().any(starts_with_it));
        let users = Vec::from_iter(users.map(|(&user, _)| user));
        if !users.is_empty() && body.iter().any(is_long)
            || !users.is_empty() && size(&body) > MAX_SUBSTITUTED_SIZE
        {
            body = compact(draft, rule, body, &equations)?;
            is_rewritten = true;
        }
        for user in users {
            let substituted = substitute(draft, rule, &body, user, &equations[&user])?;
            equations.insert(user, substituted);
        }
        if is_rewritten {
            draft.set(rule, body)?;
        }
    }
    Ok(())
}

/// Finds the members that the rest of the grammar uses. On a tie they are solved last, so others may become unused.
fn entries(draft: &Draft, members: &Members) -> FxHashSet<RuleId> {
    let grammar = draft.grammar;
    let own = || members.iter().copied().filter(|&rule| draft.new_rule(rule).is_none());
    let mut inner_uses: FxHashMap<RuleId, usize> = FxHashMap::default();
    for (_, used) in own().flat_map(|rule| grammar.references_in(rule)) {
        *inner_uses.entry(used).or_default() += 1;
    }
    let is_used_outside = |rule| draft.use_count(rule) > inner_uses.get(&rule).copied().unwrap_or(0);
    own().filter(|&rule| grammar.is_entry(rule) || is_used_outside(rule)).collect()
}

/// Picks the rule to eliminate next: the one whose substitution adds the fewest left corners between the others.
fn cheapest(equations: &Equations, entries: &FxHashSet<RuleId>) -> Option<RuleId> {
    let mut degrees: FxHashMap<RuleId, (usize, usize)> = FxHashMap::default();
    for (&rule, body) in equations {
        let mut starts: Vec<RuleId> = body.iter().filter_map(Alternative::first_rule).collect();
        starts.sort_unstable();
        starts.dedup();
        for start in starts.into_iter().filter(|start| *start != rule && equations.contains_key(start)) {
            degrees.entry(rule).or_default().0 += 1;
            degrees.entry(start).or_default().1 += 1;
        }
    }
    equations.keys().rev().copied().min_by_key(|rule| {
        let (out, into) = degrees.get(rule).copied().unwrap_or_default();
        ((out + 1) * into, entries.contains(rule))
    })
}

/// Shrinks a body before it is copied, to one short alternative for each remaining rule that it starts with and one for
/// all others. What is cut off moves to new rules.
fn compact(
    draft: &mut Draft,
    rule: RuleId,
    body: Vec<Alternative>,
    remaining: &Equations,
) -> Result<Vec<Alternative>, Refusal> {
    let mut by_start: BTreeMap<Option<RuleId>, Vec<Alternative>> = BTreeMap::new();
    for alternative in body {
        let start = alternative.first_rule().filter(|first| remaining.contains_key(first));
        by_start.entry(start).or_default().push(alternative);
    }
    // `A → [ B ] α` has the same rest with and without `B`.
    let mut named: Vec<(Vec<Alternative>, Item)> = Vec::new();
    let mut compacted = Vec::new();
    for (start, group) in by_start.into_iter().rev() {
        let rests = Vec::from_iter(group.iter().map(|it| it.without_first(usize::from(start.is_some()))));
        let name = match named.iter().find(|(known, _)| *known == rests) {
            Some((_, name)) => name.clone(),
            None if group.len() == 1 && size(&group) <= MAX_REPEATED_SIZE => {
                compacted.extend(group);
                continue;
            }
            None => draft.add(rule, if start.is_some() { Role::Rest } else { Role::Base }, rests.clone())?,
        };
        let alternative = if start.is_some() { group[0].with(Vec::new()) } else { Alternative::default() };
        compacted.push(alternative.with(start.map(Item::rule).into_iter().chain([name.clone()]).collect()));
        named.push((rests, name));
    }
    compacted.reverse();
    Ok(compacted)
}

/// Returns the body of `user`, with `body` in place of `rule` at the start of its alternatives.
fn substitute(
    draft: &mut Draft,
    rule: RuleId,
    body: &[Alternative],
    user: RuleId,
    user_body: &[Alternative],
) -> Result<Vec<Alternative>, Refusal> {
    let uses = user_body.iter().filter(|alternative| alternative.first_rule() == Some(rule));
    let mut rests: Vec<Alternative> = uses.map(|alternative| alternative.without_first(1)).collect();
    let copied = (body.len() - 1) * size(&rests) + (rests.len() - 1) * size(body);
    if copied > MAX_SUBSTITUTED_SIZE && size(&rests) > 1 {
        let place = rests[0].with(Vec::new());
        rests = vec![place.followed_by(&[draft.add(user, Role::Rest, rests)?])];
    }
    let mut substituted = Vec::new();
    for alternative in user_body {
        if alternative.first_rule() != Some(rule) {
            substituted.push(alternative.clone());
            continue;
        }
        for rest in std::mem::take(&mut rests) {
            substituted.extend(body.iter().map(|start| rest.with([&start.items[..], &rest.items].concat())));
        }
    }
    draft.charge(size(&substituted).saturating_sub(size(user_body)))?;
    Ok(distinct(substituted))
}
