//! Computes a grammar's sentences, one length after another.
//!
//! The words of length `n` of a pair are the union, over each `k`, of its first part's words of length `k` times its
//! second part's of length `n - k`. A part that always has at least `c` tokens around it is needed only up to `n - c`.
//! So each round gives each part just that one more length, and what lies deep in a large grammar costs nothing until
//! the sentences are long enough to hold it.

use std::cmp::Reverse;

use super::MAX_SENTENCE_LENGTH;
use super::bounds::{Bounds, INFINITE, Part};
use super::store::{Store, Words};
use crate::bnf::Bnf;
use crate::graph::Graph;
use crate::{Budget, Exhausted, TerminalId};

pub(super) struct ByLength {
    bounds: Bounds,
    longest: usize,
    /// Parts that derive each other have the same words. Each group comes after those that a round needs for it.
    groups: Vec<Vec<usize>>,
    /// For each part, its words of each length, starting at its shortest.
    words: Vec<Vec<Words>>,
}

impl ByLength {
    pub fn new(bnf: &Bnf, store: &mut Store, letters: impl Fn(TerminalId) -> Vec<u32>) -> Self {
        let bounds = Bounds::new(bnf);
        let whole = |part| bounds.below(part).filter(|below| below.1 == 0).map(move |below| (part, below.0));
        let words: Vec<Vec<Words>> = (bounds.parts.iter())
            .map(|part| match *part {
                Part::Empty => vec![Words::EMPTY],
                Part::Terminal(terminal) => vec![store.letters(letters(terminal))],
                _ => Vec::new(),
            })
            .collect();
        let mut groups = Vec::new();
        Graph::new(bounds.parts.len(), bounds.indices().flat_map(whole)).for_each_component(|members| {
            if words[members[0]].is_empty() && bounds.context[members[0]] <= MAX_SENTENCE_LENGTH {
                groups.push(members.to_vec());
            }
        });
        groups.sort_by_key(|members| Reverse(bounds.context[members[0]]));
        Self { longest: bounds.longest(), bounds, groups, words }
    }

    /// Returns the length of the shortest sentence, or [`INFINITE`] if there is none.
    pub fn shortest(&self) -> usize {
        self.bounds.shortest[self.bounds.start]
    }

    /// Whether no sentence has this length or more.
    pub fn ends_before(&self, length: usize) -> bool {
        self.shortest() == INFINITE || self.longest < length
    }

    /// Returns the sentences of one length. It must be called for each length in turn, from the shortest or before.
    pub fn of_length(
        &mut self,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Result<Words, Exhausted> {
        if length > MAX_SENTENCE_LENGTH {
            return Err(Exhausted);
        }
        if length < self.shortest() || self.ends_before(length) {
            return Ok(Words::NONE);
        }
        budget.spend(self.groups.len())?;
        for members in &self.groups {
            let own = length.checked_sub(self.bounds.context[members[0]]);
            let Some(own) = own.filter(|&own| own >= self.bounds.shortest[members[0]]) else { continue };
            let mut all = if own == 0 { Words::EMPTY } else { Words::NONE };
            for &part in members {
                let words = self.derive(part, own, store, budget)?;
                all = store.union(all, words, budget)?;
            }
            members.iter().for_each(|&part| self.words[part].push(all));
        }
        Ok(self.known(self.bounds.start, length))
    }

    fn derive(
        &self,
        part: usize,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Result<Words, Exhausted> {
        let mut all = Words::NONE;
        match self.bounds.parts[part] {
            Part::Pair(first, rest) => {
                let lengths = (self.bounds.shortest[first]..=length - self.bounds.shortest[rest])
                    .take(self.words[first].len());
                for own in lengths {
                    budget.spend(1)?;
                    let words =
                        store.product(self.known(first, own), self.known(rest, length - own), budget)?;
                    all = store.union(all, words, budget)?;
                }
            }
            _ => {
                for (member, _) in self.bounds.below(part) {
                    all = store.union(all, self.known(member, length), budget)?;
                }
            }
        }
        Ok(all)
    }

    fn known(&self, part: usize, length: usize) -> Words {
        let index = length.checked_sub(self.bounds.shortest[part]);
        index.and_then(|index| self.words[part].get(index).copied()).unwrap_or(Words::NONE)
    }
}
