//! The items that a kernel implies, and where each gets its lookaheads from.

use super::{Automaton, State, StateId};
use crate::bnf::{Bnf, Item, Nonterminal};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, IdVec};

/// Closes many kernels without allocating.
pub struct Closer<'b> {
    bnf: &'b Bnf,
    items: Vec<Item>,
    /// For each nonterminal, the last closure that took it in.
    seen: IdVec<Nonterminal, u32>,
    count: u32,
}

impl<'b> Closer<'b> {
    pub fn new(bnf: &'b Bnf) -> Self {
        Self { bnf, items: Vec::new(), seen: IdVec::filled(0, bnf.origins.len()), count: 0 }
    }

    /// The kernel's items, then those that they imply.
    pub fn close(&mut self, kernel: &[Item]) -> &[Item] {
        let bnf = self.bnf;
        self.count += 1;
        self.items.clear();
        self.items.extend(kernel);
        let mut next = 0;
        while let Some(&item) = self.items.get(next) {
            next += 1;
            if let Some(head) = bnf.next_nonterminal(item).filter(|&head| self.seen[head] != self.count) {
                self.seen[head] = self.count;
                self.items
                    .extend(bnf.productions_of(head).map(|production| bnf.productions[production].first));
            }
        }
        &self.items
    }
}

/// Where an item's lookaheads are kept within its state: each kernel item has a place, and after those each
/// nonterminal of the closure has one for all its productions.
pub(super) fn place(bnf: &Bnf, state: &State, item: Item) -> usize {
    let of_head = || state.kernel.len() + state.goto_index(bnf.head(item)).unwrap_or(0);
    state.kernel.binary_search(&item).unwrap_or_else(|_| of_head())
}

/// The lookaheads that the state's own items give each place, and the places that each inherits from.
pub(super) fn flow(bnf: &Bnf, state: &State, items: &[Item]) -> (Vec<AtomSet>, Vec<(usize, usize)>) {
    let mut own = vec![AtomSet::default(); state.kernel.len() + state.gotos.len()];
    let mut edges = Vec::new();
    for &item in items {
        let Some(goto) = bnf.next_nonterminal(item).and_then(|next| state.goto_index(next)) else { continue };
        let heir = state.kernel.len() + goto;
        own[heir] = own[heir].union(bnf.first_of_rest(item.advanced()));
        edges.extend(bnf.rest_is_nullable(item.advanced()).then(|| (heir, place(bnf, state, item))));
    }
    (own, edges)
}

/// Each state's closure, with every item's lookaheads: LALR(1) ones in an LR(0) automaton, LR(1) ones in a
/// canonical one. Building a table needs only those of the reductions, so this is for showing states.
pub fn item_lookaheads(
    bnf: &Bnf,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<IdVec<StateId, Vec<(Item, AtomSet)>>, Exhausted> {
    let (states, mut closer) = (&automaton.states, Closer::new(bnf));
    let mut starts: IdVec<StateId, usize> = IdVec::default();
    states.values().fold(0, |start, state| {
        starts.push(start);
        start + state.kernel.len() + state.gotos.len()
    });
    let at = |id: StateId, item: Item| starts[id] + place(bnf, &states[id], item);
    let (mut sets, mut edges) = (Vec::new(), Vec::new());
    for (id, state) in states.iter() {
        let items = closer.close(&state.kernel);
        budget.spend(items.len())?;
        let (own, within) = flow(bnf, state, items);
        sets.extend(own);
        edges.extend(within.into_iter().map(|(heir, from)| (starts[id] + heir, starts[id] + from)));
        for &item in items {
            edges.extend(state.successors(bnf, item).map(|next| (at(next, item.advanced()), at(id, item))));
        }
    }
    sets[0] = AtomSet::of(Atom::END);
    Graph::new(sets.len(), edges).close(&mut sets);
    let mut items = |(id, state): (StateId, &State)| {
        closer.close(&state.kernel).iter().map(|&item| (item, sets[at(id, item)].clone())).collect()
    };
    Ok(states.iter().map(&mut items).collect())
}
