//! The sentences of a grammar: by length, at random, and those that tell two grammars apart.
//!
//! All sentences of one length are one node of a shared acyclic automaton, which `store.rs` explains. So millions of
//! them take little room, an ambiguous grammar gives each once, and two grammars agree on a length exactly when they
//! give the same node. `by_length.rs` computes those nodes, within the lengths that `bounds.rs` allows.

mod bounds;
mod by_length;
mod random;
mod store;
#[cfg(test)]
mod tests;

use crate::bnf::Bnf;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, TerminalId};
use by_length::ByLength;
pub use random::RandomSentences;
use store::{Store, Words};

/// No search goes past this length. It also bounds how deep the operations on sets recurse.
pub const MAX_SENTENCE_LENGTH: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    pub sentences: Vec<Vec<TerminalId>>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// As many were found as were asked for.
    Enough,
    /// The language has no others.
    Complete,
    /// Any other has at least this length, which the search could not reach.
    Unreached(usize),
}

/// Lists up to `count` distinct sentences, shortest first. `letter` maps terminals that look alike to one of them.
pub fn shortest_first(
    bnf: &Bnf,
    letter: impl Fn(TerminalId) -> TerminalId,
    count: usize,
    budget: &mut Budget,
) -> Listing {
    let mut store = Store::default();
    let mut language = ByLength::new(bnf, &mut store, |terminal| vec![letter(terminal).index() as u32]);
    let mut sentences = Vec::new();
    let mut length = language.shortest();
    let ending = loop {
        if sentences.len() == count {
            break Ending::Enough;
        }
        if language.ends_before(length) {
            break Ending::Complete;
        }
        let Ok(words) = language.of_length(length, &mut store, budget) else {
            break Ending::Unreached(length);
        };
        let found = store.list(words).take(count - sentences.len());
        sentences.extend(found.map(|word| word.iter().map(|&it| TerminalId::new(it as usize)).collect()));
        length += 1;
    };
    Listing { sentences, ending }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// This is a shortest sentence that only one grammar has. `accepted_by` is that grammar's index in the pair.
    Differ { sentence: Vec<Atom>, accepted_by: usize },
    /// They have the same sentences of each length below this.
    AgreeBelow { length: usize, has_longer: bool },
}

/// Compares two languages, one length at a time. Both grammars must have the same terminals. Of several differing
/// sentences it takes the one whose atoms come first in `order`, which holds each atom once.
pub fn compare(pair: [&Bnf; 2], order: &[Atom], max_length: usize, budget: &mut Budget) -> Comparison {
    let mut ranks = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(atom, rank)| ranks[atom.index()] = rank);
    let letters = |atoms: &AtomSet| atoms.iter().map(|atom| ranks[atom.index()]).collect();
    let mut store = Store::default();
    let mut languages =
        pair.map(|bnf| ByLength::new(bnf, &mut store, |terminal| letters(bnf.alphabet.atoms_of(terminal))));
    let mut length = 0;
    loop {
        let has_longer = !languages.iter().all(|language| language.ends_before(length));
        let mut both = || -> Result<[Words; 2], Exhausted> {
            let [first, second] = &mut languages;
            Ok([first.of_length(length, &mut store, budget)?, second.of_length(length, &mut store, budget)?])
        };
        let Some(Ok(words)) = (has_longer && length <= max_length).then(&mut both) else {
            return Comparison::AgreeBelow { length, has_longer };
        };
        if let Some((word, accepted_by)) = store.difference(words) {
            let sentence = word.into_iter().map(|rank| order[rank as usize]).collect();
            return Comparison::Differ { sentence, accepted_by };
        }
        length += 1;
    }
}
