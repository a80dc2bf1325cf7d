//! What a draft's items can start with, and which can be empty.

use super::Draft;
use crate::RuleId;
use crate::rewrite::{Item, ItemKind};

impl Draft<'_> {
    pub(in crate::rewrite) fn rule_nullable(&self, rule: RuleId) -> bool {
        self.new_rule(rule).map_or_else(|| self.sets.nullable(self.grammar.body(rule)), |new| new.nullable)
    }

    pub(in crate::rewrite) fn nullable(&self, item: &Item) -> bool {
        match &item.kind {
            ItemKind::Terminal(_) => false,
            ItemKind::Text(characters) => characters.is_empty(),
            ItemKind::Rule(rule) => self.rule_nullable(*rule),
            ItemKind::Opaque(node) => self.sets.nullable(*node),
            ItemKind::Repeat(_, count) if count.min == 0 => true,
            ItemKind::Group(inner) | ItemKind::Repeat(inner, _) => {
                inner.iter().any(|alternative| self.all_nullable(&alternative.items))
            }
        }
    }

    pub(in crate::rewrite) fn all_nullable(&self, items: &[Item]) -> bool {
        items.iter().all(|item| self.nullable(item))
    }

    /// Calls `visit` on each item that the input of `items` can start in, outer ones first.
    pub(in crate::rewrite) fn visit_leading(&self, items: &[Item], visit: &mut impl FnMut(&Item)) {
        for item in items {
            visit(item);
            match &item.kind {
                ItemKind::Repeat(_, count) if !count.allows(1) => {}
                ItemKind::Opaque(node) => self.visit_leading(&self.inside(*node), visit),
                _ => item.inner().iter().for_each(|inner| self.visit_leading(&inner.items, visit)),
            }
            if !self.nullable(item) {
                break;
            }
        }
    }
}
