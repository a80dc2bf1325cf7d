//! Parts of the grammar on one line, for messages.

use bnf_ls_grammar::{CharSet, Count, Node, NodeId};

use super::spell_class;
use crate::characters::{is_line_break, is_space};
use crate::{Notation, Reading, Span};

impl Reading {
    /// The node on one line, without comments. An empty alternative is `ε`, or the file's own word for it.
    pub fn show(&self, node: NodeId) -> String {
        let grammar = &self.grammar;
        match (grammar.node(node), grammar.parent(node).map(|parent| grammar.node(parent))) {
            (Node::Choice, None) => {
                let alternatives: Vec<_> =
                    grammar.children(node).iter().map(|&alternative| self.show(alternative)).collect();
                alternatives.join(&format!(" {} ", self.style().bar))
            }
            (Node::Terminal(terminal), Some(Node::Text)) => self.terminals[terminal].spelling.clone(),
            (Node::Sequence | Node::Choice, _) if self.notation == Notation::Yacc => self.without_code(node),
            _ if !self.is_own(grammar.rule_of(node)) => self.spell(node),
            _ if self.span(node).is_empty() => "ε".to_owned(),
            _ => self.on_one_line(self.span(node)),
        }
    }

    /// Actions run to many lines. The final one is left out, and one in the middle is `{…}`.
    fn without_code(&self, node: NodeId) -> String {
        let grammar = &self.grammar;
        if grammar.parent(node) != Some(grammar.body(grammar.rule_of(node))) {
            return "{…}".to_owned();
        }
        let parts: Vec<_> = grammar.children(node).iter().map(|&child| self.show(child)).collect();
        if parts.is_empty() { "%empty".to_owned() } else { parts.join(" ") }
    }

    /// A part of another file's rule has no text here.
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

    /// A head and an alternative as the file would write them, such as `exp → term`.
    pub fn show_production(&self, alternative: NodeId) -> String {
        let rule = &self.rules[self.grammar.rule_of(alternative)];
        format!(
            "{} {} {}",
            rule.spelling,
            if rule.imported_from.is_some() { ":" } else { &self.text[..][rule.definitions[0].operator] },
            self.show(alternative)
        )
    }

    /// Characters as a class with ranges, such as `[0-9a-f]`.
    pub fn show_chars(&self, chars: &CharSet) -> String {
        spell_class(chars, self.notation)
    }

    /// Each comment or line break, with the space around it, becomes one blank.
    pub(crate) fn on_one_line(&self, span: Span) -> String {
        let mut pieces = Vec::new();
        let mut from = span.start;
        for comment in self.comments_in(span).iter().chain([&Span::empty(span.end)]) {
            let lines = self.text[from..comment.start].split(is_line_break);
            pieces.extend(lines.map(|line| line.trim_matches(is_space)).filter(|line| !line.is_empty()));
            from = comment.end;
        }
        pieces.join(" ")
    }

    /// The comments that lie wholly in the span.
    pub fn comments_in(&self, span: Span) -> &[Span] {
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        let rest = &self.comments[first..];
        &rest[..rest.partition_point(|comment| comment.end <= span.end)]
    }
}
