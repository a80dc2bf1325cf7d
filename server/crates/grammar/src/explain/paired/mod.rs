//! Proves that no lookahead decides an overlap, by following two of its branches through the same tokens.
//!
//! `search.rs` makes the moves. `two_trees.rs` stops where what is left of the two sides is the same, which gives an
//! ambiguous sentence. `endless_prefix.rs` stops where they have come round in a cycle, which gives a shared prefix of
//! any length. Both work on the expression trees, so a proof belongs to one decision that the user wrote.

mod contexts;
mod endless_prefix;
mod replay;
mod search;
mod stacks;
#[cfg(test)]
mod tests;
mod two_trees;
mod unbounded;

use std::cell::OnceCell;

use self::contexts::Contexts;
pub use self::endless_prefix::{EndlessPrefix, Growth, Piece};
use crate::edge::{self, Edge};
use crate::graph::Graph;
use crate::ll::{AtomSets, Predictor};
use crate::{IdVec, NodeId, RuleId, Shortest};

/// Holds what the searches in one grammar share.
pub struct PairedSearch<'a> {
    predictor: Predictor<'a>,
    shortest: &'a Shortest,
    uses: &'a Graph,
    atoms: AtomSets<'a>,
    contexts: Contexts,
    /// A rule can only start with rules of its own rank or a lower one.
    ranks: IdVec<RuleId, usize>,
    unbounded: OnceCell<IdVec<NodeId, bool>>,
}

impl<'a> PairedSearch<'a> {
    /// Prepares the searches in one grammar. `uses` is [`crate::Grammar::uses`].
    pub fn new(predictor: Predictor<'a>, shortest: &'a Shortest, uses: &'a Graph) -> Self {
        let Predictor { grammar, sets, .. } = predictor;
        let (atoms, contexts) = (AtomSets::new(predictor), Contexts::new(grammar, shortest));
        let ranks = edge::ranks(grammar, sets, Edge::Start);
        Self { predictor, shortest, uses, atoms, contexts, ranks, unbounded: OnceCell::new() }
    }
}
