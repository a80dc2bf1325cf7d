//! Why a grammar is not LL(1), and whether it is LL(k).
//!
//! A *decision* is a choice, or a repetition whose count varies. The grammar is LL(1) when at each decision the
//! branches have disjoint FIRST+ sets. `overlap.rs` measures that, and `causes.rs` sorts the overlaps by cause.
//! `seams.rs` traces those that are left to the places that cause them, and `lookahead.rs` finds how many tokens
//! would decide.

mod atom_sets;
mod causes;
mod lookahead;
mod overlap;
mod seams;
#[cfg(test)]
mod tests;

pub(crate) use atom_sets::AtomSets;
pub use causes::{CommonPrefix, Conflicts, nullable_repetitions};
pub use lookahead::{Lookahead, Need};
pub use overlap::{Branch, Overlap, Predictor};
pub use seams::{Source, sources};

use crate::{Grammar, NodeId};

/// The items before and after a node in its sequence.
pub(crate) fn around(grammar: &Grammar, sequence: NodeId, node: NodeId) -> (&[NodeId], &[NodeId]) {
    let children = grammar.children(sequence);
    let at = children.partition_point(|&child| child < node);
    (&children[..at], &children[at + 1..])
}
