//! Walks an automaton backwards: from a state to those before it, and from an item to those that called for it.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::bnf::{Bnf, Item, Nonterminal, Origin, Symbol};
use crate::graph::Graph;
use crate::lr::{Action, Closer, StateId, Table};
use crate::{Budget, Exhausted, Grammar, Id, IdVec, NodeId, Shortest};

pub struct Walker<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) bnf: &'a Bnf,
    pub(super) table: &'a Table,
    pub(super) shortest: &'a Shortest,
    before: Graph,
    /// The cost of the cheapest way from the start, and the state before on that way.
    pub(super) from_start: IdVec<StateId, Option<(u64, StateId)>>,
    callers: IdVec<StateId, OnceCell<Vec<(Nonterminal, Item)>>>,
}

impl<'a> Walker<'a> {
    pub fn new(
        grammar: &'a Grammar,
        bnf: &'a Bnf,
        table: &'a Table,
        shortest: &'a Shortest,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let states = &table.automaton.states;
        let (from_start, callers) =
            (IdVec::filled(None, states.len()), IdVec::filled(OnceCell::new(), states.len()));
        let mut walker =
            Self { grammar, bnf, table, shortest, before: Graph::new(0, []), from_start, callers };
        let start = StateId::new(0);
        let (mut edges, mut queue) = (Vec::new(), BinaryHeap::from([Reverse((0, start))]));
        walker.from_start[start] = Some((0, start));
        while let Some(Reverse((cost, id))) = queue.pop() {
            let state = &states[id];
            budget.spend(1 + (state.shifts.len() + state.gotos.len()) / 4)?;
            let is_kept = |atom| matches!(table.actions(id, atom).next(), Some(Action::Shift(_)));
            let shifted = state.shifts.iter().filter(|shift| is_kept(shift.0)).map(|shift| shift.1);
            for next in shifted.chain(state.gotos.iter().map(|goto| goto.1)) {
                edges.push((next.index(), id.index()));
                // All edges into a state cost the same, so the first to arrive is the cheapest.
                if walker.from_start[next].is_none() {
                    let cost = cost + walker.cost_into(next);
                    walker.from_start[next] = Some((cost, id));
                    queue.push(Reverse((cost, next)));
                }
            }
        }
        edges.dedup();
        Ok(Self { before: Graph::new(states.len(), edges), ..walker })
    }

    /// The nearest to the start come first.
    pub(super) fn states_before(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.before.successors(state.index()).map(StateId::new)
    }

    /// The state's items that have the head of `item` after their dot.
    pub(super) fn callers(&self, state: StateId, item: Item) -> impl Iterator<Item = Item> + '_ {
        let all = self.callers[state].get_or_init(|| {
            let mut closer = Closer::new(self.bnf);
            let items = closer.close(&self.table.automaton.states[state].kernel).iter().copied();
            let mut all = Vec::from_iter(items.filter_map(|it| Some((self.bnf.next_nonterminal(it)?, it))));
            all.sort_unstable();
            all
        });
        let head = self.bnf.head(item);
        all[all.partition_point(|it| it.0 < head)..].iter().take_while(move |it| it.0 == head).map(|it| it.1)
    }

    /// A node whose shortest sentence the nonterminal derives.
    pub(super) fn node_of(&self, nonterminal: Nonterminal) -> NodeId {
        match self.bnf.origins[nonterminal] {
            Origin::Rule(rule) => self.grammar.body(rule),
            Origin::Start => self.grammar.body(self.grammar.start()),
            Origin::Part(node) => node,
            Origin::Rounds(node, _) => self.grammar.children(node)[0],
        }
    }

    /// Tokens count most, but an empty symbol is not free.
    fn cost(&self, symbol: Symbol) -> u64 {
        let tokens = match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(it) => self.shortest.length(self.node_of(it)).unwrap_or(u32::MAX),
        };
        1 + 4 * u64::from(tokens)
    }

    pub(super) fn cost_into(&self, state: StateId) -> u64 {
        self.bnf.next(back(self.table.automaton.states[state].kernel[0])).map_or(0, |it| self.cost(it))
    }

    pub(super) fn cost_of_rest(&self, item: Item) -> u64 {
        self.rest(item).map(|symbol| self.cost(symbol)).sum()
    }

    /// The symbols after the dot.
    pub(super) fn rest(&self, item: Item) -> impl Iterator<Item = Symbol> + '_ {
        (item.index()..).map_while(|index| self.bnf.next(Item::new(index)))
    }
}

/// With the dot one symbol earlier.
pub(super) fn back(item: Item) -> Item {
    Item::new(item.index() - 1)
}

/// Dijkstra's algorithm. `expand` lists the next vertices with their costs, or says that this one is the goal.
pub(super) fn cheapest_way<V: Copy + Eq + Hash>(
    start: V,
    budget: &mut Budget,
    mut expand: impl FnMut(V, &mut Vec<(u64, V)>) -> bool,
) -> Result<Option<Vec<V>>, Exhausted> {
    let (mut offered, mut queue) = (vec![(start, start)], BinaryHeap::from([Reverse((0, 0))]));
    let (mut came_from, mut next) = (FxHashMap::default(), Vec::new());
    while let Some(Reverse((cost, index))) = queue.pop() {
        let (vertex, from) = offered[index];
        let Entry::Vacant(unseen) = came_from.entry(vertex) else { continue };
        unseen.insert(from);
        if expand(vertex, &mut next) {
            let mut way = Vec::from_iter(std::iter::successors(Some(vertex), |it| {
                (*it != start).then(|| came_from[it])
            }));
            way.reverse();
            return Ok(Some(way));
        }
        budget.spend(1 + 2 * next.len())?;
        for (more, successor) in next.drain(..).filter(|(_, it)| !came_from.contains_key(it)) {
            queue.push(Reverse((cost + more, offered.len())));
            offered.push((successor, vertex));
        }
    }
    Ok(None)
}
