//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Lookaheads belong to the automaton's edges on nonterminals. An edge *reads* what can be shifted after it, also
//! past nullable nonterminals. It *includes* the edge of each production that it can end. A reduction *looks back*
//! at the edges that it can take. Each relation is closed in one pass over its components.

use rustc_hash::FxHashMap;

use super::{State, StateId};
use crate::bnf::{Bnf, ProductionId, Symbol};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

type States = IdVec<StateId, State>;

/// Pairs of numbers: of two edges, or of a reduction and an edge.
type Relation = Vec<(u32, u32)>;

pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut States, budget: &mut Budget) -> Result<(), Exhausted> {
    let mut follow = read_sets(bnf, states, budget)?;
    let (includes, lookbacks) = relations(bnf, states, budget)?;
    Graph::new(follow.len(), includes.into_iter().map(|(from, to)| (from as usize, to as usize)))
        .close(&mut follow);

    // A keyword's reduction looks back at hundreds of edges, but these have few distinct sets.
    let mut distinct = FxHashMap::default();
    let twins =
        Vec::from_iter(follow.iter().enumerate().map(|(edge, set)| *distinct.entry(set).or_insert(edge)));
    let (first_reduction, reductions) = numbering(states, |state| state.reductions.len());
    let lookbacks =
        Graph::new(reductions, lookbacks.into_iter().map(|(from, to)| (from as usize, twins[to as usize])));
    let (mut union, mut last_user) = (Union::default(), vec![usize::MAX; follow.len()]);
    for id in states.ids() {
        for (reduction, (production, lookaheads)) in (first_reduction[id]..).zip(&mut states[id].reductions) {
            let fresh = lookbacks
                .successors(reduction)
                .filter(|&edge| std::mem::replace(&mut last_user[edge], reduction) != reduction);
            fresh.for_each(|edge| union.add(&follow[edge]));
            *lookaheads =
                if *production == ProductionId::accept() { AtomSet::of(Atom::END) } else { union.take() };
        }
        budget.spend(1)?;
    }
    Ok(())
}

/// *Includes* and *looks back*, by following each production from each state that can start it.
fn relations(bnf: &Bnf, states: &States, budget: &mut Budget) -> Result<(Relation, Relation), Exhausted> {
    let first_edge = numbering(states, |state| state.gotos.len()).0;
    let first_reduction = numbering(states, |state| state.reductions.len()).0;
    let lone_atom = |production| match bnf.next(bnf.productions[production].first) {
        Some(first @ Symbol::Terminal(_)) if bnf.length(production) == 1 && bnf.first(first).len() == 1 => {
            bnf.first(first).first()
        }
        _ => None,
    };
    let lone_atoms: IdVec<ProductionId, Option<Atom>> = bnf.productions.ids().map(lone_atom).collect();
    let reduction = |at: StateId, production| {
        let index = states[at].reductions.binary_search_by_key(&production, |reduction| reduction.0).ok()?;
        Some((first_reduction[at] + index) as u32)
    };
    let mut shifts = IdVec::filled(StateId::new(0), bnf.alphabet.atoms().len());
    let (mut includes, mut lookbacks, mut here, mut next) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (from, state) in states.iter() {
        state.shifts.iter().for_each(|&(atom, target)| shifts[atom] = target);
        for (edge, &(head, _)) in (first_edge[from] as u32..).zip(&state.gotos) {
            budget.spend(bnf.productions_of(head).len())?;
            for production in bnf.productions_of(head) {
                // In real grammars most of these are one keyword.
                if let Some(atom) = lone_atoms[production] {
                    lookbacks.extend(reduction(shifts[atom], production).map(|reduction| (reduction, edge)));
                    continue;
                }
                here.push(from);
                for item in bnf.items_of(production).filter(|&item| bnf.next(item).is_some()) {
                    budget.spend(here.len())?;
                    let last = bnf.next_nonterminal(item).filter(|_| bnf.rest_is_nullable(item.advanced()));
                    for at in here.drain(..) {
                        let index = last.and_then(|last| states[at].goto_index(last));
                        includes.extend(index.map(|index| ((first_edge[at] + index) as u32, edge)));
                        next.extend(states[at].successors(bnf, item));
                    }
                    next.sort_unstable();
                    next.dedup();
                    std::mem::swap(&mut here, &mut next);
                }
                lookbacks.extend(here.drain(..).filter_map(|at| Some((reduction(at, production)?, edge))));
            }
        }
    }
    Ok((includes, lookbacks))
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
