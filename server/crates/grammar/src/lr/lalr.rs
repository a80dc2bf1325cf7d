//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! Lookaheads belong to the automaton's edges on nonterminals. An edge *reads* what can be shifted after it, also
//! past nullable nonterminals. It *includes* the edge of each production that it can end. A reduction *looks back*
//! at the edges that it can take. Each relation is closed in one pass over its components.

use rustc_hash::FxHashMap;

use super::{State, StateId};
use crate::bnf::{Bnf, Nonterminal, ProductionId, Symbol};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

type States = IdVec<StateId, State>;

/// Pairs of numbers: of two edges, or of a reduction and an edge.
type Relation = Vec<(u32, u32)>;

/// Edges that lead to the same reductions of one keyword each get a vertex of their own, after those of the edges.
struct Relations {
    includes: Relation,
    lookbacks: Relation,
    vertices: usize,
}

pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut States, budget: &mut Budget) -> Result<(), Exhausted> {
    let graph = |vertices, pairs: Relation| {
        Graph::new(vertices, pairs.into_iter().map(|(from, to)| (from as usize, to as usize)))
    };
    let mut follow = read_sets(bnf, states, budget)?;
    let Relations { includes, lookbacks, vertices } = relations(bnf, states, budget)?;
    follow.resize(vertices, AtomSet::default());
    graph(vertices, includes).close(&mut follow);

    let (first_reduction, reductions) = numbering(states, |state| state.reductions.len());
    let (lookbacks, mut union) = (graph(reductions, lookbacks), Union::default());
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

/// The productions of one nonterminal. In real grammars most of those that an edge starts are one keyword.
#[derive(Default)]
struct Productions {
    keywords: Vec<(ProductionId, Atom)>,
    others: Vec<ProductionId>,
}

impl Productions {
    fn of(bnf: &Bnf, head: Nonterminal) -> Self {
        let mut sorted = Self::default();
        for production in bnf.productions_of(head) {
            match bnf.next(bnf.productions[production].first) {
                Some(first @ Symbol::Terminal(_))
                    if bnf.length(production) == 1 && bnf.first(first).len() == 1 =>
                {
                    sorted.keywords.extend(bnf.first(first).first().map(|atom| (production, atom)));
                }
                _ => sorted.others.push(production),
            }
        }
        sorted
    }
}

/// *Includes* and *looks back*, by following each production from each state that can start it.
fn relations(bnf: &Bnf, states: &States, budget: &mut Budget) -> Result<Relations, Exhausted> {
    let (first_edge, mut vertices) = numbering(states, |state| state.gotos.len());
    let first_reduction = numbering(states, |state| state.reductions.len()).0;
    let productions: IdVec<Nonterminal, _> =
        bnf.origins.ids().map(|head| Productions::of(bnf, head)).collect();
    let reduction = |at: StateId, production| {
        let index = states[at].reductions.binary_search_by_key(&production, |reduction| reduction.0).ok()?;
        Some((first_reduction[at] + index) as u32)
    };
    let mut shifts = IdVec::filled(0, bnf.alphabet.atoms().len());
    let (mut shared, mut targets) = (FxHashMap::<Vec<u32>, u32>::default(), Vec::new());
    let (mut includes, mut lookbacks, mut here, mut next) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (from, state) in states.iter().filter(|(_, state)| !state.gotos.is_empty()) {
        state.shifts.iter().for_each(|&(atom, target)| shifts[atom] = target.index() as u32);
        for (edge, &(head, _)) in (first_edge[from] as u32..).zip(&state.gotos) {
            budget.spend(bnf.productions_of(head).len())?;
            let Productions { keywords, others } = &productions[head];
            if !keywords.is_empty() {
                targets.clear();
                targets.extend(keywords.iter().map(|&(_, atom)| shifts[atom]));
                targets.push(head.index() as u32);
                let vertex = shared.get(&targets).copied().unwrap_or(vertices as u32);
                if vertex as usize == vertices {
                    vertices += 1;
                    shared.insert(targets.clone(), vertex);
                    let reduced = keywords.iter().zip(&targets);
                    let reduced = reduced.filter_map(|(it, &at)| reduction(StateId::new(at as usize), it.0));
                    lookbacks.extend(reduced.map(|reduction| (reduction, vertex)));
                }
                includes.push((vertex, edge));
            }
            for &production in others {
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
    Ok(Relations { includes, lookbacks, vertices })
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
    let mut is_after_goto = IdVec::filled(false, states.len());
    states.values().flat_map(|state| &state.gotos).for_each(|goto| is_after_goto[goto.1] = true);
    let (mut read, mut reads, mut union) = (Vec::new(), Vec::new(), Union::default());
    for (id, state) in states.iter() {
        budget.spend(1)?;
        let shifted = state.shifts.iter().map(|shift| shift.0).chain(state.accepts().then_some(Atom::END));
        if is_after_goto[id] {
            shifted.for_each(|atom| union.insert(atom));
        }
        read.push(union.take());
        reads.extend(
            state.gotos.iter().filter(|goto| bnf.nullable(goto.0)).map(|goto| (id.index(), goto.1.index())),
        );
    }
    Graph::new(states.len(), reads).close(&mut read);
    Ok(states.values().flat_map(|state| &state.gotos).map(|goto| read[goto.1.index()].clone()).collect())
}
