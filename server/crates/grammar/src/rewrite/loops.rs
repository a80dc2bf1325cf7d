//! Turns a rule that starts or ends with its own name into loops.
//!
//! `a → x a | a y | z` has the language of `{ x } z { y }`, whether or not `x`, `y` and `z` name `a` too.

use super::item::distinct;
use super::{Alternative, Draft, Item, ItemKind, Refusal};
use crate::{Count, Grammar, RuleId};

/// Whether the rule ends with its own name, in an alternative that does not also start with it.
pub fn has_right_recursion(grammar: &Grammar, rule: RuleId) -> bool {
    grammar.references_in(rule).any(|(_, used)| used == rule)
        && !Parts::of(&Alternative::all_of(grammar, grammar.body(rule)), rule).before.is_empty()
}

/// Replaces the rule's direct left and right recursion with loops. The draft's form must allow loops.
pub fn recursion_to_loop(draft: &mut Draft, rule: RuleId) -> Result<(), Refusal> {
    let Parts { before, bases, after } = Parts::of(&draft.body(rule), rule);
    let repeated = |rounds: Vec<Alternative>| {
        Vec::from_iter(
            (!rounds.is_empty()).then(|| Item::new(ItemKind::Repeat(distinct(rounds), Count::ANY))),
        )
    };
    let (before, after) = match &bases[..] {
        [] => return Err(Refusal::NoBaseCase(rule)),
        // `x { , x }` is decided by one token, and `{ x , } x` is not.
        [base] if before.iter().all(|round| round.items.starts_with(&base.items)) => {
            let turn = |round: &Alternative| round.without_first(base.items.len()).followed_by(&base.items);
            (Vec::new(), [repeated(before.iter().map(turn).collect()), repeated(after)].concat())
        }
        _ => (repeated(before), repeated(after)),
    };
    let middles = draft.inline(&bases).map_or(bases, |items| vec![Alternative::new(items)]);
    draft.charge(middles.len() * before.iter().chain(&after).map(Item::size).sum::<usize>())?;
    let whole = |middle: &Alternative| middle.with([&before[..], &middle.items, &after].concat());
    draft.set(rule, middles.iter().map(whole).collect())
}

#[derive(Default)]
struct Parts {
    /// What stands before the rule's name at the end of an alternative.
    before: Vec<Alternative>,
    bases: Vec<Alternative>,
    after: Vec<Alternative>,
}

impl Parts {
    fn of(body: &[Alternative], rule: RuleId) -> Self {
        let mut parts = Self::default();
        for alternative in body.iter().flat_map(|alternative| with_end_opened(alternative, rule)) {
            match &alternative.items[..] {
                [only] if only.as_rule() == Some(rule) => {}
                [first, rest @ ..] if first.as_rule() == Some(rule) => {
                    parts.after.push(alternative.with(rest.to_vec()))
                }
                [rest @ .., last] if last.as_rule() == Some(rule) => {
                    parts.before.push(alternative.with(rest.to_vec()))
                }
                _ => parts.bases.push(alternative),
            }
        }
        parts.bases = distinct(parts.bases);
        parts
    }
}

/// Expands a final group or option that ends in the rule: `x [ , a ]` is `x , a | x`. It may have at most two
/// alternatives, so the rule at most triples.
fn with_end_opened(alternative: &Alternative, rule: RuleId) -> Vec<Alternative> {
    let recurs = |way: &Alternative| way.items.last().and_then(Item::as_rule) == Some(rule);
    let Some((last, start)) = alternative.items.split_last() else { return vec![alternative.clone()] };
    let skipped = match last.kind {
        _ if last.inner().len() > 2 || !last.inner().iter().any(recurs) => return vec![alternative.clone()],
        ItemKind::Group(_) => None,
        ItemKind::Repeat(_, Count::OPTIONAL) => Some(Alternative::default()),
        _ => return vec![alternative.clone()],
    };
    last.inner().iter().chain(&skipped).map(|way| alternative.with([start, &way.items].concat())).collect()
}
