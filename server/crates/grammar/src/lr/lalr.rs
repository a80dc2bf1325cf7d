//! Computes LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! The method finds FOLLOW not for a nonterminal `A`, as SLR(1) does, but for each *transition* `(p, A)`: the goto on
//! `A` from state `p`. Take this grammar, where state 0 is the start:
//!
//! ```text
//! S → A B c | x d | b A d        A → C        B → y | ε        C → x
//! ```
//!
//! Reading `x` in state 0 leads to `{S → x • d, C → x •}`. FOLLOW(C) holds `d`, so SLR(1) has a conflict there. Three
//! steps show that `d` cannot follow this `C`:
//!
//! 1. A transition *reads* what can be shifted after it, also past nullable nonterminals. `(0, A)` reads `y`, and `c`
//!    past the nullable `B`. `(0, C)` reads nothing, since its target can only reduce.
//! 2. A transition *includes* another if it can end a production that the other starts, and then it inherits the
//!    other's set. `(0, C)` ends `A → C`, so it includes `(0, A)` and gets `{y, c}`.
//! 3. A reduction *looks back* at the transitions that the parser can take after it, and their sets are its lookaheads.
//!    Here `C → x •` looks back at `(0, C)` alone, so it reduces on `{y, c}` and the conflict is gone. The `d` goes
//!    only to the `C → x •` of the state after `b x`.
//!
//! Steps 1 and 2 can have cycles, so each is solved by [`Graph::close`].

use rustc_hash::FxHashMap;

use super::{State, StateId, offsets};
use crate::bnf::{Bnf, Nonterminal, ProductionId, Symbol};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Exhausted, Id, IdVec, Union};

type States = IdVec<StateId, State>;

/// Pairs of indices: two transitions for *includes*, or a reduction and a transition for *lookback*.
type Relation = Vec<(u32, u32)>;

/// The *includes* and *lookback* relations, over transitions and reductions that are numbered state by state.
#[derive(Default)]
struct Relations {
    first_transition: IdVec<StateId, usize>,
    first_reduction: IdVec<StateId, usize>,
    includes: Relation,
    lookbacks: Relation,
    /// How many vertices `includes` has: one for each transition, then those of `keyword_vertices`.
    vertices: usize,
    /// See [`Relations::add_keywords`].
    keyword_vertices: FxHashMap<Vec<u32>, u32>,
    /// Buffers that [`Relations::add_production`] reuses.
    buffers: [Vec<StateId>; 2],
}

/// Replaces the lookaheads of each reduction in an LR(0) automaton with its LALR(1) ones.
pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut States, budget: &mut Budget) -> Result<(), Exhausted> {
    let graph = |vertices, pairs: Relation| {
        Graph::new(vertices, pairs.into_iter().map(|(from, to)| (from as usize, to as usize)))
    };
    let mut follow = read_sets(bnf, states, budget)?;
    let Relations { includes, lookbacks, vertices, .. } = relations(bnf, states, budget)?;
    follow.resize(vertices, AtomSet::default());
    graph(vertices, includes).close(&mut follow);

    let (first_reduction, reductions) = offsets(states, |state| state.reductions.len());
    let (lookbacks, mut union) = (graph(reductions, lookbacks), Union::default());
    for id in states.ids() {
        for (reduction, (production, lookaheads)) in (first_reduction[id]..).zip(&mut states[id].reductions) {
            lookbacks.successors(reduction).for_each(|transition| union.add(&follow[transition]));
            *lookaheads =
                if *production == ProductionId::accept() { AtomSet::of(Atom::END) } else { union.take() };
        }
        budget.spend(1)?;
    }
    Ok(())
}

/// The productions of one nonterminal, with those that are a single keyword set apart.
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

