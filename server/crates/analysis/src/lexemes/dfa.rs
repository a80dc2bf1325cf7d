//! The DFA of one lexeme, written out as a table.

use bnf_ls_grammar::{Atom, Budget, CharSet, Exhausted};
use rustc_hash::FxHashMap;

use super::{LexemeAutomaton, LexemeId, StateId};

/// The start is state 0, and the others are numbered breadth first.
pub struct Dfa {
    pub states: Vec<DfaState>,
    /// Whether it has all states. Otherwise the edges that lead to further ones are missing.
    pub is_complete: bool,
}

#[derive(Clone, Default)]
pub struct DfaState {
    /// Disjoint sets of characters, each with the state that it leads to.
    pub edges: Vec<(CharSet, usize)>,
    /// The alternative that has matched.
    pub matched: Option<usize>,
    /// The alternative that matches by reading the end of the input here.
    pub matched_at_end: Option<usize>,
}

impl LexemeAutomaton<'_> {
    /// Writes out up to `max_states` states of a lexeme's own automaton.
    pub fn dfa(
        &mut self,
        lexeme: LexemeId,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<Dfa, Exhausted> {
        let mut found = vec![self.start_of(&[lexeme], budget)?];
        let mut numbers = FxHashMap::from_iter([(found[0], 0)]);
        let mut dfa = Dfa { states: Vec::new(), is_complete: true };
        while let Some(&state) = found.get(dfa.states.len()) {
            let mut own =
                DfaState { matched: self.matches(state).next().map(|it| it.1), ..DfaState::default() };
            let mut ranges: FxHashMap<usize, Vec<(u32, u32)>> = FxHashMap::default();
            for atom in self.next_atoms(state, None).iter() {
                let next = self.step(state, atom, budget)?;
                if atom == Atom::END {
                    own.matched_at_end = self.matches(next).next().map(|it| it.1);
                } else if found.len() >= max_states && !numbers.contains_key(&next) && next != StateId::DEAD {
                    dfa.is_complete = false;
                } else if next != StateId::DEAD {
                    let number = *numbers.entry(next).or_insert_with(|| {
                        found.push(next);
                        found.len() - 1
                    });
                    let chars = self.classes.alphabet.chars_of(atom).ranges();
                    budget.spend(chars.len() / 4)?;
                    ranges.entry(number).or_default().extend(chars);
                }
            }
            own.edges =
                ranges.into_iter().map(|(next, ranges)| (CharSet::from_ranges(ranges), next)).collect();
            own.edges.sort_unstable_by_key(|(chars, _)| chars.ranges().first().copied());
            dfa.states.push(own);
        }
        Ok(dfa)
    }
}
