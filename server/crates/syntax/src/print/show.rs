//! Prints parts of the grammar on one line, for messages.

use bnf_ls_grammar::{CharSet, Count, Node, NodeId};

use crate::base::Reading;
use crate::base::spelling::spell_class;

impl Reading {
    /// Prints the node on one line, without comments. An empty alternative is `ε`, or the file's own word for it.
    pub fn show(&self, node: NodeId) -> String {
        if let Some(shorthands) = self.notation.shorthands.filter(|_| self.is_implied(node)) {
            return (shorthands.show)(self, node);
        }
        let grammar = &self.grammar;
        let parent = grammar.parent(node).map(|parent| grammar.node(parent));
        match (grammar.node(node), parent, self.notation.show_alternative) {
            (Node::Choice, None, _) => {
                let alternatives: Vec<_> =
                    grammar.children(node).iter().map(|&alternative| self.show(alternative)).collect();
                alternatives.join(&format!(" {} ", self.notation.bar))
            }
            (Node::Sequence | Node::Choice, _, Some(show)) => show(self, node),
            (Node::Terminal(terminal), Some(Node::Text), _) => self.terminals[terminal].spelling.clone(),
            _ if !self.is_own(grammar.rule_of(node)) => self.spell(node),
            _ if self.span(node).is_empty() => "ε".to_owned(),
            _ => self.on_one_line(self.span(node)),
        }
    }

    /// Prints a node of an imported rule from the model, since it has no text here.
    fn spell(&self, node: NodeId) -> String {
        let parts: Vec<_> = self.grammar.children(node).iter().map(|&child| self.spell(child)).collect();
        match self.grammar.node(node) {
            Node::Rule(rule) => self.rules[rule].spelling.clone(),
            Node::Terminal(terminal) => self.terminals[terminal].spelling.clone(),
            Node::Unknown => "…".to_owned(),
            _ if parts.is_empty() => "ε".to_owned(),
            Node::Choice => format!("({})", parts.join(" | ")),
            Node::Repeat(Count::OPTIONAL) => parts.concat() + "?",
            Node::Repeat(count) => parts.concat() + if count.min == 0 { "*" } else { "+" },
            Node::Sequence | Node::Text | Node::Except => parts.join(" "),
        }
    }

    /// Prints a head and an alternative as the file would write them, such as `exp → term`.
    pub fn show_production(&self, alternative: NodeId) -> String {
        let rule = &self.rules[self.grammar.rule_of(alternative)];
        // An imported rule has no text in this file, and the notations with imports define with a colon.
        let operator =
            if rule.imported_from.is_some() { ":" } else { &self.text()[rule.definitions[0].operator] };
        format!("{} {operator} {}", rule.spelling, self.show(alternative))
    }

    /// Prints characters as a class with ranges, such as `[0-9a-f]`.
    pub fn show_chars(&self, chars: &CharSet) -> String {
        spell_class(chars, self.notation)
    }
}
