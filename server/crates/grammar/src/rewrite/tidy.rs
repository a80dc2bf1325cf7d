//! Writes the expressions that a rewrite makes as a person would.
//!
//! ```text
//! x x*                      becomes        x+
//! [ x+ ]                    becomes        x*
//! ( ")" | args ")" )        becomes        [ args ] ")"
//! "+" term | "-" term       becomes        ( "+" | "-" ) term
//! ```
//!
//! None of these changes what a parser has to decide. What the author wrote is left as it is.

use rustc_hash::FxHashSet;

use super::exposure::cases;
use super::item::distinct;
use super::{Alternative, Form, Item, ItemKind};
use crate::Count;
use crate::shape::group_by_key;

/// Writes new alternatives as items that can stand inside another alternative, if the form allows that.
pub(super) fn inline(form: Form, alternatives: &[Alternative]) -> Option<Vec<Item>> {
    // `( a | [ b ] )` is `[ a | b ]`.
    let opened = |alternative: &Alternative| match &alternative.items[..] {
        [only] if alternatives.len() > 1 && form.groups => {
            cases(only).unwrap_or_else(|| vec![alternative.clone()])
        }
        _ => vec![alternative.clone()],
    };
    let items = form.inline(&merge_suffixes(form, alternatives.iter().flat_map(opened).collect()))?;
    Some(items.into_iter().map(without_needless_option).collect())
}

/// Makes a loop of new alternatives.
pub(super) fn repeated(form: Form, rounds: Vec<Alternative>) -> Item {
    // `{ x { x } }` is `{ x }`.
    let once = |round: Alternative| match round.items.split_last() {
        Some((last, before)) if first_round(before, last) == Some(before.len()) => {
            round.with(before.to_vec())
        }
        _ => round,
    };
    let rounds = merge_suffixes(form, rounds.into_iter().map(once).collect());
    Item::new(ItemKind::Repeat(rounds.into_iter().flat_map(ungrouped).collect(), Count::ANY))
}

/// Returns the alternatives of a new group that is a whole alternative, or else that alternative.
pub(super) fn ungrouped(alternative: Alternative) -> Vec<Alternative> {
    match &alternative.items[..] {
        [Item { kind: ItemKind::Group(inner), origin: None }] => inner.clone(),
        _ => vec![alternative],
    }
}

/// Returns the alternatives of any group that is a whole alternative, or else that alternative.
fn flattened(alternative: Alternative) -> Vec<Alternative> {
    match &alternative.items[..] {
        [Item { kind: ItemKind::Group(inner), .. }] => inner.clone(),
        _ => vec![alternative],
    }
}

/// Drops the brackets that a rewrite has left with nothing to hold together.
pub(super) fn without_needless_brackets(alternative: Alternative) -> Vec<Alternative> {
    let opened = alternative.items.iter().flat_map(|item| match (&item.kind, item.origin) {
        (ItemKind::Group(inner), None) if inner.len() == 1 => inner[0].items.clone(),
        _ => vec![without_needless_option(item.clone())],
    });
    vec![alternative.with(opened.collect())]
}

/// Writes the end that several new alternatives share once, where that reads well.
pub(super) fn merge_suffixes(form: Form, alternatives: Vec<Alternative>) -> Vec<Alternative> {
    let alternatives = distinct(alternatives.into_iter().flat_map(flattened).collect());
    let mut merged = Vec::new();
    for group in group_by_key(alternatives.iter().enumerate(), |(_, it)| it.items.last()) {
        match with_one_suffix(form, &Vec::from_iter(group.iter().map(|&(_, it)| it.clone()))) {
            Some(one) => merged.push((group[0].0, one)),
            None => merged.extend(group.into_iter().map(|(place, it)| (place, it.clone()))),
        }
    }
    merged.sort_by_key(|&(place, _)| place);
    merged.into_iter().map(|(_, alternative)| alternative).collect()
}

fn with_one_suffix(form: Form, group: &[Alternative]) -> Option<Alternative> {
    let (heads, suffix) = split_suffix(group);
    // In `( "[" i | "." "[" k ) "]"`, the brackets would be parted. A terminal in several heads may be such an opener.
    let is_terminal = |item: &&Item| matches!(item.kind, ItemKind::Terminal(_) | ItemKind::Text(_));
    let mut seen = FxHashSet::default();
    let mut terminals =
        heads.iter().flat_map(|head| FxHashSet::from_iter(head.items.iter().filter(is_terminal)));
    let parts_brackets =
        suffix.iter().any(|it| is_terminal(&it)) && terminals.any(|terminal| !seen.insert(terminal));
    if group.len() < 2 || suffix.is_empty() || parts_brackets {
        return None;
    }

    Some(group[0].with(join_repeats(form, [&inline(form, &heads)?, suffix].concat())))
}

/// Splits alternatives into what comes before their longest common suffix, and that suffix.
pub(super) fn split_suffix(group: &[Alternative]) -> (Vec<Alternative>, &[Item]) {
    let Some(first) = group.first() else { return (Vec::new(), &[]) };
    let shared = |other: &Alternative| {
        first.items.iter().rev().zip(other.items.iter().rev()).take_while(|(a, b)| a == b).count()
    };
    let length = group.iter().map(shared).min().unwrap_or(0);
    let heads = group.iter().map(|it| it.with(it.items[..it.items.len() - length].to_vec()));
    (heads.collect(), &first.items[first.items.len() - length..])
}

/// Turns each `x x*` whose loop is new into `x+`, if the form has that.
pub(super) fn join_repeats(form: Form, items: Vec<Item>) -> Vec<Item> {
    let mut joined: Vec<Item> = Vec::new();
    for item in items {
        match first_round(&joined, &item).filter(|_| form.plus && item.origin.is_none()) {
            Some(length) => {
                joined.truncate(joined.len() - length);
                joined.push(Item::new(ItemKind::Repeat(item.inner().to_vec(), Count::AT_LEAST_ONE)));
            }
            None => joined.push(item),
        }
    }
    joined
}

/// If `item` is a loop and `before` ends in one of its rounds, returns how many items that round has.
pub(super) fn first_round(before: &[Item], item: &Item) -> Option<usize> {
    let ItemKind::Repeat(rounds, Count::ANY) = &item.kind else { return None };
    match (&rounds[..], &before.last()?.kind) {
        (_, ItemKind::Group(inner)) if inner == rounds => Some(1),
        ([only], _) if !only.is_empty() && before.ends_with(&only.items) => Some(only.items.len()),
        _ => None,
    }
}

/// Simplifies a new option around something that is optional or repeated itself.
fn without_needless_option(item: Item) -> Item {
    let (ItemKind::Repeat(inner, Count::OPTIONAL), None) = (&item.kind, item.origin) else { return item };
    let [only] = &inner[..] else { return item };
    let Some((last, before)) = only.items.split_last() else { return item };
    match &last.kind {
        _ if first_round(before, last) == Some(before.len()) => last.clone(),
        _ if !before.is_empty() => item,
        ItemKind::Repeat(_, count) if count.min == 0 => last.clone(),
        ItemKind::Repeat(rounds, Count::AT_LEAST_ONE) => {
            Item::new(ItemKind::Repeat(rounds.clone(), Count::ANY))
        }
        ItemKind::Group(inner) => Item::new(ItemKind::Repeat(inner.clone(), Count::OPTIONAL)),
        _ => item,
    }
}
