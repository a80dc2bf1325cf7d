//! Takes back the unfolding that turned out not to be needed, so that the author's names stay.

use std::collections::BTreeSet;

use super::patch::Patch;
use crate::RuleId;
use crate::rewrite::equal_rules::first_equals;
use crate::rewrite::item::{size, visit_items};
use crate::rewrite::tidy::split_suffix;
use crate::rewrite::{Alternative, Item, Role};

/// Alternatives of a rule that stays get a rule of their own, rather than a copy, from this many symbols on.
const MIN_SHARED_SIZE: usize = 4;

/// What is left of a dissolved rule keeps a name from this many symbols on.
const MIN_NAMED_SIZE: usize = 5;

/// Replaces each state that has the same form as an inlined rule or an earlier state with that rule.
pub(super) fn merge_equal_states(patch: &mut Patch) {
    let mut rules = unchanged_inlined(patch);
    rules.extend(patch.added_rules().into_iter().rev());
    let classes = first_equals(&Vec::from_iter(rules.iter().map(|&rule| (rule, patch.body(rule)))));
    for (rule, class) in classes {
        if rule != class && patch.is_added(rule) {
            patch.redirect(rule, class);
        }
    }
}

/// Writes the name of an inlined rule again wherever a state has all its alternatives before the same items.
pub(super) fn restore_names(patch: &mut Patch) {
    for rule in unchanged_inlined(patch).into_iter().rev() {
        let heads = patch.base.body(rule);
        // A mere alias would be put on items that never had that name.
        if size(heads) == 1 {
            continue;
        }
        for state in patch.added_rules() {
            let mut body = patch.body(state).to_vec();
            let whole = |body: &[Alternative]| copies(body, heads).find(|it| it.heads.len() == heads.len());
            while let Some(found) = whole(&body) {
                body = found.replaced(&body, heads, rule);
            }
            patch.bodies.insert(state, body);
        }
    }
}

/// Where a state has copied a large part of a rule that stays, moves that part to a rule that both use.
pub(super) fn share_copies(patch: &mut Patch, stays: impl Fn(RuleId) -> bool) {
    for rule in unchanged_inlined(patch).into_iter().rev().filter(|&rule| stays(rule)) {
        let longest = split_suffix(patch.base.body(rule)).1.len();
        for suffix_length in 0..=longest {
            if share(patch, rule, suffix_length) {
                break;
            }
        }
    }
}

/// Shares the rule's alternatives without their last `suffix_length` items. Says whether a state had copied those.
fn share(patch: &mut Patch, rule: RuleId, suffix_length: usize) -> bool {
    let own = patch.base.body(rule);
    let heads =
        Vec::from_iter(own.iter().map(|it| it.with(it.items[..it.items.len() - suffix_length].to_vec())));
    let suffix = &own[0].items[heads[0].items.len()..];
    let mut shared: Option<(Vec<usize>, RuleId)> = None;
    for state in patch.added_rules() {
        let body = patch.body(state).to_vec();
        let is_wanted = |found: &Copies| match &shared {
            Some((chosen, _)) => *chosen == found.heads,
            None => size(&found.chosen(&heads)) >= MIN_SHARED_SIZE,
        };
        let Some(found) = copies(&body, &heads).find(is_wanted) else { continue };
        let &mut (_, name) = shared.get_or_insert_with(|| {
            let name = patch.declare(rule, Role::Base, &found.chosen(&heads));
            patch.bodies.insert(name, found.chosen(&heads));
            let in_rule = Copies { heads: found.heads.clone(), tail: suffix.to_vec() };
            patch.bodies.insert(rule, in_rule.replaced(own, &heads, name));
            (found.heads.clone(), name)
        });
        patch.bodies.insert(state, found.replaced(&body, &heads, name));
    }
    shared.is_some()
}

