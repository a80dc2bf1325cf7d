//! Moves a part of a rule into a rule of its own.

use super::choices::change_choices;
use super::{Alternative, Draft, Item, ItemKind, Refusal, Role};
use crate::{Node, NodeId};

/// Replaces `nodes` with a new rule. They are one or more adjacent siblings: items in a row, or whole alternatives.
pub fn extract_rule(draft: &mut Draft, nodes: &[NodeId]) -> Result<(), Refusal> {
    let (rule, first) = (draft.grammar.rule_of(nodes[0]), Some(nodes[0]));
    let are_alternatives = draft.grammar.node(nodes[0]) == Node::Sequence;
    let old = draft.body(rule).into_owned();
    let new = change_choices(&old, &mut |mut choice| {
        if !are_alternatives {
            for Alternative { items, .. } in &mut choice {
                let Some(at) = items.iter().position(|item| item.origin == first) else { continue };
                let body = match &items[at..at + nodes.len()] {
                    [Item { kind: ItemKind::Group(inner), .. }] => inner.clone(),
                    row => vec![Alternative::new(row.to_vec())],
                };
                items.splice(at..at + nodes.len(), [draft.add(rule, Role::Part, body)?]);
            }
        } else if let Some(at) = choice.iter().position(|alternative| alternative.origin == first) {
            let name = draft.add(rule, Role::Part, choice.drain(at..at + nodes.len()).collect())?;
            choice.insert(at, Alternative::new(vec![name]));
        }
        Ok(choice)
    })?;
    draft.set(rule, new)
}
