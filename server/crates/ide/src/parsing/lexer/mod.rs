//! The lexer that a grammar implies. It cuts text into tokens by longest match.

mod antlr;
mod automaton;
mod defaults;
mod lattice;
mod pattern;
mod space;
mod spelling;

use bnf_ls_grammar::{Atom, AtomSet, Budget, CharSet, Exhausted, IdVec, Node, TerminalId};
use rustc_hash::FxHashMap;

pub(crate) use self::pattern::{Pattern, TokenDirectives};
pub(crate) use self::spelling::{Rank, Spelling, literal};
use crate::Span;
use crate::facts::Facts;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub span: Span,
    /// All that it could be. Empty for text that is no token, which is then the last.
    pub atoms: AtomSet,
}

pub(crate) struct Lexer {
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

impl Facts {
    pub fn lexer(&self) -> &Lexer {
        self.lexer.get_or_init(|| Lexer::new(self))
    }

    /// Where rules end in `$`, an input may too.
    fn end_marker(&self, text: &str, at: usize) -> Option<Token> {
        let grammar = self.grammar();
        let is_marker = self.lexer().without_last_space(&text[at..]) == "$"
            && grammar.nodes().any(|node| grammar.node(node) == Node::Terminal(TerminalId::END));
        is_marker.then(|| Token { span: Span::new(at, at + 1), atoms: AtomSet::of(Atom::END) })
    }

    /// Then each character is a token.
    fn starts_in_lexer(&self) -> bool {
        self.reading.lexicon.rule(self.grammar().start()).is_some()
    }

    /// The end of the input is among them only if the text writes it.
    pub fn tokens(&self, text: &str, budget: &mut Budget) -> Result<Vec<Token>, Exhausted> {
        let lexer = self.lexer();
        if !self.reading.lexicon.rules.is_empty() && !self.starts_in_lexer() {
            return antlr::tokens(self, text, budget);
        }
        let (mut tokens, mut at) = (Vec::new(), lexer.after_space(text, 0));
        while at < text.len() {
            let mut matches = lexer.matches(self, text, at, budget)?;
            matches.extend(lexer.character(self, text, at));
            matches.retain(|found| !lexer.is_inside_word(self, text, found.token.span));
            let Some(Match { token, .. }) = best(&matches) else {
                tokens.push(self.end_marker(text, at).unwrap_or_else(|| stray(text, at)));
                break;
            };
            at = lexer.after_space(text, token.span.end);
            tokens.push(token);
        }
        Ok(tokens)
    }
}

impl Lexer {
    fn new(facts: &Facts) -> Self {
        let spellings = spelling::spellings(facts);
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
            skipped: space::skipped(facts),
            spelled_out: lattice::spelled_out(facts),
            spellings,
            texts,
        }
    }

    pub fn without_last_space<'t>(&self, text: &'t str) -> &'t str {
        text.trim_end_matches(|last: char| self.skipped.contains(last as u32))
    }

    pub fn after_space(&self, text: &str, at: usize) -> usize {
        text.len() - text[at..].trim_start_matches(|next: char| self.skipped.contains(next as u32)).len()
    }

    /// The literals, names and patterns that match at the place.
    fn matches(
        &self,
        facts: &Facts,
        text: &str,
        at: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Match>, Exhausted> {
        let rest = &text[at..];
        let texts = rest.chars().next().and_then(|first| self.texts.get(&first)).map_or(&[][..], |it| it);
        let fixed = texts.iter().filter(|(text, ..)| rest.starts_with(text));
        let patterns = self.with_pattern.iter().filter_map(|&terminal| {
            let (pattern, rank) = self.spellings[terminal].pattern.as_ref()?;
            Some((pattern.length_at_start(rest)?, *rank, terminal))
        });
        let found = fixed.map(|(text, rank, terminal)| (text.len(), *rank, *terminal)).chain(patterns);
        let found = Vec::from_iter(found.map(|(length, rank, terminal)| {
            let atoms = facts.alphabet.atoms_of(terminal).clone();
            Match { token: Token { span: Span::new(at, at + length), atoms }, rank }
        }));
        let read: usize = found.iter().map(|found| found.token.span.len()).sum();
        budget.spend(1 + (texts.len() + read) / 16 + self.with_pattern.len())?;
        Ok(found)
    }

    fn character(&self, facts: &Facts, text: &str, at: usize) -> Option<Match> {
        let character = text[at..].chars().next()?;
        let atoms = AtomSet::of(facts.alphabet.atom_of_char(character)?);
        let span = Span::new(at, at + character.len_utf8());
        Some(Match { token: Token { span, atoms }, rank: Rank::Class })
    }

    /// Whether the grammar's own rules could also spell this text, one character at a time.
    fn can_be_spelled_out(&self, facts: &Facts, text: &str) -> bool {
        text.chars().any(|character| self.spelled_out.contains(character as u32))
            && text.chars().all(|character| facts.alphabet.atom_of_char(character).is_some())
    }

    /// Where rules spell out names, the `if` of `diff` is no keyword.
    fn is_inside_word(&self, facts: &Facts, text: &str, span: Span) -> bool {
        let own = &text[span];
        let goes_on = |next: char| is_in_word(next) && self.spelled_out.contains(next as u32);
        own.chars().nth(1).is_some()
            && (own.starts_with(is_in_word) && text[..span.start].ends_with(goes_on)
                || own.ends_with(is_in_word) && text[span.end..].starts_with(goes_on))
            && self.can_be_spelled_out(facts, own)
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
pub(crate) fn stray(text: &str, at: usize) -> Token {
    let rest = &text[at..];
    let word = rest.len() - rest.trim_start_matches(is_in_word).len();
    let length = word.max(rest.chars().next().map_or(0, char::len_utf8));
    Token { span: Span::new(at, at + length), atoms: AtomSet::default() }
}
