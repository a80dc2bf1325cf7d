//! The items that a kernel implies, and where each gets its lookaheads from.

use super::{Automaton, State, StateId, offsets};
use crate::bnf::{Bnf, Item, Nonterminal};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, IdVec};

/// Computes the LR(0) closures of many kernels, reusing its buffers.
pub struct Closer<'b> {
    bnf: &'b Bnf,
    items: Vec<Item>,
    /// For each nonterminal, the number of the last closure that added its productions.
    seen: IdVec<Nonterminal, u32>,
    count: u32,
}

impl<'b> Closer<'b> {
    pub fn new(bnf: &'b Bnf) -> Self {
        Self { bnf, items: Vec::new(), seen: IdVec::filled(0, bnf.origins.len()), count: 0 }
    }

    /// Returns the kernel's items, then those that they imply.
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
                self.items.extend(bnf.initial_items(head));
            }
        }
        &self.items
    }
}

/// Returns the slot that holds an item's lookaheads within its state. Each kernel item has a slot. After those, each
/// nonterminal of the closure has one that all its productions share.
pub(super) fn slot(bnf: &Bnf, state: &State, item: Item) -> usize {
    let of_head = || state.kernel.len() + state.goto_index(bnf.head(item)).unwrap_or(0);
    state.kernel.binary_search(&item).unwrap_or_else(|_| of_head())
}

/// Returns each slot's spontaneous lookaheads, and an edge from each slot to each that it inherits from.
pub(super) fn flow(bnf: &Bnf, state: &State, items: &[Item]) -> (Vec<AtomSet>, Vec<(usize, usize)>) {
    let mut own = vec![AtomSet::default(); state.kernel.len() + state.gotos.len()];
    let mut edges = Vec::new();
    for &item in items {
        let Some(goto) = bnf.next_nonterminal(item).and_then(|next| state.goto_index(next)) else { continue };
        let target = state.kernel.len() + goto;
        own[target] = own[target].union(bnf.first_of_rest(item.advanced()));
        edges.extend(bnf.rest_is_nullable(item.advanced()).then(|| (target, slot(bnf, state, item))));
    }
    (own, edges)
}

/// Lists each state's closure with every item's lookaheads: LALR(1) ones in an LR(0) automaton, LR(1) ones in a
/// canonical one. Building a table needs only those of the reductions, so this is for showing states.
pub fn item_lookaheads(
    bnf: &Bnf,
    automaton: &Automaton,
    budget: &mut Budget,
) -> Result<IdVec<StateId, Vec<(Item, AtomSet)>>, Exhausted> {
    let (states, mut closer) = (&automaton.states, Closer::new(bnf));
    let (starts, _) = offsets(states, |state| state.kernel.len() + state.gotos.len());
    let at = |id: StateId, item: Item| starts[id] + slot(bnf, &states[id], item);
    let (mut sets, mut edges) = (Vec::new(), Vec::new());
    for (id, state) in states.iter() {
        let items = closer.close(&state.kernel);
        budget.spend(items.len())?;
        let (own, within) = flow(bnf, state, items);
        sets.extend(own);
        edges.extend(within.into_iter().map(|(target, from)| (starts[id] + target, starts[id] + from)));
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
