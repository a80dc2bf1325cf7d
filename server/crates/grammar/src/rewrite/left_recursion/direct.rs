//! Makes mutual left recursion direct, for a tool that takes that and reads the order of alternatives as precedence.
//!
//! ```text
//! e : mul | add | INT ;     mul : e '*' e ;     add : e '+' e ;        becomes        e : e '*' e | e '+' e | INT ;
//! ```

use super::components_within;
use crate::RuleId;
use crate::rewrite::item::{distinct, size};
use crate::rewrite::{Alternative, Draft, Item, ItemKind, Refusal};

/// The most rules that may start with each other. Each is tried as the one that stays.
const MAX_RULES: usize = 200;

/// Inlines the other members where one rule starts with them, each in its place. Returns false, and changes nothing,
/// if no rule lies on all the cycles or its recursion would stay hidden.
pub fn make_recursion_direct(draft: &mut Draft, component: &[RuleId]) -> Result<bool, Refusal> {
    if !(2..=MAX_RULES).contains(&component.len()) {
        return Ok(false);
    }
    if let Some(&rule) = component.iter().find(|&&rule| draft.grammar.is_incomplete(rule)) {
        return Err(Refusal::Incomplete(rule));
    }
    // The operands are the rule that is used most, and only there does the order give a precedence.
    let mut candidates = component.to_vec();
    candidates.sort_by_key(|&rule| std::cmp::Reverse(draft.use_count(rule)));
    let others = |kept: RuleId| Vec::from_iter(component.iter().copied().filter(|&rule| rule != kept));
    let Some(kept) = candidates.into_iter().find(|&it| components_within(draft, &others(it)).is_empty())
    else {
        return Ok(false);
    };
    let mut body = Vec::new();
    let mut pending = Vec::from_iter(draft.body(kept).iter().rev().cloned());
    while let Some(alternative) = pending.pop() {
        let is_recursive = |items: &[Item]| {
            let mut found = false;
            draft.visit_leading(items, &mut |it| {
                found |= it.as_rule().is_some_and(|it| component.contains(&it))
            });
            found
        };
        let starts = match alternative.items.first().map(|item| &item.kind) {
            Some(&ItemKind::Rule(rule)) if rule == kept => {
                let rest = &alternative.items[1..];
                if draft.all_nullable(rest) || draft.rule_nullable(kept) && is_recursive(rest) {
                    return Ok(false);
                }
                None
            }
            Some(&ItemKind::Rule(rule)) if component.contains(&rule) => Some(draft.body(rule).into_owned()),
            Some(ItemKind::Group(inner)) if is_recursive(&alternative.items) => Some(inner.clone()),
            _ if is_recursive(&alternative.items) => return Ok(false),
            _ => None,
        };
        let Some(starts) = starts else {
            body.push(alternative);
            continue;
        };
        draft.charge(size(&starts) + starts.len() * alternative.items.len())?;
        pending.extend(starts.iter().rev().map(|start| alternative.with_first_replaced(&start.items)));
    }
    if body.iter().all(|alternative| alternative.first_rule() == Some(kept)) {
        return Err(Refusal::NoBaseCase(kept));
    }
    let body = with_prefix_operators(draft, kept, body);
    draft.set(kept, distinct(body)).map(|()| true)
}

/// Inlines a rule such as `neg : '-' e`, where it stands before an operator that it has to bind tighter than.
fn with_prefix_operators(draft: &Draft, kept: RuleId, body: Vec<Alternative>) -> Vec<Alternative> {
    let last_operator = body.iter().rposition(|alternative| alternative.first_rule() == Some(kept));
    let ends_in_operand = |it: &Alternative| it.items.last().and_then(Item::as_rule) == Some(kept);
    let open = |(index, alternative): (usize, Alternative)| {
        let named =
            alternative.first_rule().filter(|_| alternative.items.len() == 1 && Some(index) < last_operator);
        match named.filter(|&rule| !draft.grammar.is_incomplete(rule)).map(|rule| draft.body(rule)) {
            Some(inner) if inner.iter().any(ends_in_operand) => {
                inner.iter().map(|it| alternative.with(it.items.clone())).collect()
            }
            _ => vec![alternative],
        }
    };
    body.into_iter().enumerate().flat_map(open).collect()
}
