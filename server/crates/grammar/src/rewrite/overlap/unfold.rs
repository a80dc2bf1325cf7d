//! Picks the leading item to unfold next, so that as many names as possible stay.

use rustc_hash::FxHashSet;

use super::patch::Patch;
use crate::rewrite::{Alternative, Item, ItemKind};
use crate::{AtomSet, Budget, Exhausted};

/// Finds two remainders that start with different items, but can start with the same token or both be empty. Returns
/// the items that might be unfolded to tell them apart, the best first.
pub(super) fn next_to_unfold(
    patch: &Patch,
    remainders: &[Alternative],
    budget: &mut Budget,
) -> Result<Option<Vec<Item>>, Exhausted> {
    let sides = remainders.iter().filter(|it| !it.is_empty());
    let sides = Vec::from_iter(sides.map(|it| (&it.items[..], patch.of_sequence(&it.items))));
    let pairs =
        sides.iter().enumerate().flat_map(|(index, later)| sides[..index].iter().map(move |it| (it, later)));
    let mut pairs = pairs.filter(|((earlier, _), (later, _))| earlier[0] != later[0]);
    if let Some(((a, _), (b, _))) = pairs.clone().find(|((_, a), (_, b))| a.first.intersects(&b.first)) {
        // An item that the other side can start with stays whole, so the search stops at the highest one they share.
        let order = match (leads_to(patch, b, &a[0], budget)?, leads_to(patch, a, &b[0], budget)?) {
            (true, false) => [b, a],
            _ => [a, b],
        };
        return Ok(Some(order.map(|side| side[0].clone()).into()));
    }
    // One of two empty ways has to go. It is better to lose an option than a name.
    Ok(pairs.find(|((_, a), (_, b))| a.nullable && b.nullable).map(|((a, _), (b, _))| {
        let mut candidates = vec![b[0].clone(), a[0].clone()];
        candidates.sort_by_key(|item| item.as_rule().is_some());
        candidates
    }))
}

/// Says whether `from` can start with the item `to`.
fn leads_to(patch: &Patch, from: &[Item], to: &Item, budget: &mut Budget) -> Result<bool, Exhausted> {
    let wanted: AtomSet = patch.of_item(to).first;
    let (mut pending, mut seen) = (vec![from], FxHashSet::default());
    while let Some(items) = pending.pop() {
        for item in items {
            budget.spend(1)?;
            if item == to {
                return Ok(true);
            }
            let lookahead = patch.of_item(item);
            let inner = match item.kind {
                _ if !wanted.difference(&lookahead.first).is_empty() => &[],
                ItemKind::Rule(rule) if seen.insert(rule) => patch.body(rule),
                _ => item.inner(),
            };
            pending.extend(inner.iter().map(|alternative| &alternative.items[..]));
            if !lookahead.nullable {
                break;
            }
        }
    }
    Ok(false)
}