/// Gives what is left of a dissolved rule a name of its own, if it is long, so that a reader still finds it.
pub(super) fn name_remainders(patch: &mut Patch, dissolved: &BTreeSet<RuleId>) {
    let grammar = patch.base.predictor.grammar;
    let is_remainder = |alternative: &Alternative| {
        let own = std::slice::from_ref(alternative);
        let mut sources = BTreeSet::new();
        visit_items(own, &mut |it| {
            sources.extend(it.inner().is_empty().then(|| it.origin.map(|it| grammar.rule_of(it))))
        });
        let is_one_rules =
            matches!(Vec::from_iter(sources)[..], [Some(source)] if dissolved.contains(&source));
        is_one_rules && alternative.items.len() > 1 && size(own) >= MIN_NAMED_SIZE
    };
    for rule in Vec::from_iter(patch.bodies.keys().copied().filter(|rule| !dissolved.contains(rule))) {
        let (old, home) = (patch.body(rule).to_vec(), patch.home(rule));
        // A rule that holds nothing else is that name already.
        if patch.is_added(rule) && old.iter().filter(|it| !it.is_empty()).count() == 1 {
            continue;
        }
        let new = with_names(&old, &is_remainder, &mut |remainder| {
            let name = patch.declare(home, Role::Rest, std::slice::from_ref(remainder));
            patch.bodies.insert(name, vec![Alternative::new(remainder.items.clone())]);
            Item::rule(name)
        });
        patch.bodies.insert(rule, new);
    }
}

/// Replaces the outermost alternatives that `is_wanted` accepts with what `name` gives for them.
fn with_names(
    choice: &[Alternative],
    is_wanted: &impl Fn(&Alternative) -> bool,
    name: &mut impl FnMut(&Alternative) -> Item,
) -> Vec<Alternative> {
    let mut replace = |it: &Alternative| {
        if choice.len() > 1 && is_wanted(it) {
            return it.with(vec![name(it)]);
        }
        it.with(
            it.items.iter().map(|item| item.with_inner(with_names(item.inner(), is_wanted, name))).collect(),
        )
    };
    choice.iter().map(&mut replace).collect()
}

fn unchanged_inlined(patch: &Patch) -> Vec<RuleId> {
    patch.inlined.iter().copied().filter(|rule| !patch.bodies.contains_key(rule)).collect()
}

/// Some alternatives of a rule, which a state has with the same items after each.
struct Copies {
    /// Their indices in that rule.
    heads: Vec<usize>,
    tail: Vec<Item>,
}

fn copies<'a>(body: &'a [Alternative], heads: &'a [Alternative]) -> impl Iterator<Item = Copies> + 'a {
    let tails = body.iter().flat_map(move |alternative| {
        let solid = heads.iter().filter(|head| !head.is_empty());
        solid.filter_map(|head| alternative.items.strip_prefix(&head.items[..]))
    });
    tails.map(move |tail| {
        let is_copied = |&index: &usize| body.iter().any(|it| is_copy(it, &heads[index], tail));
        Copies { heads: (0..heads.len()).filter(is_copied).collect(), tail: tail.to_vec() }
    })
}

fn is_copy(alternative: &Alternative, head: &Alternative, tail: &[Item]) -> bool {
    alternative.items.strip_prefix(&head.items[..]) == Some(tail)
}

impl Copies {
    fn chosen(&self, heads: &[Alternative]) -> Vec<Alternative> {
        self.heads.iter().map(|&index| heads[index].clone()).collect()
    }

    /// Returns `body` with one alternative that starts with `name`, in the place of the first copy.
    fn replaced(&self, body: &[Alternative], heads: &[Alternative], name: RuleId) -> Vec<Alternative> {
        let mut folded = Some([&[Item::rule(name)], &self.tail[..]].concat());
        let replace = |it: &Alternative| {
            let is_replaced = self.heads.iter().any(|&index| is_copy(it, &heads[index], &self.tail));
            if is_replaced { folded.take().map(|items| it.with(items)) } else { Some(it.clone()) }
        };
        body.iter().filter_map(replace).collect()
    }
}
