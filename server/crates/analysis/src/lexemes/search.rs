//! Searches the texts of one lexeme, shortest first, for one that no rival takes from it.

use bnf_ls_grammar::{Atom, Budget, Exhausted};
use rustc_hash::FxHashSet;

use super::{Lexeme, LexemeAutomaton, LexemeId};

/// A search gives up past this many states. The texts of a recursive rule lead to new states without end.
const MAX_STATES: usize = 10_000;

pub(crate) enum Contest {
    /// The lexeme gets this text, which is a shortest one.
    Won(String),
    /// The rivals take all of its texts. Each is listed with a shortest text that it takes, the shortest first.
    Lost(Vec<(LexemeId, String)>),
}

/// The texts of a breadth-first search. Each is an earlier one with one more character, and text 0 is empty.
pub(crate) struct TextTree(Vec<(usize, Option<char>)>);

impl TextTree {
    pub fn new() -> Self {
        Self(vec![(0, None)])
    }

    pub fn extend(&mut self, text: usize, last: Option<char>) -> usize {
        self.0.push((text, last));
        self.0.len() - 1
    }

    pub fn text(&self, text: usize) -> String {
        let path = std::iter::successors(Some(text), |&at| (at > 0).then(|| self.0[at].0));
        Vec::from_iter(path.filter_map(|at| self.0[at].1)).into_iter().rev().collect()
    }
}

impl LexemeAutomaton<'_> {
    /// Decides whether the lexeme matches a text that no rival matches. Its rivals are those that beat it, except where
    /// `overrule` says whether one is.
    ///
    /// Longer matches play no part. Where a text ends the input, nothing longer can match in its place.
    pub fn contest(
        &mut self,
        lexeme: LexemeId,
        overrule: impl Fn(LexemeId) -> Option<bool>,
        budget: &mut Budget,
    ) -> Result<Contest, Exhausted> {
        let start = self.start(self.lexemes[lexeme].mode, budget)?;
        let (mut texts, mut seen, mut winners) = (TextTree::new(), FxHashSet::default(), Vec::new());
        let mut pending = std::collections::VecDeque::from([(start, 0)]);
        while let Some((state, text)) = pending.pop_front() {
            if seen.len() > MAX_STATES {
                return Err(Exhausted);
            }
            let atoms = self.next_atoms(state, Some(lexeme));
            budget.spend(1 + atoms.len() / 4)?;
            let characters =
                self.classes.by_readability(atoms.iter()).into_iter().map(|it| (it.0, Some(it.1)));
            let end = (text > 0 && atoms.contains(Atom::END)).then_some((Atom::END, None));
            for (atom, character) in characters.chain(end) {
                let next = self.step(state, atom, budget)?;
                if !self.is_alive(next, lexeme) || !seen.insert((next, atom == Atom::END)) {
                    continue;
                }
                let longer = texts.extend(text, character);
                pending.extend(character.map(|_| (next, longer)));
                if self.matches(next).all(|(other, _)| other != lexeme) {
                    continue;
                }
                let own = &self.lexemes[lexeme];
                let beats =
                    |other: &Lexeme| other.terminal != own.terminal && other.beats(own, self.analysis);
                let is_rival = |other| overrule(other).unwrap_or_else(|| beats(&self.lexemes[other]));
                let rivals =
                    self.matches(next).map(|it| it.0).filter(|&other| other != lexeme && is_rival(other));
                let stronger = |best: LexemeId, other: LexemeId| {
                    if self.lexemes[other].beats(&self.lexemes[best], self.analysis) { other } else { best }
                };
                match rivals.reduce(stronger) {
                    None => return Ok(Contest::Won(texts.text(longer))),
                    Some(rival) if winners.iter().all(|&(known, _)| known != rival) => {
                        budget.spend(winners.len())?;
                        winners.push((rival, longer));
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(Contest::Lost(winners.into_iter().map(|(rival, text)| (rival, texts.text(text))).collect()))
    }
}
