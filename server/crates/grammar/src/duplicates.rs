//! Finds alternatives that a choice has twice.

use rustc_hash::FxHashMap;

use crate::shape::Shape;
use crate::{Grammar, Node, NodeId};

/// From each repeated alternative to the first one like it.
pub type Duplicates = FxHashMap<NodeId, NodeId>;

/// Up to this many alternatives, comparing each with the earlier ones is faster than hashing them.
const MAX_COMPARED_IN_PAIRS: usize = 8;

pub fn find(grammar: &Grammar) -> Duplicates {
    let mut duplicates = Duplicates::default();
    let mut seen = FxHashMap::default();
    for choice in grammar.nodes().filter(|&node| grammar.node(node) == Node::Choice) {
        let alternatives = grammar.children(choice);
        for (index, &alternative) in alternatives.iter().enumerate() {
            let shape = Shape(grammar, alternative);
            let first = if alternatives.len() <= MAX_COMPARED_IN_PAIRS {
                let mut earlier = alternatives[..index].iter().copied();
                earlier.find(|&other| Shape(grammar, other) == shape).unwrap_or(alternative)
            } else {
                *seen.entry((choice, shape)).or_insert(alternative)
            };
            if first != alternative {
                duplicates.insert(alternative, first);
            }
        }
    }
    duplicates
}
