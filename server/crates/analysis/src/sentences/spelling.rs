//! The text that stands for a terminal in a sentence.

use bnf_ls_grammar::{Budget, CharSet, Node, Terminal, TerminalId};
use bnf_ls_syntax::TerminalKind;

use crate::Analysis;
use crate::show::sample;

/// The step budget for lexing one blank, which includes starting all lexer rules.
const MAX_TOKEN_STEPS: usize = 1_000_000;

impl Analysis {
    /// Returns whether the grammar is over characters, so that nothing separates the terminals of a sentence.
    pub(super) fn is_of_characters(&self) -> bool {
        self.reading.is_over_characters
    }

    /// Returns what goes between tokens: a blank that the lexer skips, or else nothing.
    pub(super) fn separator(&self) -> &'static str {
        let is_skipped = |blank: &&str| {
            let tokens = self.lexer().tokens(blank, &mut Budget::new(MAX_TOKEN_STEPS));
            tokens.is_ok_and(|tokens| tokens.span(0).is_none())
        };
        [" ", "\t", "\n"].into_iter().find(is_skipped).unwrap_or_default()
    }

    pub(super) fn has_classes(&self) -> bool {
        let is_class = |kind| matches!(kind, TerminalKind::Class | TerminalKind::TokenSet);
        self.reading.terminals.values().any(|text| is_class(text.kind))
    }

    /// Returns the first member of a set of tokens, or any other terminal itself.
    pub(super) fn first_member(&self, terminal: TerminalId) -> TerminalId {
        let Terminal::AnyOf(members) = &self.grammar().terminals()[terminal] else { return terminal };
        members.iter().copied().find(|&member| member != TerminalId::END).unwrap_or(terminal)
    }

    pub(super) fn sample_text(&self, terminal: TerminalId) -> String {
        let value = &self.reading.terminals[terminal].value;
        match &self.grammar().terminals()[terminal] {
            // A letter of either case keeps the case that it is written in.
            Terminal::Chars(chars) if value.chars().count() > 1 => sample_character(chars).to_string(),
            Terminal::AnyOf(members) => (members.iter().find(|&&member| member != TerminalId::END))
                .map_or_else(String::new, |&member| self.sample_text(member)),
            _ => self.literal_of_token(terminal).unwrap_or_else(|| value.clone()),
        }
    }

    /// Returns a random printable member of a class. `below` draws a number below its argument.
    pub(super) fn varied_text(
        &self,
        terminal: TerminalId,
        mut below: impl FnMut(u32) -> u32,
    ) -> Option<String> {
        let Terminal::Chars(chars) = &self.grammar().terminals()[terminal] else { return None };
        self.reading.terminals[terminal].value.chars().nth(1)?;
        let members = Vec::from_iter(('!'..='~').filter(|&member| chars.contains(member.into())));
        (!members.is_empty()).then(|| members[below(members.len() as u32) as usize].to_string())
    }

    /// Returns the only text of a named token, if its lexer rule or its quotes give one.
    pub(crate) fn literal_of_token(&self, terminal: TerminalId) -> Option<String> {
        let (grammar, text) = (self.grammar(), &self.reading.terminals[terminal]);
        if text.kind != TerminalKind::Token {
            return None;
        }
        let spelled = self.reading.lexicon.rule_of_token(terminal).and_then(|lexical| {
            let mut literal = String::new();
            for node in grammar.nodes_of(lexical.rule) {
                match grammar.node(node) {
                    Node::Terminal(it) => literal.push(self.reading.terminals[it].value.parse().ok()?),
                    Node::Sequence | Node::Text => {}
                    Node::Choice if grammar.children(node).len() == 1 => {}
                    _ => return None,
                }
            }
            Some(literal)
        });
        spelled.or_else(|| self.reading.literal_text(terminal)).filter(|literal| !literal.is_empty())
    }
}

/// Returns a readable member of a class, with a stand-in for a surrogate, which is no `char`.
pub(super) fn sample_character(chars: &CharSet) -> char {
    let last = || char::from_u32(chars.ranges().last()?.1);
    sample(chars).and_then(char::from_u32).or_else(last).unwrap_or(char::REPLACEMENT_CHARACTER)
}
