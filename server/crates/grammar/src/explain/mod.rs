//! Why the sets are what they are, and what an overlap looks like in an input.

mod chain;
mod example;
mod lookahead;
mod rounds;
#[cfg(test)]
mod tests;

pub use chain::{Chains, Link};
pub use example::{Example, Examples};
pub use lookahead::{MAX_LOOKAHEAD, lookahead_needed};
pub use rounds::{Round, Rounds};

use crate::{Grammar, NodeId};

/// The items before and after a node in its sequence.
fn around(grammar: &Grammar, sequence: NodeId, node: NodeId) -> (&[NodeId], &[NodeId]) {
    let children = grammar.children(sequence);
    let at = children.partition_point(|&child| child < node);
    (&children[..at], &children[at + 1..])
}
