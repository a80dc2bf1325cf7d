//! Finds the token at an offset: all that matches there, and the best of it.

use bnf_ls_grammar::{AtomSet, Budget, Exhausted};
use bnf_ls_syntax::Span;

use super::automaton::{Automaton, State};
use super::expression::lower_case;
use super::visible::starts_in_lexer;
use super::{Lexer, Rank, Token, Tokens, invalid_token};

/// One candidate for the token at some offset. Text that is skipped has no atoms.
#[derive(Clone)]
pub(super) struct Match {
    pub token: Token,
    pub rank: Rank,
}

/// A lexer at work. It keeps the states that it has built, so one scanner should serve many texts.
pub struct Scanner<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) automaton: Option<Automaton<'a>>,
    /// The state in which the token rules begin, once it is built.
    start: Option<State>,
    /// What the token rules offer in each state, by rank.
    offers: Vec<Option<Vec<(Rank, AtomSet)>>>,
    /// The candidates at the last offset. The list is reused, so that a token needs no allocation.
    pub(super) matches: Vec<Match>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(lexer: Lexer<'a>) -> Self {
        // From an ANTLR lexer rule, the parser reads characters.
        let has_tokens = !(lexer.reading.lexicon.is_native && starts_in_lexer(lexer.reading));
        let automaton =
            lexer.tables.chars.as_ref().filter(|it| has_tokens && !it.roots.is_empty()).map(Automaton::new);
        Self { lexer, automaton, start: None, offers: Vec::new(), matches: Vec::new() }
    }

    /// Tokenizes a text by longest match, where no lexer rule has commands.
    pub(super) fn longest_matches(&mut self, text: &str, budget: &mut Budget) -> Result<Tokens, Exhausted> {
        let lexer = self.lexer;
        let (mut tokens, mut at) = (Tokens::for_text(text), lexer.skip_space(text, 0));
        while at < text.len() {
            self.find_all(text, at, budget)?;
            if !lexer.tables.spelled_out.is_empty() {
                self.matches
                    .retain(|it| it.token.atoms.is_empty() || !lexer.is_inside_word(text, it.token.span));
            }
            let Some(Match { token, .. }) = self.best() else {
                tokens.push(lexer.end_marker(text, at).unwrap_or_else(|| invalid_token(text, at)));
                break;
            };
            at = lexer.skip_space(text, token.span.end);
            if !token.atoms.is_empty() {
                tokens.push(token);
            }
        }
        Ok(tokens)
    }

    /// Finds the candidates of every kind.
    pub(super) fn find_all(&mut self, text: &str, at: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        self.find_spellings(text, at, budget)?;
        self.add_token_rules(text, at, budget)?;
        if let Some(character) = text[at..].chars().next()
            && let Some(atoms) = self.lexer.atoms_of_char(character)
        {
            self.add(at, character.len_utf8(), Rank::Class, atoms);
        }
        Ok(())
    }

    /// Finds the literals, names and patterns that match at an offset, in place of the earlier candidates.
    pub(super) fn find_spellings(
        &mut self,
        text: &str,
        at: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (Lexer { tables, alphabet, .. }, rest) = (self.lexer, &text[at..]);
        self.matches.clear();
        let texts = rest.chars().next().and_then(|first| tables.texts.get(&lower_case(first)));
        let texts = texts.map_or(&[][..], |it| it);
        for fixed in texts {
            if let Some(length) = fixed.length_at_start(rest) {
                self.add(at, length, fixed.rank, alphabet.atoms_of(fixed.terminal));
            }
        }
        for (pattern, rank, atoms) in &tables.patterns {
            if let Some(length) = pattern.length_at_start(rest) {
                self.add(at, length, *rank, atoms);
            }
        }
        let read: usize = self.matches.iter().map(|found| found.token.span.len()).sum();
        budget.spend(1 + (texts.len() + read) / 16 + tables.patterns.len())
    }

    fn add_token_rules(&mut self, text: &str, at: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        let Some(automaton) = &mut self.automaton else { return Ok(()) };
        let start = match self.start {
            Some(known) => known,
            None => *self.start.insert(automaton.start(None, budget)?),
        };
        let Some((length, state)) = automaton.longest(start, &text[at..], budget)? else { return Ok(()) };
        if self.offers.len() <= state.index() {
            self.offers.resize(state.index() + 1, None);
        }
        let offers =
            self.offers[state.index()].get_or_insert_with(|| self.lexer.offers(automaton.matches(state)));
        let span = Span::new(at, at + length);
        let found = offers
            .iter()
            .map(|(rank, atoms)| Match { token: Token { span, atoms: atoms.clone() }, rank: *rank });
        self.matches.extend(found);
        Ok(())
    }

    fn add(&mut self, at: usize, length: usize, rank: Rank, atoms: &AtomSet) {
        self.matches
            .push(Match { token: Token { span: Span::new(at, at + length), atoms: atoms.clone() }, rank });
    }

    /// Merges the longest candidates of the best rank into one token. A character class of that length always joins them.
    pub(super) fn best(&self) -> Option<Match> {
        let end = self.matches.iter().map(|found| found.token.span.end).max()?;
        let longest = || self.matches.iter().filter(|found| found.token.span.end == end);
        let mut best = longest().min_by_key(|found| found.rank)?.clone();
        for found in longest().filter(|found| found.rank == best.rank || found.rank == Rank::Class) {
            if found.token.atoms != best.token.atoms {
                best.token.atoms = best.token.atoms.union(&found.token.atoms);
            }
        }
        Some(best)
    }
}
