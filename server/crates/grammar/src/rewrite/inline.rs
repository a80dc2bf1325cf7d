//! Writes a rule's alternatives where its name stands.

use std::collections::BTreeSet;

use super::choices::change_choices;
use super::item::size;
use super::{Alternative, Draft, Item, Refusal};
use crate::{NodeId, RuleId};

/// Inlines `rule` at `uses`, which are nodes that name it, in ascending order.
pub fn inline_rule(draft: &mut Draft, rule: RuleId, uses: &[NodeId]) -> Result<(), Refusal> {
    let grammar = draft.grammar;
    if grammar.is_incomplete(rule) {
        return Err(Refusal::Incomplete(rule));
    }
    let body = draft.body(rule).into_owned();
    let as_items = draft.inline(&body).map(|items| vec![Alternative::new(items)]);
    let is_use = |item: &Item| item.origin.is_some_and(|node| uses.binary_search(&node).is_ok());
    for user in BTreeSet::from_iter(uses.iter().map(|&node| grammar.rule_of(node))) {
        let old = draft.body(user).into_owned();
        let new = change_choices(&old, &mut |choice| {
            let mut opened = Vec::new();
            for alternative in &choice {
                // A name that is a whole alternative needs no brackets.
                let ways = as_items.as_ref().filter(|_| alternative.items.len() > 1).unwrap_or(&body);
                opened.extend(multiply_out(draft, alternative, is_use, ways)?);
            }
            Ok(opened)
        })?;
        draft.set(user, new)?;
    }
    Ok(())
}

/// Makes one alternative for each combination of `ways` at the uses.
fn multiply_out(
    draft: &mut Draft,
    alternative: &Alternative,
    is_use: impl Fn(&Item) -> bool,
    ways: &[Alternative],
) -> Result<Vec<Alternative>, Refusal> {
    let mut products = vec![alternative.with(Vec::new())];
    for item in &alternative.items {
        let filling = match ways {
            _ if !is_use(item) => std::slice::from_ref(item),
            [only] => &only.items,
            _ => {
                draft.charge(size(&products).saturating_mul(ways.len() - 1) + products.len() * size(ways))?;
                let fill = |start: &Alternative| {
                    Vec::from_iter(ways.iter().map(|way| start.followed_by(&way.items)))
                };
                products = products.iter().flat_map(fill).collect();
                continue;
            }
        };
        if is_use(item) || products.len() > 1 {
            draft.charge(products.len() * filling.iter().map(Item::size).sum::<usize>())?;
        }
        products.iter_mut().for_each(|product| product.items.extend_from_slice(filling));
    }
    Ok(products)
}
