//! Tells whether two nodes are the same expression.

use std::hash::{Hash, Hasher};

use crate::{Grammar, Node, NodeId};

/// A node that compares and hashes by what it says, not where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'g>(pub &'g Grammar, pub NodeId);

impl PartialEq for Shape<'_> {
    fn eq(&self, other: &Self) -> bool {
        let (&Self(grammar, a), &Self(_, b)) = (self, other);
        // The model does not hold all that these two say.
        let comparable = !matches!(grammar.node(a), Node::Except | Node::Unknown);
        let shapes = |node| grammar.children(node).iter().map(move |&child| Self(grammar, child));
        a == b || comparable && grammar.node(a) == grammar.node(b) && shapes(a).eq(shapes(b))
    }
}

impl Eq for Shape<'_> {}

impl Hash for Shape<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let &Self(grammar, node) = self;
        grammar.node(node).hash(state);
        if matches!(grammar.node(node), Node::Except | Node::Unknown) {
            node.hash(state);
        }
        grammar.children(node).iter().for_each(|&child| Self(grammar, child).hash(state));
    }
}
