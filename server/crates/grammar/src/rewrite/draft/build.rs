//! Turns a draft back into a grammar.

use std::borrow::Cow;

use super::Draft;
use crate::rewrite::{Alternative, Item, ItemKind};
use crate::{Grammar, GrammarBuilder, Id, Node, NodeId, RuleId};

impl Draft<'_> {
    /// Builds a grammar with the draft's rules and ids. A removed rule has no alternatives.
    pub fn to_grammar(&self) -> Grammar {
        let mut builder = GrammarBuilder::default();
        for terminal in self.grammar.terminals().values().skip(1) {
            builder.terminal(terminal.clone());
        }
        for rule in (0..self.rule_count()).map(RuleId::new) {
            let body = if self.removed.contains(&rule) { Cow::default() } else { self.body(rule) };
            let alternatives = self.build(&mut builder, &body);
            builder.rule(self.grammar.kind(self.home(rule)), &alternatives);
        }
        let mut grammar = builder.finish().unwrap_or_else(|| self.grammar.clone());
        grammar.set_start(self.start);
        grammar.set_entries(self.grammar.entries.clone());
        grammar
    }

    fn build(&self, builder: &mut GrammarBuilder, alternatives: &[Alternative]) -> Vec<NodeId> {
        let sequence = |alternative: &Alternative| {
            let items: Vec<_> = alternative.items.iter().map(|item| self.build_item(builder, item)).collect();
            builder.node(Node::Sequence, &items)
        };
        alternatives.iter().map(sequence).collect()
    }

    fn build_item(&self, builder: &mut GrammarBuilder, item: &Item) -> NodeId {
        let (node, children) = match &item.kind {
            ItemKind::Terminal(terminal) => (Node::Terminal(*terminal), Vec::new()),
            ItemKind::Rule(rule) => (Node::Rule(*rule), Vec::new()),
            ItemKind::Text(text) => {
                (Node::Text, text.iter().map(|&c| builder.node(Node::Terminal(c), &[])).collect())
            }
            ItemKind::Group(inner) => (Node::Choice, self.build(builder, inner)),
            ItemKind::Repeat(inner, count) => {
                let inner = self.build(builder, inner);
                (Node::Repeat(*count), vec![builder.node(Node::Choice, &inner)])
            }
            ItemKind::Opaque(node) => {
                let children = self.inside(*node).iter().map(|item| self.build_item(builder, item)).collect();
                (self.grammar.node(*node), children)
            }
        };
        builder.node(node, &children)
    }
}
