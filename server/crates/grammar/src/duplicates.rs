//! Finds alternatives that a choice has twice.

use rustc_hash::FxHashMap;

use crate::shape::Shape;
use crate::{Grammar, Node, NodeId};

/// From each repeated alternative to the first one like it.
pub type Duplicates = FxHashMap<NodeId, NodeId>;

pub fn find(grammar: &Grammar) -> Duplicates {
    let mut duplicates = Duplicates::default();
    let mut seen = FxHashMap::default();
    let choices = grammar.nodes().filter(|&node| grammar.node(node) == Node::Choice);
    for choice in choices.filter(|&choice| grammar.children(choice).len() > 1) {
        for &alternative in grammar.children(choice) {
            let first = *seen.entry((choice, Shape(grammar, alternative))).or_insert(alternative);
            if first != alternative {
                duplicates.insert(alternative, first);
            }
        }
    }
    duplicates
}
