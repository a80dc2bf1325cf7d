//! Tells whether a rule can stand at an edge of some items, where it competes with what is next to them.

use super::{Alternative, Draft, Item, ItemKind};
use crate::edge::{self, Edge};
use crate::{Count, IdVec, RuleId};

pub(super) struct Exposure {
    edge: Edge,
    /// The rules that can have it at that edge, itself among them.
    pub rules: IdVec<RuleId, bool>,
}

impl Exposure {
    pub fn new(draft: &Draft, edge: Edge, rule: RuleId) -> Self {
        Self { edge, rules: edge::rules_with(draft.grammar, draft.sets, edge, rule) }
    }

    /// Says whether the rule can stand at that edge of the items. They must name no rule that the draft added.
    pub fn is_in(&self, draft: &Draft, items: &[Item]) -> bool {
        for item in self.edge.inwards(items) {
            let is_exposed = match item.kind {
                ItemKind::Rule(rule) => self.rules[rule],
                _ => item.inner().iter().any(|inner| self.is_in(draft, &inner.items)),
            };
            if is_exposed || !draft.nullable(item) {
                return is_exposed;
            }
        }
        false
    }
}

/// Lists the alternatives that a group or an option can be. Returns `None` for any other item.
pub(super) fn cases(item: &Item) -> Option<Vec<Alternative>> {
    match &item.kind {
        ItemKind::Group(inner) => Some(inner.clone()),
        ItemKind::Repeat(inner, Count::OPTIONAL) => Some([&[Alternative::default()], &inner[..]].concat()),
        _ => None,
    }
}
