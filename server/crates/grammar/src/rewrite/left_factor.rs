//! Writes a shared prefix once.
//!
//! ```text
//! A → α β | α γ        becomes        A  → α A'          or        A → α (β | γ)
//!                                     A' → β | γ
//! ```

use rustc_hash::FxHashMap;

use super::draft::empty_last;
use super::item::distinct;
use super::{Alternative, Draft, Item, ItemKind, Refusal, Role, tidy};
use crate::left_recursion::Recursion;
use crate::shape::group_by_key;
use crate::{NodeId, RuleId};

/// How deep prefixes may nest. Each level is a level of recursion here, and of brackets in the result.
pub const MAX_PREFIX_DEPTH: usize = 100;

/// Factors one set of alternatives that start alike, and the prefixes within it.
pub fn left_factor(draft: &mut Draft, alternatives: &[NodeId]) -> Result<(), Refusal> {
    let rule = draft.grammar.rule_of(alternatives[0]);
    factor_chosen(draft, rule, |origin| alternatives.binary_search(&origin).is_ok())
}

/// Factors every prefix in the rule, except those that are left recursion.
pub fn left_factor_rule(draft: &mut Draft, rule: RuleId, left_recursion: &Recursion) -> Result<(), Refusal> {
    factor_chosen(draft, rule, |origin| !left_recursion.runs_through(origin))
}

fn factor_chosen(draft: &mut Draft, rule: RuleId, chosen: impl Fn(NodeId) -> bool) -> Result<(), Refusal> {
    let old = draft.body(rule).into_owned();
    let body = factor_everywhere(draft, rule, &old, &chosen)?;
    draft.set(rule, body)
}

fn factor_everywhere(
    draft: &mut Draft,
    rule: RuleId,
    alternatives: &[Alternative],
    chosen: &impl Fn(NodeId) -> bool,
) -> Result<Vec<Alternative>, Refusal> {
    let mut inner_done = Vec::new();
    for alternative in alternatives {
        let mut items = Vec::new();
        for item in &alternative.items {
            items.extend(around(item, factor_everywhere(draft, rule, item.inner(), chosen)?));
        }
        inner_done.push(alternative.with(items));
    }
    factor(draft, rule, inner_done, &|alternative| alternative.origin.is_some_and(chosen))
}

/// Puts `item` around its factored alternatives. A group that is left with one alternative loses its brackets.
fn around(item: &Item, mut inner: Vec<Alternative>) -> Vec<Item> {
    match item.kind {
        ItemKind::Group(ref old) if old.len() > 1 && inner.len() == 1 => inner.remove(0).items,
        _ => vec![item.with_inner(inner)],
    }
}

pub(super) fn factor(
    draft: &mut Draft,
    rule: RuleId,
    alternatives: Vec<Alternative>,
    chosen: &dyn Fn(&Alternative) -> bool,
) -> Result<Vec<Alternative>, Refusal> {
    Factoring { draft, rule, written: FxHashMap::default() }.choice(alternatives, chosen, 0)
}

struct Factoring<'a, 'g> {
    draft: &'a mut Draft<'g>,
    rule: RuleId,
    /// Prefixes that are followed by the same rests share one added rule.
    written: FxHashMap<Vec<Alternative>, RuleId>,
}

impl Factoring<'_, '_> {
    fn choice(
        &mut self,
        alternatives: Vec<Alternative>,
        chosen: &dyn Fn(&Alternative) -> bool,
        depth: usize,
    ) -> Result<Vec<Alternative>, Refusal> {
        if depth > MAX_PREFIX_DEPTH {
            return Err(Refusal::TooLarge);
        }
        let mut factored = Vec::new();
        for group in by_first_item(alternatives, chosen) {
            let mut group = distinct(group);
            if group.len() == 1 {
                factored.append(&mut group);
                continue;
            }
            let (prefix, rests) = split_prefix(&group);
            let whole = prefix.followed_by(&self.rest(empty_last(rests), depth + 1)?);
            factored.push(prefix.with(tidy::join_repeats(self.draft.form, whole.items)));
        }
        Ok(factored)
    }

    /// Returns the items that stand for `rests` after their prefix: a group, an option or a new rule.
    fn rest(&mut self, rests: Vec<Alternative>, depth: usize) -> Result<Vec<Item>, Refusal> {
        if let Some(&known) = self.written.get(&rests) {
            return Ok(vec![Item::rule(known)]);
        }
        if self.draft.inline(&rests).is_some() {
            let rests = self.choice(rests, &|_| true, depth)?;
            return match tidy::inline(self.draft.form, &rests) {
                Some(items) => Ok(items),
                None => Ok(vec![self.draft.add(self.rule, Role::Rest, rests)?]),
            };
        }
        // Declared before the inner ones, so that the outer rule gets the first name.
        let nullable = rests.iter().any(|rest| self.draft.all_nullable(&rest.items));
        let declared = self.draft.declare(self.rule, Role::Rest, nullable);
        let body = self.choice(rests.clone(), &|_| true, depth)?;
        self.draft.set(declared, body)?;
        self.written.insert(rests, declared);
        Ok(vec![Item::rule(declared)])
    }
}

/// Splits a group into its longest common prefix, and what follows that in each alternative.
fn split_prefix(group: &[Alternative]) -> (Alternative, Vec<Alternative>) {
    let shared =
        |other: &Alternative| group[0].items.iter().zip(&other.items).take_while(|(a, b)| a == b).count();
    let length = group.iter().map(shared).min().unwrap_or(0);
    let rests = group.iter().map(|alternative| alternative.without_first(length)).collect();
    (group[0].with(group[0].items[..length].to_vec()), rests)
}

/// Groups the alternatives that start with the same item. One that is not `chosen` is a group by itself.
pub(super) fn by_first_item(
    alternatives: Vec<Alternative>,
    chosen: &dyn Fn(&Alternative) -> bool,
) -> Vec<Vec<Alternative>> {
    group_by_key(alternatives, |it| it.items.first().filter(|_| chosen(it)).cloned())
}
