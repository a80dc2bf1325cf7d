//! The lexer that a grammar implies. It cuts text into tokens by longest match.

mod automaton;
mod commands;
mod defaults;
mod directives;
mod lattice;
mod pattern;
mod space;
mod spelling;

use bnf_ls_grammar::{Alphabet, Atom, AtomSet, Budget, CharSet, Exhausted, Grammar, IdVec, Node, TerminalId};
use bnf_ls_syntax::{Reading, Span};
use rustc_hash::FxHashMap;

pub use self::directives::TokenDirectives;
pub use self::pattern::Pattern;
use self::spelling::starts_in_lexer;
pub use self::spelling::{Rank, Spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    /// All that it could be. Empty for text that is no token, which is then the last.
    pub atoms: AtomSet,
}

/// Cuts text into the tokens of one grammar.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub(crate) reading: &'a Reading,
    pub(crate) alphabet: &'a Alphabet,
    pub tables: &'a LexerTables,
}

/// What the lexer works out from the grammar once.
pub struct LexerTables {
    /// A terminal of characters also matches each of them, and a token of ANTLR its lexer rule.
    pub spellings: IdVec<TerminalId, Spelling>,
    /// The space that is passed over between tokens. Empty where lexer rules do that.
    pub skipped: CharSet,
    /// Literals and names, by their first character.
    texts: FxHashMap<char, Vec<(String, Rank, TerminalId)>>,
    with_pattern: Vec<TerminalId>,
    /// The characters out of which the grammar's own rules spell words.
    pub spelled_out: CharSet,
}

/// One way to read what stands at some place.
#[derive(Clone)]
struct Match {
    token: Token,
    rank: Rank,
}

impl<'a> Lexer<'a> {
    fn grammar(self) -> &'a Grammar {
        &self.reading.grammar
    }

    /// Where rules end in `$`, an input may too.
    fn end_marker(self, text: &str, at: usize) -> Option<Token> {
        let grammar = self.grammar();
        let is_marker = self.without_last_space(&text[at..]) == "$"
            && grammar.nodes().any(|node| grammar.node(node) == Node::Terminal(TerminalId::END));
        is_marker.then(|| Token { span: Span::new(at, at + 1), atoms: AtomSet::of(Atom::END) })
    }

    /// The end of the input is among them only if the text writes it.
    pub fn tokens(self, text: &str, budget: &mut Budget) -> Result<Vec<Token>, Exhausted> {
        if !self.reading.lexicon.rules.is_empty() && !starts_in_lexer(self.reading) {
            return commands::tokens(self, text, budget);
        }
        let (mut tokens, mut at) = (Vec::new(), self.after_space(text, 0));
        while at < text.len() {
            let mut matches = self.matches(text, at, budget)?;
            matches.extend(self.character(text, at));
            matches.retain(|found| !self.is_inside_word(text, found.token.span));
            let Some(Match { token, .. }) = best(&matches) else {
                tokens.push(self.end_marker(text, at).unwrap_or_else(|| stray(text, at)));
                break;
            };
            at = self.after_space(text, token.span.end);
            tokens.push(token);
        }
        Ok(tokens)
    }

    pub fn without_last_space<'t>(self, text: &'t str) -> &'t str {
        text.trim_end_matches(|last: char| self.tables.skipped.contains(last as u32))
    }

    pub fn after_space(self, text: &str, at: usize) -> usize {
        text.len()
            - text[at..].trim_start_matches(|next: char| self.tables.skipped.contains(next as u32)).len()
    }

    /// The literals, names and patterns that match at the place.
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

    /// Whether the grammar's own rules could also spell this text, one character at a time.
    fn can_be_spelled_out(self, text: &str) -> bool {
        text.chars().any(|character| self.tables.spelled_out.contains(character as u32))
            && text.chars().all(|character| self.alphabet.atom_of_char(character).is_some())
    }

    /// Where rules spell out names, the `if` of `diff` is no keyword.
    fn is_inside_word(self, text: &str, span: Span) -> bool {
        let own = &text[span];
        let goes_on = |next: char| is_in_word(next) && self.tables.spelled_out.contains(next as u32);
        own.chars().nth(1).is_some()
            && (own.starts_with(is_in_word) && text[..span.start].ends_with(goes_on)
                || own.ends_with(is_in_word) && text[span.end..].starts_with(goes_on))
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

/// The longest matches of the best rank as one token. A class is never outranked.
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

/// The word or the character at which no token starts.
pub fn stray(text: &str, at: usize) -> Token {
    let rest = &text[at..];
    let word = rest.len() - rest.trim_start_matches(is_in_word).len();
    let length = word.max(rest.chars().next().map_or(0, char::len_utf8));
    Token { span: Span::new(at, at + length), atoms: AtomSet::default() }
}
