//! The text that stands for a terminal in a sentence.

use bnf_ls_grammar::{Budget, CharSet, IdVec, Node, Terminal, TerminalId};
use bnf_ls_syntax::TerminalKind;

use super::Sentence;
use crate::Analysis;
use crate::show::sample;

/// The step budget for writing out or lexing one token.
const MAX_TOKEN_STEPS: usize = 100_000;

impl Analysis {
    /// Returns whether the grammar is over characters, so that nothing separates the terminals of a sentence.
    pub(super) fn is_of_characters(&self) -> bool {
        self.reading.notation.strings_are_characters
    }

    /// Returns what goes between tokens: a space if the lexer skips it, or else nothing.
    pub(super) fn separator(&self) -> &'static str {
        let tokens = self.lexer().tokens(" ", &mut Budget::new(MAX_TOKEN_STEPS));
        if tokens.is_ok_and(|tokens| tokens.input.is_empty()) { " " } else { "" }
    }

    pub(super) fn has_classes(&self) -> bool {
        let is_class = |kind| matches!(kind, TerminalKind::Class | TerminalKind::TokenSet);
        self.reading.terminals.values().any(|text| is_class(text.kind))
    }

    pub(super) fn sentence(
        &self,
        terminals: &[TerminalId],
        separator: &str,
        text: impl FnMut(TerminalId) -> String,
    ) -> Sentence {
        let terminals = || terminals.iter().copied().filter(|&terminal| terminal != TerminalId::END);
        Sentence {
            text: Vec::from_iter(terminals().map(text)).join(separator),
            tokens: terminals().map(|terminal| self.reading.terminals[terminal].spelling.clone()).collect(),
        }
    }

    pub(super) fn sample_texts(&self) -> IdVec<TerminalId, String> {
        let text = |terminal| self.lexed_text(terminal).unwrap_or_else(|| self.sample_text(terminal));
        self.reading.terminals.ids().map(text).collect()
    }

    /// Returns the shortest text of a token's lexer rule, if the lexer reads it back as that token.
    fn lexed_text(&self, terminal: TerminalId) -> Option<String> {
        let rule = self.reading.lexicon.rule_of_token(terminal)?.rule;
        if self.literal_of_token(terminal).is_some() {
            return None;
        }
        let (grammar, mut characters, mut budget) =
            (self.grammar(), Vec::new(), Budget::new(MAX_TOKEN_STEPS));
        self.shortest().write(grammar, grammar.body(rule), &mut characters, &mut budget).ok()?;
        let text: String = characters.into_iter().map(|character| self.sample_text(character)).collect();
        let tokens = self.lexer().tokens(&text, &mut budget).ok()?;
        matches!(&Vec::from_iter(tokens.iter())[..], [only] if only.atoms.intersects(self.alphabet.atoms_of(terminal)))
            .then_some(text)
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
