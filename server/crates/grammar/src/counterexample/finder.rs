//! Walks an automaton backwards: from a state to its predecessors, and from an item to its callers.

use std::cell::{OnceCell, RefCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::bnf::{Bnf, Item, Nonterminal, Symbol};
use crate::graph::Graph;
use crate::lr::{Closer, StateId, Table};
use crate::{Atom, Budget, Exhausted, Grammar, Id, IdVec, Shortest};

/// The states of a parser's stack, from the state of the conflict back to the start state.
pub(super) type Path = Vec<StateId>;

/// For a state, two of its items and a lookahead: the path that fits them, and the steps that its search took.
type KnownPaths = FxHashMap<(StateId, [Item; 2], Atom), (Option<Path>, usize)>;

/// Finds counterexamples for the conflicts of one table, and holds what their searches share.
pub struct CounterexampleFinder<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) bnf: &'a Bnf,
    pub(super) table: &'a Table,
    pub(super) shortest: &'a Shortest,
    before: Graph,
    /// The cost of the cheapest way from the start, and the state before on that way.
    pub(super) from_start: IdVec<StateId, Option<(u64, StateId)>>,
    callers: IdVec<StateId, OnceCell<Vec<(Nonterminal, Item)>>>,
    pub(super) known_paths: RefCell<KnownPaths>,
}

impl<'a> CounterexampleFinder<'a> {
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
        let (before, known_paths) = (Graph::new(0, []), RefCell::default());
        let mut finder = Self { grammar, bnf, table, shortest, before, from_start, callers, known_paths };
        let start = StateId::new(0);
        let (mut edges, mut queue) = (Vec::new(), BinaryHeap::from([Reverse((0, start))]));
        finder.from_start[start] = Some((0, start));
        while let Some(Reverse((cost, id))) = queue.pop() {
            let state = &states[id];
            budget.spend(1 + (state.shifts.len() + state.gotos.len()) / 4)?;
            for next in table.successors(id) {
                edges.push((next.index(), id.index()));
                // All edges into a state cost the same, so the first to arrive is the cheapest.
                if finder.from_start[next].is_none() {
                    let cost = cost + finder.cost_into(next);
                    finder.from_start[next] = Some((cost, id));
                    queue.push(Reverse((cost, next)));
                }
            }
        }
        edges.dedup();
        Ok(Self { before: Graph::new(states.len(), edges), ..finder })
    }

    /// Lists the state's predecessors, those nearest to the start first.
    pub(super) fn states_before(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.before.successors(state.index()).map(StateId::new)
    }

    /// Lists the state's items that have the head of `item` after their dot.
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

    /// Says how much a symbol lengthens an example. Its tokens count most, but an empty symbol is not free.
    fn cost(&self, symbol: Symbol) -> u64 {
        let tokens = match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(it) => {
                self.shortest.length(self.bnf.origins[it].representative(self.grammar)).unwrap_or(u32::MAX)
            }
        };
        1 + 4 * u64::from(tokens)
    }

    /// Returns the cost of the symbol on which the state is entered.
    pub(super) fn cost_into(&self, state: StateId) -> u64 {
        self.bnf.next(self.table.automaton.states[state].kernel[0].retreated()).map_or(0, |it| self.cost(it))
    }

    pub(super) fn cost_of_rest(&self, item: Item) -> u64 {
        self.bnf.rest(item).map(|symbol| self.cost(symbol)).sum()
    }
}

/// Finds a cheapest path by Dijkstra's algorithm. `expand` lists a vertex's successors with their costs, and returns
/// whether the vertex is a goal.
pub(super) fn cheapest_path<V: Copy + Eq + Hash>(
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
            let mut path = Vec::from_iter(std::iter::successors(Some(vertex), |it| {
                (*it != start).then(|| came_from[it])
            }));
            path.reverse();
            return Ok(Some(path));
        }
        budget.spend(1 + 2 * next.len())?;
        for (more, successor) in next.drain(..).filter(|(_, it)| !came_from.contains_key(it)) {
            queue.push(Reverse((cost + more, offered.len())));
            offered.push((successor, vertex));
        }
    }
    Ok(None)
}
