//! Finds inputs that show an LR conflict, after Isradisaikul and Myers (PLDI 2015).
//!
//! A counterexample has one derivation for each of two conflicting items. A caller tries these methods of
//! [`CounterexampleFinder`] in order:
//!
//! 1. `unifying` finds one input with two derivations, which proves the grammar ambiguous. For `E → E + E | n` that is
//!    `n + n • + n`.
//! 2. `with_shared_prefix` finds two inputs that agree up to the dot and on the lookahead. If there are none, canonical
//!    LR(1) does not have the conflict.
//! 3. `with_own_prefixes` finds two inputs that only share the state and the lookahead. LALR(1) merges two states of `S
//!    → a A c | b A d | a B d | b B c` with `A → e` and `B → e`, which gives `a e • c` and `b e • c`.
//!
//! Each search walks the automaton backwards from the conflict. `prefix.rs` and `unify.rs` explain how, and
//! `derivation.rs` turns what they find into trees.

mod causes;
mod derivation;
mod finder;
mod prefix;
#[cfg(test)]
mod tests;
mod unify;

use crate::{Atom, Budget, Exhausted};
pub use causes::{Cause, ConflictPair, Kind, causes};
use derivation::Plan;
pub use derivation::{Derivation, Piece};
pub use finder::CounterexampleFinder;
use finder::Path;

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// One derivation for each of the two conflicting items.
    pub derivations: [Derivation; 2],
    /// Whether both are of one input, which proves the grammar ambiguous.
    pub unifies: bool,
}

impl CounterexampleFinder<'_> {
    /// Finds two inputs that agree up to the dot and continue with `lookahead`. `None` proves that canonical LR(1) does
    /// not have this conflict.
    pub fn with_shared_prefix(
        &self,
        pair: &ConflictPair,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Counterexample>, Exhausted> {
        let Some(path) = self.shared_path(pair, lookahead, budget)? else {
            return Ok(None);
        };
        self.along(pair, [(&path, Some(lookahead)); 2], budget).map(Some)
    }

    /// Finds two inputs that agree up to the dot, whatever follows it. This shows a conflict that only a weak class
    /// has.
    pub fn without_lookahead(
        &self,
        pair: &ConflictPair,
        budget: &mut Budget,
    ) -> Result<Counterexample, Exhausted> {
        let path = self.path(pair.state, [None; 2], Atom::END, budget)?.ok_or(Exhausted)?;
        self.along(pair, [(&path, None); 2], budget)
    }

    /// Finds two inputs that reach the state by separate paths, and continue with `lookahead`.
    pub fn with_own_prefixes(
        &self,
        pair: &ConflictPair,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Counterexample, Exhausted> {
        let mut path = |item| self.path(pair.state, [Some(item), None], lookahead, budget)?.ok_or(Exhausted);
        let (one, other) = (path(pair.items[0])?, path(pair.items[1])?);
        self.along(pair, [(&one, Some(lookahead)), (&other, Some(lookahead))], budget)
    }

    /// Builds each item's derivation from its path and its lookahead.
    fn along(
        &self,
        pair: &ConflictPair,
        paths: [(&Path, Option<Atom>); 2],
        budget: &mut Budget,
    ) -> Result<Counterexample, Exhausted> {
        let mut spine = |side: usize| {
            let ((path, lookahead), item) = (paths[side], pair.items[side]);
            let waits = lookahead.map_or(Some(false), |atom| self.waits(item, atom)).ok_or(Exhausted)?;
            self.spine(path, item, lookahead.filter(|_| waits), budget)
        };
        let spines = [spine(0)?, spine(1)?];
        let shared = spines[0][1..].iter().rev().zip(spines[1][1..].iter().rev());
        let shared = shared.take_while(|(one, other)| one == other).count();
        let mut derive = |side: usize| {
            let (path, lookahead) = paths[side];
            self.derive(&Plan { path, spine: &spines[side], shared, moves: &[], lookahead }, budget)
        };
        let derivations = [derive(0)?, derive(1)?];
        Ok(Counterexample { unifies: derivations[0].input() == derivations[1].input(), derivations })
    }
}
