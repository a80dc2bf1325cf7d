//! SLR(1): a production is reduced on all that can follow its head anywhere.

use super::{State, StateId};
use crate::IdVec;
use crate::bnf::Bnf;

pub(super) fn set_lookaheads(bnf: &Bnf, states: &mut IdVec<StateId, State>) {
    // A production that the start does not reach must add nothing to FOLLOW.
    let mut is_used = IdVec::filled(false, bnf.origins.len());
    states.values().flat_map(|state| &state.gotos).for_each(|goto| is_used[goto.0] = true);
    let follow = bnf.follow_sets(bnf.productions.ids().filter(|&it| is_used[bnf.productions[it].head]));
    for id in states.ids() {
        for (production, lookaheads) in &mut states[id].reductions {
            *lookaheads = follow[bnf.productions[*production].head].clone();
        }
    }
}
