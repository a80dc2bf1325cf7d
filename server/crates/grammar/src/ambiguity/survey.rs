//! What the search needs to know of each nonterminal: its shortest phrase and context, and what can follow it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bnf::{Bnf, Item, Nonterminal, Origin, ProductionId, Symbol};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Grammar, Id, IdVec, NodeId, Shortest, Union};

pub(super) struct Survey<'a> {
    pub grammar: &'a Grammar,
    pub bnf: &'a Bnf,
    shortest: &'a Shortest,
    lengths: IdVec<Nonterminal, u32>,
    /// How many tokens its shortest context has, and the use that gives it. `None` if the start does not reach it.
    contexts: IdVec<Nonterminal, Option<(u32, Item)>>,
    /// From each nonterminal to the items that wait for it, where the start reaches them.
    uses: Graph,
    pub follow: IdVec<Nonterminal, AtomSet>,
    /// A nonterminal can only start with those of a lower rank, or of its own.
    ranks: IdVec<Nonterminal, usize>,
}

impl<'a> Survey<'a> {
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf, shortest: &'a Shortest) -> Self {
        let length = |&origin| shortest.length(node_of(grammar, origin)).unwrap_or(u32::MAX);
        let (lengths, count) = (bnf.origins.values().map(length).collect(), bnf.origins.len());
        let (contexts, follow, ranks) = (IdVec::filled(None, count), IdVec::default(), ranks(bnf));
        let mut survey =
            Self { grammar, bnf, shortest, lengths, contexts, uses: Graph::new(0, []), follow, ranks };
        let uses = survey.solve_contexts();
        survey.uses = Graph::new(count, uses.iter().map(|(used, item)| (used.index(), item.index())));
        survey.solve_follow();
        survey
    }

    /// The nonterminals at which one token does not choose a production. No other can be a fork.
    pub fn forks(&self) -> impl Iterator<Item = Nonterminal> {
        let (bnf, mut seen) = (self.bnf, Union::default());
        bnf.origins.ids().filter(move |&head| {
            let overlaps = |production: ProductionId| {
                let item = bnf.productions[production].first;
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
                && bnf.productions_of(head).any(overlaps);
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

    /// The symbols before the dot.
    pub fn before(&self, item: Item) -> impl Iterator<Item = Symbol> {
        self.bnf.body(self.bnf.production(item)).take(self.bnf.dot(item))
    }

    /// The symbols after the one that follows the dot.
    pub fn after(&self, item: Item) -> impl Iterator<Item = Symbol> + Clone {
        let last = self.bnf.productions[self.bnf.production(item)].last;
        (item.index() + 1..last.index()).filter_map(|at| self.bnf.next(Item::new(at)))
    }

    /// The shortest phrase of some symbols.
    pub fn write(
        &self,
        symbols: impl IntoIterator<Item = Symbol>,
        budget: &mut Budget,
    ) -> Result<Vec<Atom>, Exhausted> {
        let mut terminals = Vec::new();
        for symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => terminals.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let node = node_of(self.grammar, self.bnf.origins[nonterminal]);
                    self.shortest.write(self.grammar, node, &mut terminals, budget)?;
                }
            }
        }
        Ok(terminals.into_iter().filter_map(|it| self.pick(self.bnf.alphabet.atoms_of(it))).collect())
    }

    /// One that can be printed, if there is one.
    pub fn pick(&self, atoms: &AtomSet) -> Option<Atom> {
        let mut legible = "a0A".chars().chain('!'..='~').filter_map(|it| self.bnf.alphabet.atom_of_char(it));
        (atoms.len() > 1).then(|| legible.find(|&atom| atoms.contains(atom))).flatten().or(atoms.first())
    }

    /// Dijkstra's algorithm, from the start down. Returns each use that it met.
    fn solve_contexts(&mut self) -> Vec<(Nonterminal, Item)> {
        let (bnf, mut uses) = (self.bnf, Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0u32, bnf.productions[ProductionId::accept()].first))]);
        while let Some(Reverse((length, through))) = queue.pop() {
            let Some(head) = bnf.next_nonterminal(through).filter(|&head| self.contexts[head].is_none())
            else {
                continue;
            };
            self.contexts[head] = Some((length, through));
            for production in bnf.productions_of(head) {
                let whole = length.saturating_add(self.length(bnf.body(production)));
                for item in bnf.items_of(production).filter(|_| whole < u32::MAX) {
                    let Some(used) = bnf.next_nonterminal(item) else { continue };
                    uses.push((used, item));
                    if self.contexts[used].is_none() {
                        queue.push(Reverse((whole - self.lengths[used], item)));
                    }
                }
            }
        }
        uses
    }

    fn solve_follow(&mut self) {
        let (bnf, mut union) = (self.bnf, Union::default());
        let (mut follow, mut edges) = (Vec::new(), Vec::new());
        for used in bnf.origins.ids() {
            if used == bnf.nonterminal_of(self.grammar.start()) {
                union.insert(Atom::END);
            }
            for rest in self.uses(used).map(Item::advanced) {
                union.add(bnf.first_of_rest(rest));
                edges.extend(bnf.rest_is_nullable(rest).then(|| (used.index(), bnf.head(rest).index())));
            }
            follow.push(union.take());
        }
        Graph::new(follow.len(), edges).close(&mut follow);
        self.follow = follow.into();
    }
}

/// A node with the same shortest phrase.
fn node_of(grammar: &Grammar, origin: Origin) -> NodeId {
    match origin {
        Origin::Rule(rule) => grammar.body(rule),
        Origin::Start => grammar.body(grammar.start()),
        Origin::Part(node) => node,
        Origin::Rounds(node, _) => grammar.children(node)[0],
    }
}

fn ranks(bnf: &Bnf) -> IdVec<Nonterminal, usize> {
    let corners = bnf.productions.values().flat_map(|production| {
        bnf.leading(production.first).filter_map(|symbol| match symbol {
            Symbol::Nonterminal(corner) => Some((production.head.index(), corner.index())),
            Symbol::Terminal(_) => None,
        })
    });
    let (mut ranks, mut rank) = (vec![0; bnf.origins.len()], 0);
    Graph::new(ranks.len(), corners).for_each_component(|members| {
        members.iter().for_each(|&member| ranks[member] = rank);
        rank += 1;
    });
    ranks.into()
}
