//! What each stretch of the text was read as. Highlighting by patterns cannot know this.

use bnf_ls_grammar::{Node, RuleKind};
use bnf_ls_syntax::{Named, Occurrence, Role, TerminalKind};

use crate::facts::Facts;
use crate::{Analysis, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Head,
    Nonterminal,
    /// A literal, a bare word or a description.
    Terminal,
    /// One that a lexer gives by its name.
    Token,
    Class,
    Empty,
    Skipped,
    Comment,
}

impl Analysis {
    /// In order, and apart from each other. A name that lacks its rule has no colour.
    pub fn colours(&self) -> Vec<(Span, Colour)> {
        let Some(facts @ Facts { reading, .. }) = self.facts() else { return Vec::new() };
        let grammar = facts.grammar();
        let symbols = reading.occurrences().iter().filter_map(|it| Some((it.span, of_symbol(facts, it)?)));
        let parts = grammar.nodes().filter_map(|node| match grammar.node(node) {
            Node::Text => Some((reading.span(node), Colour::Terminal)),
            Node::Sequence => Some((reading.mark_of_nothing(node)?, Colour::Empty)),
            _ => None,
        });
        let skipped = reading.skipped.iter().map(|&span| (span, Colour::Skipped));
        let comments = reading.comments.iter().map(|&span| (span, Colour::Comment));
        let mut all: Vec<_> = symbols.chain(parts).chain(skipped).chain(comments).collect();
        all.retain(|(span, _)| !span.is_empty());
        all.sort_by_key(|(span, _)| span.start);
        all.dedup_by(|later, kept| later.0.start < kept.0.end);
        all
    }
}

fn of_symbol(facts: &Facts, occurrence: &Occurrence) -> Option<Colour> {
    let token = if facts.reading.name_in(*occurrence).is_some() { Colour::Token } else { Colour::Terminal };
    Some(match occurrence.named {
        Named::Rule(rule) if facts.grammar().kind(rule) == RuleKind::Lexical => token,
        Named::Rule(_) if occurrence.role == Role::Definition => Colour::Head,
        Named::Rule(_) => Colour::Nonterminal,
        Named::Terminal(terminal) => match facts.reading.terminals[terminal].kind {
            TerminalKind::Undefined => return None,
            TerminalKind::Token => token,
            TerminalKind::End => Colour::Token,
            // A string of one letter is a class where case does not count.
            TerminalKind::Class if facts.reading.terminals[terminal].value.chars().count() == 1 => {
                Colour::Terminal
            }
            TerminalKind::Class | TerminalKind::TokenSet => Colour::Class,
            TerminalKind::Literal | TerminalKind::Word | TerminalKind::Prose => Colour::Terminal,
        },
    })
}
