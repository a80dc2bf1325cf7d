//! The lexer that a grammar implies. It splits text into tokens by longest match.

mod automaton;
mod commands;
mod defaults;
mod directives;
mod lattice;
mod pattern;
mod space;
mod spelling;
mod tokens;

use bnf_ls_grammar::{Alphabet, Atom, AtomSet, Budget, CharSet, Exhausted, Grammar, IdVec, Node, TerminalId};
use bnf_ls_syntax::{Reading, Span};
use rustc_hash::FxHashMap;

pub use self::directives::TokenDirectives;
pub use self::pattern::Pattern;
pub(crate) use self::spelling::sole_terminal;
use self::spelling::starts_in_lexer;
pub use self::spelling::{Rank, Spelling};
pub use self::tokens::Tokens;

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

/// What the lexer works out from the grammar once.
pub struct LexerTables {
    /// The texts that each terminal matches, besides the characters of its class or its lexer rule.
    pub spellings: IdVec<TerminalId, Spelling>,
    /// The whitespace that is skipped between tokens. It is empty if lexer rules do the skipping.
    pub skipped: CharSet,
    /// Literals and names, by their first character.
    texts: FxHashMap<char, Vec<(String, Rank, TerminalId)>>,
    with_pattern: Vec<TerminalId>,
    /// The characters out of which the grammar's own rules spell words.
    pub spelled_out: CharSet,
}

/// One candidate for the token at some offset.
#[derive(Clone)]
struct Match {
    token: Token,
    rank: Rank,
}

impl<'a> Lexer<'a> {
    fn grammar(self) -> &'a Grammar {
        &self.reading.grammar
    }

    /// Reads a final `$` in the input as the end of input, if the rules use that terminal too.
    fn end_marker(self, text: &str, at: usize) -> Option<Token> {
        let grammar = self.grammar();
        let is_marker = self.trim_end(&text[at..]) == "$"
            && grammar.nodes().any(|node| grammar.node(node) == Node::Terminal(TerminalId::END));
        is_marker.then(|| Token { span: Span::new(at, at + 1), atoms: AtomSet::of(Atom::END) })
    }

    /// Tokenizes a text. The result has a token for the end of input only if the text ends in `$`.
    pub fn tokens(self, text: &str, budget: &mut Budget) -> Result<Tokens, Exhausted> {
        if !self.reading.lexicon.rules.is_empty() && !starts_in_lexer(self.reading) {
            return commands::tokens(self, text, budget);
        }
        let (mut tokens, mut at) = (Tokens::for_text(text), self.skip_space(text, 0));
        while at < text.len() {
            let mut matches = self.matches(text, at, budget)?;
            matches.extend(self.character(text, at));
            matches.retain(|found| !self.is_inside_word(text, found.token.span));
            let Some(Match { token, .. }) = best(&matches) else {
                tokens.push(self.end_marker(text, at).unwrap_or_else(|| invalid_token(text, at)));
                break;
            };
            at = self.skip_space(text, token.span.end);
            tokens.push(token);
        }
        Ok(tokens)
    }

    pub(crate) fn trim_end(self, text: &str) -> &str {
        text.trim_end_matches(|last: char| self.tables.skipped.contains(last as u32))
    }

    pub(crate) fn skip_space(self, text: &str, at: usize) -> usize {
        text.len()
            - text[at..].trim_start_matches(|next: char| self.tables.skipped.contains(next as u32)).len()
    }

    /// Returns the literals, names and patterns that match at an offset.
    fn matches(self, text: &str, at: usize, budget: &mut Budget) -> Result<Vec<Match>, Exhausted> {
        let rest = &text[at..];
        let texts =
            rest.chars().next().and_then(|first| self.tables.texts.get(&first)).map_or(&[][..], |it| it);
        let fixed = texts.iter().filter(|(text, ..)| rest.starts_with(text));
        let patterns = self.tables.with_pattern.iter().filter_map(|&terminal| {
            let (pattern, rank) = self.tables.spellings[terminal].pattern.as_ref()?;
            Some((pattern.length_at_start(rest)?, *rank, terminal))
        });
        let found = fixed.map(|(text, rank, terminal)| (text.len(), *rank, *terminal)).chain(patterns);
        let found = Vec::from_iter(found.map(|(length, rank, terminal)| {
            let atoms = self.alphabet.atoms_of(terminal).clone();
            Match { token: Token { span: Span::new(at, at + length), atoms }, rank }
        }));
        let read: usize = found.iter().map(|found| found.token.span.len()).sum();
        budget.spend(1 + (texts.len() + read) / 16 + self.tables.with_pattern.len())?;
        Ok(found)
    }

    fn character(self, text: &str, at: usize) -> Option<Match> {
        let character = text[at..].chars().next()?;
        let atoms = AtomSet::of(self.alphabet.atom_of_char(character)?);
        let span = Span::new(at, at + character.len_utf8());
        Some(Match { token: Token { span, atoms }, rank: Rank::Class })
    }

    /// Returns whether the grammar's own rules could also spell this text, one character at a time.
    fn can_be_spelled_out(self, text: &str) -> bool {
        text.chars().any(|character| self.tables.spelled_out.contains(character as u32))
            && text.chars().all(|character| self.alphabet.atom_of_char(character).is_some())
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

impl LexerTables {
    pub(crate) fn new(reading: &Reading, directives: &TokenDirectives) -> Self {
        let spellings = spelling::spellings(reading, directives);
        let mut texts: FxHashMap<char, Vec<_>> = FxHashMap::default();
        for (terminal, spelling) in spellings.iter() {
            let literals = spelling.literals.iter().map(|text| (text, Rank::Literal));
            for (text, rank) in literals.chain(spelling.names.iter().map(|text| (text, Rank::Name))) {
                if let Some(first) = text.chars().next() {
                    texts.entry(first).or_default().push((text.clone(), rank, terminal));
                }
            }
        }
        Self {
            with_pattern: spellings.ids().filter(|&id| spellings[id].pattern.is_some()).collect(),
            skipped: space::skipped(reading),
            spelled_out: lattice::spelled_out(reading),
            spellings,
            texts,
        }
    }
}

/// Merges the longest matches of the best rank into one token. A character class of that length always joins them.
fn best(matches: &[Match]) -> Option<Match> {
    let end = matches.iter().map(|found| found.token.span.end).max()?;
    let longest = || matches.iter().filter(|found| found.token.span.end == end);
    let mut best = longest().min_by_key(|found| found.rank)?.clone();
    for found in longest().filter(|found| found.rank == best.rank || found.rank == Rank::Class) {
        best.token.atoms = best.token.atoms.union(&found.token.atoms);
    }
    Some(best)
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
