//! SLR(1): a production is reduced on all that can follow its head anywhere.

use super::{State, StateId};
use crate::bnf::{Bnf, ProductionId};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Id, IdVec};

pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut IdVec<StateId, State>) {
    let start = bnf.productions[ProductionId::accept()].head;
    let mut is_used = IdVec::filled(false, bnf.origins.len());
    is_used[start] = true;
    states.values().flat_map(|state| &state.gotos).for_each(|goto| is_used[goto.0] = true);
    let (mut follow, mut edges) = (vec![AtomSet::default(); bnf.origins.len()], Vec::new());
    follow[start.index()] = AtomSet::of(Atom::END);
    for (id, production) in bnf.productions.iter().filter(|(_, production)| is_used[production.head]) {
        for (rest, next) in bnf.items_of(id).filter_map(|it| Some((it.advanced(), bnf.next_nonterminal(it)?)))
        {
            follow[next.index()] = follow[next.index()].union(bnf.first_of_rest(rest));
            edges.extend(bnf.rest_is_nullable(rest).then_some((next.index(), production.head.index())));
        }
    }
    Graph::new(follow.len(), edges).close(&mut follow);
    for id in states.ids() {
        for (production, lookaheads) in &mut states[id].reductions {
            *lookaheads = follow[bnf.productions[*production].head.index()].clone();
        }
    }
}
