//! LR automata and their tables.
//!
//! All four classes start from the LR(0) automaton. SLR(1) and LALR(1) only add lookaheads to its reductions, and
//! canonical LR(1) splits its states. `S' → S` is added, and no state is made for shifting `$` after it.
//!
//! For `A → ( A ) | a` the first state holds `A' → • A`, and its closure adds `A → • ( A )` and `A → • a`. Reading
//! `(` leads to the state with the kernel `A → ( • A )`, and so on to six states in all.

mod canonical;
mod closure;
mod lalr;
mod lr0;
mod slr;
mod table;
#[cfg(test)]
mod tests;

use crate::bnf::{Bnf, Item, Nonterminal, ProductionId, Symbol};
pub use crate::id::StateId;
use crate::{Atom, AtomSet, Budget, Exhausted, IdVec};
pub use closure::{Closer, item_lookaheads};
pub use table::{Action, Conflict, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

impl Class {
    /// The classes from weakest to strongest. Each contains the grammars of those before it.
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];
}

/// An LR automaton, before precedence has resolved any conflict.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub class: Class,
    /// The first is the start state.
    pub states: IdVec<StateId, State>,
}

/// A state of an LR automaton. Each of its lists is sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub kernel: Vec<Item>,
    pub shifts: Vec<(Atom, StateId)>,
    pub gotos: Vec<(Nonterminal, StateId)>,
    /// The complete productions, `S' → S` among them, with their lookaheads. In LR(0) those are all atoms.
    pub reductions: Vec<(ProductionId, AtomSet)>,
}

impl Automaton {
    /// Builds the automaton. A step of the budget is about one item of a closure, or one edge.
    pub fn new(bnf: &Bnf, class: Class, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut states = lr0::states(bnf, budget)?;
        match class {
            Class::Lr0 => {}
            Class::Slr1 => slr::set_lookaheads(bnf, &mut states),
            Class::Lalr1 => lalr::set_lookaheads(bnf, &mut states, budget)?,
            Class::Lr1 => states = canonical::split(bnf, &states, budget)?,
        }
        Ok(Self { class, states })
    }
}

/// Numbers something that each state has `count` of. Returns each state's first number, and the total.
fn offsets(
    states: &IdVec<StateId, State>,
    count: impl Fn(&State) -> usize,
) -> (IdVec<StateId, usize>, usize) {
    let mut total = 0;
    let start = |state| {
        total += count(state);
        total - count(state)
    };
    (states.values().map(start).collect(), total)
}

impl State {
    pub fn shift(&self, atom: Atom) -> Option<StateId> {
        self.shifts.binary_search_by_key(&atom, |shift| shift.0).ok().map(|index| self.shifts[index].1)
    }

    pub fn goto(&self, nonterminal: Nonterminal) -> Option<StateId> {
        self.goto_index(nonterminal).map(|index| self.gotos[index].1)
    }

    fn goto_index(&self, nonterminal: Nonterminal) -> Option<usize> {
        self.gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok()
    }

    /// Lists the states reached on the symbol after the item's dot. A character class can lead to several.
    pub fn successors<'s>(&'s self, bnf: &'s Bnf, item: Item) -> impl Iterator<Item = StateId> + 's {
        let atoms = bnf.next(item).filter(|next| matches!(next, Symbol::Terminal(_))).map(|it| bnf.first(it));
        let shifted = atoms.into_iter().flat_map(AtomSet::iter).filter_map(|atom| self.shift(atom));
        bnf.next_nonterminal(item).and_then(|next| self.goto(next)).into_iter().chain(shifted)
    }

    pub fn accepts(&self) -> bool {
        self.reductions.first().is_some_and(|reduction| reduction.0 == ProductionId::accept())
    }
}