/// Computes *includes* and *lookback*: for each transition `(p, A)`, follows each production of `A` from state `p`.
fn relations(bnf: &Bnf, states: &States, budget: &mut Budget) -> Result<Relations, Exhausted> {
    let (first_transition, vertices) = offsets(states, |state| state.gotos.len());
    let (first_reduction, _) = offsets(states, |state| state.reductions.len());
    let mut relations = Relations { first_transition, first_reduction, vertices, ..Relations::default() };
    let productions: IdVec<Nonterminal, _> =
        bnf.origins.ids().map(|head| Productions::of(bnf, head)).collect();
    // The current state's shifts as a dense row, which saves a binary search for each keyword.
    let (mut shifts, mut key) = (IdVec::filled(0, bnf.alphabet.atoms().len()), Vec::new());
    for (from, state) in states.iter().filter(|(_, state)| !state.gotos.is_empty()) {
        state.shifts.iter().for_each(|&(atom, target)| shifts[atom] = target.index() as u32);
        for (transition, &(head, _)) in (relations.first_transition[from] as u32..).zip(&state.gotos) {
            budget.spend(bnf.productions_of(head).len())?;
            let Productions { keywords, others } = &productions[head];
            if !keywords.is_empty() {
                key.clear();
                key.extend(keywords.iter().map(|&(_, atom)| shifts[atom]).chain([head.index() as u32]));
                relations.add_keywords(states, transition, keywords, &key);
            }
            for &production in others {
                relations.add_production(bnf, states, transition, from, production, budget)?;
            }
        }
    }
    Ok(relations)
}

impl Relations {
    /// Follows `A → α` through the automaton from the state that `transition`, which is on `A`, leaves.
    ///
    /// A transition on the way includes `transition` if the rest of `α` is nullable, and the reduction at the end looks
    /// back at it. The way can branch, since a character class shifts to one state for each of its atoms.
    fn add_production(
        &mut self,
        bnf: &Bnf,
        states: &States,
        transition: u32,
        from: StateId,
        production: ProductionId,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let [mut here, mut next] = std::mem::take(&mut self.buffers);
        here.push(from);
        for item in bnf.items_of(production).filter(|&item| bnf.next(item).is_some()) {
            budget.spend(here.len())?;
            let last = bnf.next_nonterminal(item).filter(|_| bnf.rest_is_nullable(item.advanced()));
            for at in here.drain(..) {
                if let Some(index) = last.and_then(|last| states[at].goto_index(last)) {
                    self.includes.push(((self.first_transition[at] + index) as u32, transition));
                }
                next.extend(states[at].successors(bnf, item));
            }
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut here, &mut next);
        }
        here.drain(..).for_each(|at| self.add_lookback(states, at, production, transition));
        self.buffers = [here, next];
        Ok(())
    }

    /// Does the same for all productions `A → keyword` at once. `key` lists the state after each keyword, then `A`.
    ///
    /// A rule such as `name → ABORT | ACTION | …` would need a lookback for each keyword and each transition on `name`.
    /// Instead, transitions with one key share an extra vertex. It includes them, and the reductions look back at it.
    fn add_keywords(
        &mut self,
        states: &States,
        transition: u32,
        keywords: &[(ProductionId, Atom)],
        key: &[u32],
    ) {
        let vertex = self.keyword_vertices.get(key).copied().unwrap_or(self.vertices as u32);
        if vertex as usize == self.vertices {
            self.vertices += 1;
            self.keyword_vertices.insert(key.to_vec(), vertex);
            for (&(production, _), &at) in keywords.iter().zip(key) {
                self.add_lookback(states, StateId::new(at as usize), production, vertex);
            }
        }
        self.includes.push((vertex, transition));
    }

    fn add_lookback(&mut self, states: &States, at: StateId, production: ProductionId, vertex: u32) {
        if let Ok(index) = states[at].reductions.binary_search_by_key(&production, |reduction| reduction.0) {
            self.lookbacks.push(((self.first_reduction[at] + index) as u32, vertex));
        }
    }
}

/// Computes what each transition reads. That depends only on its target, so it is solved once for each state.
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
