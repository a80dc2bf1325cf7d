//! The table-driven parsers, step by step. At a conflict each takes the usual choice, and none can loop.
//!
//! Each position of the input holds all the atoms that it could be. A grammar that names the end of the input matches
//! it without using it up. [`deterministic`] is apart from these: it shows no steps, and stands in for the Earley parser.

pub mod bottom_up;
pub mod deterministic;
#[cfg(test)]
mod tests;
pub mod top_down;

use crate::{Atom, AtomSet};

/// A parser's configuration before one step, and the moves that its table offers.
pub struct Step<'s, Entry, Move> {
    /// The stack, with its top last.
    pub stack: &'s [Entry],
    pub position: usize,
    /// The parser takes the first move. Several are a conflict, and none is a syntax error.
    pub moves: &'s [Move],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<Culprit> {
    Accepted,
    Rejected {
        position: usize,
        expected: AtomSet,
    },
    /// The parser came back to this rule without reading a token, and would do so for ever.
    Loops(Culprit),
}

fn lookahead(input: &[AtomSet], position: usize) -> AtomSet {
    input.get(position).cloned().unwrap_or_else(|| AtomSet::of(Atom::END))
}
