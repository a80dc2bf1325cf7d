//! What the search needs to know of each nonterminal: its shortest phrase and context, and what can follow it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bnf::{Bnf, Item, Nonterminal, Origin, ProductionId, Symbol};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Grammar, Id, IdVec, Shortest, Union};

pub(super) struct SymbolInfo<'a> {
    pub grammar: &'a Grammar,
    pub bnf: &'a Bnf,
    shortest: &'a Shortest,
    lengths: IdVec<Nonterminal, u32>,
    /// How many tokens surround it in a shortest sentence, and its use there. `None` if the start does not reach it.
    contexts: IdVec<Nonterminal, Option<(u32, Item)>>,
    /// From each nonterminal to the reachable items that have it after their dot.
    uses: Graph,
    pub follow: IdVec<Nonterminal, AtomSet>,
    /// A topological order of left corners: a nonterminal can only start with those of its own rank or a lower one.
    ranks: IdVec<Nonterminal, usize>,
}

impl<'a> SymbolInfo<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf, shortest: &'a Shortest) -> Self {
        let length = |origin: &Origin| shortest.length(origin.representative(grammar)).unwrap_or(u32::MAX);
        let (lengths, count) = (bnf.origins.values().map(length).collect(), bnf.origins.len());
        let (contexts, follow, ranks) = (IdVec::filled(None, count), IdVec::default(), ranks(bnf));
        let mut info =
            Self { grammar, bnf, shortest, lengths, contexts, uses: Graph::new(0, []), follow, ranks };
        let reached = info.solve_contexts();
        let items = reached.iter().flat_map(|&production| bnf.items_of(production));
        let uses = items.filter_map(|item| Some((bnf.next_nonterminal(item)?.index(), item.index())));
        Self { uses: Graph::new(count, uses), follow: bnf.follow_sets(reached.into_iter()), ..info }
    }

    /// Lists the nonterminals whose productions overlap in FIRST+. No other can be a fork.
    pub fn forks(&self) -> impl Iterator<Item = Nonterminal> {
        let (bnf, mut seen) = (self.bnf, Union::default());
        bnf.origins.ids().filter(move |&head| {
            let overlaps = |item| {
                let mut first = bnf.first_of_rest(item).clone();
                if bnf.rest_is_nullable(item) {
                    first = first.union(&self.follow[head]);
                }
                let is_shared = !seen.shared_with(&first).is_empty();
                seen.add(&first);
                is_shared
            };
            let is_fork = self.contexts[head].is_some()
                && bnf.productions_of(head).len() > 1
                && bnf.initial_items(head).any(overlaps);
            seen.take();
            is_fork
        })
    }

    pub fn length(&self, symbols: impl IntoIterator<Item = Symbol>) -> u32 {
        let length = |symbol| match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.lengths[nonterminal],
        };
        symbols.into_iter().map(length).fold(0, u32::saturating_add)
    }

    pub fn context(&self, nonterminal: Nonterminal) -> Option<(u32, Item)> {
        self.contexts[nonterminal]
    }

    pub fn uses(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Item> {
        self.uses.successors(nonterminal.index()).map(Item::new)
    }

    pub fn rank(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(nonterminal) => Some(self.ranks[nonterminal]),
        }
    }

    /// Returns the shortest phrase of some symbols.
    pub fn shortest_phrase(
        &self,
        symbols: impl IntoIterator<Item = Symbol>,
        budget: &mut Budget,
    ) -> Result<Vec<Atom>, Exhausted> {
        let mut terminals = Vec::new();
        for symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let node = self.bnf.origins[nonterminal].representative(self.grammar);
                    self.shortest.write(self.grammar, node, &mut terminals, budget)?;
                }
            }
        }
        Ok(terminals
            .into_iter()
            .filter_map(|it| self.bnf.alphabet.pick(self.bnf.alphabet.atoms_of(it)))
            .collect())
    }

    /// Finds the shortest contexts by Dijkstra's algorithm, from the start down. Returns the productions that it met.
    fn solve_contexts(&mut self) -> Vec<ProductionId> {
        let (bnf, mut reached) = (self.bnf, Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0u32, bnf.productions[ProductionId::accept()].first))]);
        while let Some(Reverse((length, through))) = queue.pop() {
            let Some(head) = bnf.next_nonterminal(through).filter(|&it| self.contexts[it].is_none()) else {
                continue;
            };
            self.contexts[head] = Some((length, through));
            for production in bnf.productions_of(head) {
                let whole = length.saturating_add(self.length(bnf.body(production)));
                if whole == u32::MAX {
                    continue;
                }
                reached.push(production);
                for item in bnf.items_of(production) {
                    if let Some(used) = bnf.next_nonterminal(item).filter(|&it| self.contexts[it].is_none()) {
                        queue.push(Reverse((whole - self.lengths[used], item)));
                    }
                }
            }
        }
        reached
    }
}

fn ranks(bnf: &Bnf) -> IdVec<Nonterminal, usize> {
    let corners = bnf.productions.values().flat_map(|production| {
        bnf.leading(production.first).filter_map(|symbol| match symbol {
            Symbol::Nonterminal(corner) => Some((production.head.index(), corner.index())),
            Symbol::Terminal(_) => None,
        })
    });
    Graph::new(bnf.origins.len(), corners).component_numbers().into()
}
