//! Inputs that show an LR conflict, after Isradisaikul and Myers (PLDI 2015).
//!
//! For `E → E + E | n`, a parser that has read `E + E` can reduce or shift `+`. The search follows both items at once,
//! backwards through the states and forwards through the symbols, until they are the same nonterminal over the same
//! symbols: `[[E + E •] + E]` and `[E + [E • + E]]`. Where it finds no such input, two inputs share what is before the dot.

mod causes;
mod derivation;
mod prefix;
#[cfg(test)]
mod tests;
mod unify;
mod walker;

use crate::{Atom, Budget, Exhausted};
pub use causes::{Cause, Clash, Kind, causes};
pub use derivation::{Derivation, Piece};
use prefix::Path;
pub use walker::Walker;

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// For each item of the clash.
    pub derivations: [Derivation; 2],
    /// Whether both are of one input, which proves the grammar ambiguous.
    pub unifies: bool,
}

impl Walker<'_> {
    /// Two inputs that agree up to the dot and go on with `lookahead`. `None` proves that canonical LR(1) has no such clash.
    pub fn with_shared_prefix(
        &self,
        clash: &Clash,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Counterexample>, Exhausted> {
        let Some(path) = self.path(clash.state, clash.items.map(Some), lookahead, budget)? else {
            return Ok(None);
        };
        self.along(clash, [(&path, Some(lookahead)); 2], budget).map(Some)
    }

    /// Two inputs that agree up to the dot, whatever follows it.
    pub fn without_lookahead(&self, clash: &Clash, budget: &mut Budget) -> Result<Counterexample, Exhausted> {
        let path = self.path(clash.state, [None; 2], Atom::END, budget)?.ok_or(Exhausted)?;
        self.along(clash, [(&path, None); 2], budget)
    }

    /// Two inputs that reach the state in their own ways, and go on with `lookahead`.
    pub fn with_own_prefixes(
        &self,
        clash: &Clash,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Counterexample, Exhausted> {
        let mut path = |item| self.path(clash.state, [Some(item), None], lookahead, budget)?.ok_or(Exhausted);
        let (one, other) = (path(clash.items[0])?, path(clash.items[1])?);
        self.along(clash, [(&one, Some(lookahead)), (&other, Some(lookahead))], budget)
    }

    fn along(
        &self,
        clash: &Clash,
        ways: [(&Path, Option<Atom>); 2],
        budget: &mut Budget,
    ) -> Result<Counterexample, Exhausted> {
        let mut spine = |side: usize| self.spine(ways[side].0, clash.items[side], ways[side].1, budget);
        let spines = [spine(0)?, spine(1)?];
        let shared = spines[0][1..].iter().rev().zip(spines[1][1..].iter().rev());
        let shared = shared.take_while(|(one, other)| one == other).count();
        let mut derive = |side: usize| {
            let (path, lookahead) = ways[side];
            self.derive(
                &derivation::Plan { path, spine: &spines[side], shared, moves: &[], lookahead },
                budget,
            )
        };
        let derivations = [derive(0)?, derive(1)?];
        Ok(Counterexample { unifies: derivations[0].input() == derivations[1].input(), derivations })
    }
}
