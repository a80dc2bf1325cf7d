//! Finds all ways to tokenize a text, for a grammar that mixes keywords with rules over characters.
//!
//! There only the parser can tell whether `true` is a keyword or four characters of a string.

use bnf_ls_grammar::{Budget, CharSet, Exhausted, Node, NodeId, Terminal};
use bnf_ls_syntax::Reading;

use super::{Lexer, Token, best};

/// A choice of this many single characters, a letter or a digit among them, counts as a character class.
const MIN_CLASS_CHARS: usize = 3;

impl Lexer<'_> {
    /// Returns the tokens that can come next at each offset, or `None` if longest match is the only tokenization.
    pub(crate) fn lattice(
        self,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Vec<Token>>>, Exhausted> {
        if self.tables.spelled_out.is_empty() || !self.reading.lexicon.rules.is_empty() {
            return Ok(None);
        }
        let text = self.trim_end(text);
        let mut lattice: Vec<Vec<Token>> = vec![Vec::new(); text.len()];
        let mut has_choice = false;
        for (at, character) in text.char_indices().rev() {
            let mut matches = self.matches(text, at, budget)?;
            matches.extend(self.character(text, at));
            let Some(longest) = best(&matches).map(|found| found.token) else {
                if self.tables.skipped.contains(character as u32) {
                    lattice[at] = lattice[at + character.len_utf8()].clone();
                }
                continue;
            };
            let is_ambiguous = self.can_be_spelled_out(&text[longest.span]);
            let shorter = matches.into_iter().map(|found| found.token);
            let mut tokens = Vec::from_iter(shorter.filter(|it| is_ambiguous && it.span != longest.span));
            tokens.insert(0, longest);
            if self.tables.skipped.contains(character as u32) {
                // Only the nearest space is offered as a character, so that a long run stays linear.
                let later = lattice[at + character.len_utf8()].iter();
                tokens.extend(later.filter(|it| !text[it.span].trim().is_empty()).cloned());
            }
            has_choice |= tokens.len() > 1;
            lattice[at] = tokens;
        }
        Ok(has_choice.then_some(lattice))
    }
}

/// Returns the characters from which the grammar's rules spell words: the members of its character classes.
pub(super) fn spelled_out(reading: &Reading) -> CharSet {
    let grammar = &reading.grammar;
    let chars_of = |terminal| match &grammar.terminals()[terminal] {
        Terminal::Chars(chars) => Some(chars),
        _ => None,
    };
    let lone_character = |alternative: &NodeId| match *grammar.children(*alternative) {
        [only] => match grammar.node(only) {
            Node::Terminal(terminal) => char::from_u32(chars_of(terminal)?.single()?),
            _ => None,
        },
        _ => None,
    };
    let classes = grammar.terminals().ids().filter_map(chars_of).filter(|chars| chars.single().is_none());
    let mut ranges = Vec::from_iter(classes.flat_map(CharSet::ranges).copied());
    for choice in grammar.nodes().filter(|&node| grammar.node(node) == Node::Choice) {
        let members = Vec::from_iter(grammar.children(choice).iter().filter_map(lone_character));
        if members.len() >= MIN_CLASS_CHARS && members.iter().any(|member| member.is_alphanumeric()) {
            ranges.extend(members.iter().map(|&member| (member as u32, member as u32)));
        }
    }
    CharSet::from_ranges(ranges)
}
