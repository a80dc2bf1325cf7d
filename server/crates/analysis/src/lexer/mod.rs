//! The lexer that a grammar implies. It splits text into tokens by longest match.
//!
//! Literals, names and patterns are looked up in [`LexerTables`]. Token rules are translated into a grammar over
//! characters (`char_grammar`), on which an `automaton` runs. A [`Scanner`] takes the best of both.

pub(crate) mod automaton;
pub(crate) mod char_grammar;
mod commands;
mod defaults;
mod delimited;
mod directives;
mod exceptions;
mod expression;
mod lattice;
mod pattern;
mod primitives;
pub(crate) mod properties;
mod scanner;
mod space;
mod spelling;
mod tables;
mod tokens;
mod translation;
mod visible;

use bnf_ls_grammar::{Alphabet, Atom, AtomSet, Budget, Exhausted, Grammar, Node, TerminalId};
use bnf_ls_syntax::{Reading, Span, TerminalKind};
use rustc_hash::FxHashMap;

use self::automaton::Alternative;
pub use self::directives::TokenDirectives;
pub(crate) use self::exceptions::{Exceptions, Exclusion};
pub use self::expression::any_case;
pub use self::pattern::Pattern;
pub use self::scanner::Scanner;
pub(crate) use self::spelling::sole_terminal;
pub use self::spelling::{Rank, Spelling};
pub use self::tables::LexerTables;
pub use self::tokens::{TokenSpans, Tokens};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    /// The terminals that it could be. It is empty for an invalid token, which ends the list.
    pub atoms: AtomSet,
}

/// Splits text into the tokens of one grammar.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub(crate) reading: &'a Reading,
    pub(crate) alphabet: &'a Alphabet,
    pub tables: &'a LexerTables,
}

impl<'a> Lexer<'a> {
    /// Tokenizes one text. For many texts, a [`Self::scanner`] is faster.
    pub fn tokens(self, text: &str, budget: &mut Budget) -> Result<Tokens, Exhausted> {
        self.scanner().tokens(text, budget)
    }

    pub fn scanner(self) -> Scanner<'a> {
        Scanner::new(self)
    }

    /// Maps each name that a `type` command can give to its token.
    pub(crate) fn tokens_by_name(self) -> FxHashMap<&'a str, TerminalId> {
        let terminals = self.reading.terminals.iter();
        let named =
            terminals.filter(|(_, text)| matches!(text.kind, TerminalKind::Token | TerminalKind::Undefined));
        named.map(|(terminal, text)| (text.value.as_str(), terminal)).collect()
    }

    fn grammar(self) -> &'a Grammar {
        &self.reading.grammar
    }

    /// Returns what the token rules that tie on a text offer to the parser, by rank. A skipped rule offers no atoms.
    pub(crate) fn offers(self, tied: &[Alternative]) -> Vec<(Rank, AtomSet)> {
        let lexicon = &self.reading.lexicon;
        let mut offers: Vec<(Rank, AtomSet)> = Vec::new();
        for &(index, _) in tied.iter().take(if lexicon.order_decides { 1 } else { tied.len() }) {
            let (rule, rank) = (&lexicon.rules[index], self.tables.rule_ranks[index]);
            let token = rule.token.filter(|_| rule.reaches_parser());
            let atoms = token.map(|token| self.alphabet.atoms_of(token).clone()).unwrap_or_default();
            match offers.iter_mut().find(|offer| offer.0 == rank) {
                Some((_, known)) => *known = known.union(&atoms),
                None => offers.push((rank, atoms)),
            }
        }
        offers
    }

    /// Reads a final `$` in the input as the end of input, if the rules use that terminal too.
    fn end_marker(self, text: &str, at: usize) -> Option<Token> {
        let grammar = self.grammar();
        let is_marker = self.trim_end(&text[at..]) == "$"
            && grammar.nodes().any(|node| grammar.node(node) == Node::Terminal(TerminalId::END));
        is_marker.then(|| Token { span: Span::new(at, at + 1), atoms: AtomSet::of(Atom::END) })
    }

    pub(crate) fn trim_end(self, text: &str) -> &str {
        text.trim_end_matches(|last: char| self.tables.skipped.contains(last as u32))
    }

    /// Returns the offset after the blanks at `at`, and after any `skip` pattern that begins with the first or the last
    /// of them. Trying each blank could take quadratic time.
    pub(crate) fn skip_space(self, text: &str, mut at: usize) -> usize {
        loop {
            let blanks =
                text[at..].bytes().take_while(|&byte| self.tables.skipped.contains(byte.into())).count();
            if blanks == 0 || self.tables.skip_patterns.is_empty() {
                return at + blanks;
            }
            let ends = [at, at + blanks - 1].map(|from| from + self.skip_pattern_length(&text[from..]));
            at = (at + blanks).max(ends[0]).max(ends[1]);
        }
    }

    fn skip_pattern_length(self, text: &str) -> usize {
        self.tables.skip_patterns.iter().filter_map(|it| it.length_at_start(text)).max().unwrap_or(0)
    }

    /// Returns the atom of a character, if the parser can read that character as a token.
    fn atoms_of_char(self, character: char) -> Option<&'a AtomSet> {
        Some(&self.tables.characters[self.alphabet.atom_of_char(character)?]).filter(|it| !it.is_empty())
    }

    /// Returns whether the grammar's own rules could also spell this text, one character at a time.
    fn can_be_spelled_out(self, text: &str) -> bool {
        text.chars().any(|character| self.tables.spelled_out.contains(character as u32))
            && text.chars().all(|character| self.atoms_of_char(character).is_some())
    }

    /// Returns whether a match is only part of a word that the rules spell out, like the `if` of `diff`.
    fn is_inside_word(self, text: &str, span: Span) -> bool {
        let own = &text[span];
        let continues_word = |next: char| is_in_word(next) && self.tables.spelled_out.contains(next as u32);
        own.chars().nth(1).is_some()
            && (own.starts_with(is_in_word) && text[..span.start].ends_with(continues_word)
                || own.ends_with(is_in_word) && text[span.end..].starts_with(continues_word))
            && self.can_be_spelled_out(own)
    }
}

impl Scanner<'_> {
    /// Tokenizes a text. The result has a token for the end of input only if the text ends in `$`.
    pub fn tokens(&mut self, text: &str, budget: &mut Budget) -> Result<Tokens, Exhausted> {
        let reading = self.lexer.reading;
        if reading.lexicon.is_native && !visible::starts_in_lexer(reading) {
            commands::tokens(self, text, budget)
        } else {
            self.longest_matches(text, budget)
        }
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Returns the word or the character at an offset where no token starts.
pub(crate) fn invalid_token(text: &str, at: usize) -> Token {
    let rest = &text[at..];
    let word = rest.len() - rest.trim_start_matches(is_in_word).len();
    let length = word.max(rest.chars().next().map_or(0, char::len_utf8));
    Token { span: Span::new(at, at + length), atoms: AtomSet::default() }
}
