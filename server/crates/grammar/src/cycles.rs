//! Finds the rules that derive just themselves, which gives their sentences endlessly many trees.

use crate::left_recursion::Recursion;
use crate::{Grammar, Node, Sets};

pub fn find(grammar: &Grammar, sets: &Sets) -> Recursion {
    Recursion::new(grammar, |node| {
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Sequence | Node::Text => {
                let mut solid = (0..children.len()).filter(|&at| !sets.nullable(children[at]));
                match (solid.next(), solid.next()) {
                    (None, _) => children,
                    (Some(only), None) => &children[only..=only],
                    _ => &[],
                }
            }
            Node::Repeat(count) if !count.allows(1) || count.min > 1 && !sets.nullable(children[0]) => &[],
            _ => children,
        }
    })
}
