//! Drops the rules that a rewrite has left without a use.

use super::Draft;
use crate::graph::Graph;
use crate::rewrite::{Alternative, ItemKind};
use crate::{Id, RuleId, RuleKind, usefulness};

impl Draft<'_> {
    /// Removes the rules that only the rewrite left without a use, except those that `keep` accepts.
    pub fn prune(&mut self, keep: impl Fn(RuleId) -> bool) {
        let grammar = self.grammar;
        let mut edges = Vec::new();
        for rule in self.rules() {
            let mut name = |used: RuleId| edges.push((rule.index(), used.index()));
            match self.bodies.get(&rule) {
                Some(body) => self.visit_rules(body, &mut name),
                None if self.new_rule(rule).is_some() => {}
                None => grammar.references_in(rule).for_each(|(_, used)| name(used)),
            }
        }
        let was_reached = usefulness::reachable(grammar, []);
        let stays = |&rule: &RuleId| {
            !was_reached[rule]
                || grammar.kind(rule) == RuleKind::Lexical
                || grammar.entries.contains(&rule)
                || keep(rule)
        };
        let roots =
            grammar.rules().filter(stays).chain([self.start]).filter(|rule| !self.removed.contains(rule));
        let reached = Graph::new(self.rule_count(), edges).reachable_from(roots.map(Id::index));
        for rule in (0..self.rule_count()).filter(|&rule| !reached[rule]).map(RuleId::new) {
            self.remove(rule);
        }
    }

    fn visit_rules(&self, alternatives: &[Alternative], visit: &mut impl FnMut(RuleId)) {
        for item in alternatives.iter().flat_map(|alternative| &alternative.items) {
            match item.kind {
                ItemKind::Rule(rule) => visit(rule),
                ItemKind::Opaque(node) => self.visit_rules(&[Alternative::new(self.inside(node))], visit),
                _ => self.visit_rules(item.inner(), visit),
            }
        }
    }
}
