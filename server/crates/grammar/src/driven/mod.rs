//! The table-driven parsers, step by step. At a conflict each takes the usual choice, and none can loop.
//!
//! Each position of the input holds all the atoms that it could be. A grammar that names the end of the input matches
//! it without using it up.

pub mod bottom_up;
#[cfg(test)]
mod tests;
pub mod top_down;

use crate::{Atom, AtomSet};

/// What a parser sees, and what it does about it.
pub struct Step<'s, Entry, Move> {
    /// The top is last.
    pub stack: &'s [Entry],
    pub position: usize,
    /// It takes the first. More are a conflict, and none is an error.
    pub moves: &'s [Move],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<Culprit> {
    Accepted,
    Rejected {
        position: usize,
        expected: AtomSet,
    },
    /// It came back to this without reading a token, and would do so for ever.
    Loops(Culprit),
}

fn lookahead(input: &[AtomSet], position: usize) -> AtomSet {
    input.get(position).cloned().unwrap_or_else(|| AtomSet::of(Atom::END))
}
