//! Finds texts that the lexer reads as a given token.

use bnf_ls_grammar::{Budget, Exhausted, TerminalId};
use rustc_hash::FxHashMap;

use super::search::Contest;
use super::walks::Walks;
use super::{LexemeAutomaton, LexemeId, LexemeKind, StateId};
use crate::Analysis;

/// The step budget for all tokens, and the share of each search.
const MAX_STEPS: usize = 200_000_000;
const STEPS_PER_SEARCH: usize = 2_000_000;
/// Short texts need only the first states of a lexeme's automaton, which may be infinite.
const MAX_STATES: usize = 300;
/// How many shortest texts of a token are kept.
const MAX_VARIANTS: usize = 9;
/// How often a text is drawn before the token is taken to have no other than its shortest.
const MAX_DRAWS: usize = 20;

pub(crate) struct TokenTexts<'a> {
    automaton: LexemeAutomaton<'a>,
    budget: Budget<'static>,
    /// The rules and patterns that can give each terminal, its own first.
    sources: FxHashMap<TerminalId, Vec<LexemeId>>,
    walks: FxHashMap<LexemeId, Option<Walks>>,
}

impl<'a> TokenTexts<'a> {
    pub fn new(analysis: &'a Analysis) -> Result<Self, Exhausted> {
        let mut budget = Budget::new(MAX_STEPS);
        let automaton = LexemeAutomaton::new(analysis, &mut budget)?;
        let mut sources: FxHashMap<TerminalId, Vec<LexemeId>> = FxHashMap::default();
        for (id, lexeme) in automaton.lexemes.iter().enumerate() {
            if matches!(lexeme.kind, LexemeKind::Rule { .. } | LexemeKind::Pattern(_)) {
                for &terminal in lexeme.gives.iter().flatten() {
                    let own = sources.entry(terminal).or_default();
                    own.extend((own.last() != Some(&id)).then_some(id));
                }
            }
        }
        for (&terminal, own) in &mut sources {
            own.sort_by_key(|&id| automaton.lexemes[id].terminal != Some(terminal));
        }
        Ok(Self { automaton, budget, sources, walks: FxHashMap::default() })
    }

    /// Returns some shortest texts of the token's rule or pattern, the most readable first.
    pub fn shortest(&mut self, terminal: TerminalId) -> Vec<String> {
        for source in self.sources.get(&terminal).cloned().unwrap_or_default() {
            let contest =
                self.budget.share(STEPS_PER_SEARCH, |share| self.automaton.contest(source, |_| None, share));
            let Ok(Contest::Won(first)) = contest else { continue };
            // The variants differ from it in one letter or digit, as late as possible.
            let places =
                first.char_indices().rev().filter(|(_, it)| it.is_ascii_lowercase() || it.is_ascii_digit());
            let variants = places.take(2).flat_map(|(at, old)| {
                let others = if old.is_ascii_digit() { '0'..='9' } else { 'a'..='z' };
                let first = &first;
                others
                    .filter(move |&new| new != old)
                    .map(move |new| format!("{}{new}{}", &first[..at], &first[at + 1..]))
            });
            let all = std::iter::once(first.clone()).chain(variants);
            let texts =
                Vec::from_iter(all.filter(|text| self.is_read_as(source, text, terminal)).take(MAX_VARIANTS));
            if !texts.is_empty() {
                return texts;
            }
        }
        Vec::new()
    }

    /// Draws a text of the token's rule or pattern. `below` draws a number below its argument.
    pub fn draw(&mut self, terminal: TerminalId, below: &mut dyn FnMut(u32) -> u32) -> Option<String> {
        let sources = self.sources.get(&terminal)?.clone();
        (0..MAX_DRAWS).find_map(|_| {
            let source = sources[below(sources.len() as u32) as usize];
            let walks = self.walks.entry(source).or_insert_with(|| {
                let dfa = self
                    .budget
                    .share(STEPS_PER_SEARCH, |share| self.automaton.dfa(source, MAX_STATES, share));
                Walks::new(&dfa.ok()?)
            });
            let text = walks.as_ref()?.draw(below);
            self.is_read_as(source, &text, terminal).then_some(text)
        })
    }

    /// Returns whether the lexer skips a text in the mode in which it reads the token.
    pub fn skips_before(&mut self, terminal: TerminalId, text: &str) -> bool {
        let source = self.sources.get(&terminal).and_then(|own| own.first());
        let Some(mode) = source.and_then(|&source| self.automaton.lexemes[source].mode) else { return true };
        let state = self.automaton.run(Some(mode), text, &mut self.budget).unwrap_or(StateId::DEAD);
        self.automaton.token(state).is_some_and(|types| types.is_empty())
    }

    fn is_read_as(&mut self, source: LexemeId, text: &str, terminal: TerminalId) -> bool {
        let state = self.automaton.run(self.automaton.lexemes[source].mode, text, &mut self.budget);
        let types = state.ok().and_then(|state| self.automaton.token(state));
        types.is_some_and(|types| types.contains(&terminal))
    }
}
