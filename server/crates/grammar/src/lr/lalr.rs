//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Lookaheads belong to the automaton's edges on nonterminals. An edge *reads* what can be shifted after it, also
//! past nullable nonterminals. It *includes* the edge of each production that it can end. A reduction *looks back*
//! at the edges that it can take. Each relation is closed in one pass over its components.

use super::{State, StateId};
use crate::bnf::{Bnf, ProductionId};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

type States = IdVec<StateId, State>;

pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut States, budget: &mut Budget) -> Result<(), Exhausted> {
    let (first_edge, edges) = numbering(states, |state| state.gotos.len());
    let (first_reduction, reductions) = numbering(states, |state| state.reductions.len());
    let mut follow = read_sets(bnf, states, budget)?;

    let (mut includes, mut lookbacks) = (Vec::new(), Vec::new());
    let (mut here, mut next) = (Vec::new(), Vec::new());
    for (from, state) in states.iter() {
        for (edge, &(head, _)) in (first_edge[from]..).zip(&state.gotos) {
            for production in bnf.productions_of(head) {
                here.clear();
                here.push(from);
                for item in bnf.items_of(production).filter(|&item| bnf.next(item).is_some()) {
                    budget.spend(here.len())?;
                    for at in here.drain(..) {
                        let last =
                            bnf.next_nonterminal(item).filter(|_| bnf.rest_is_nullable(item.advanced()));
                        includes.extend(
                            last.and_then(|last| states[at].goto_index(last))
                                .map(|index| (first_edge[at] + index, edge)),
                        );
                        next.extend(states[at].successors(bnf, item));
                    }
                    next.sort_unstable();
                    next.dedup();
                    std::mem::swap(&mut here, &mut next);
                }
                let index = |at: StateId| {
                    states[at].reductions.binary_search_by_key(&production, |reduction| reduction.0).ok()
                };
                lookbacks.extend(
                    here.iter()
                        .filter_map(|&at| Some(((first_reduction[at] + index(at)?) as u32, edge as u32))),
                );
            }
        }
    }
    Graph::new(edges, includes).close(&mut follow);

    let lookbacks =
        Graph::new(reductions, lookbacks.into_iter().map(|(from, to)| (from as usize, to as usize)));
    let mut union = Union::default();
    for id in states.ids() {
        for (reduction, (production, lookaheads)) in (first_reduction[id]..).zip(&mut states[id].reductions) {
            lookbacks.successors(reduction).for_each(|edge| union.add(&follow[edge]));
            *lookaheads =
                if *production == ProductionId::accept() { AtomSet::of(Atom::END) } else { union.take() };
        }
        budget.spend(1)?;
    }
    Ok(())
}

/// Where each state's share of one long list starts, and the list's length.
fn numbering(states: &States, share: impl Fn(&State) -> usize) -> (IdVec<StateId, usize>, usize) {
    let mut total = 0;
    let start = |state| {
        total += share(state);
        total - share(state)
    };
    (states.values().map(start).collect(), total)
}

/// What an edge reads depends only on where it leads, so it is worked out for each state.
fn read_sets(bnf: &Bnf, states: &States, budget: &mut Budget) -> Result<Vec<AtomSet>, Exhausted> {
    let (mut read, mut reads, mut union) = (Vec::new(), Vec::new(), Union::default());
    for (id, state) in states.iter() {
        budget.spend(1)?;
        state
            .shifts
            .iter()
            .map(|shift| shift.0)
            .chain(state.accepts().then_some(Atom::END))
            .for_each(|atom| union.insert(atom));
        read.push(union.take());
        reads.extend(
            state.gotos.iter().filter(|goto| bnf.nullable(goto.0)).map(|goto| (id.index(), goto.1.index())),
        );
    }
    Graph::new(states.len(), reads).close(&mut read);
    Ok(states.values().flat_map(|state| &state.gotos).map(|goto| read[goto.1.index()].clone()).collect())
}
