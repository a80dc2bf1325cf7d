//! Compares expressions by structure, and groups those that are alike.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::{Grammar, Node, NodeId};

/// Groups the values that have equal keys, in order of first appearance. A value with no key is a group by itself.
pub(crate) fn group_by_key<T, K: Eq + Hash>(
    values: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> Option<K>,
) -> Vec<Vec<T>> {
    let (mut groups, mut group_of) = (Vec::new(), FxHashMap::default());
    for value in values {
        let index = key(&value).map_or(groups.len(), |key| *group_of.entry(key).or_insert(groups.len()));
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(value);
    }
    groups
}

/// A node that compares and hashes by its expression, not by its id.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'g>(pub &'g Grammar, pub NodeId);

impl PartialEq for Shape<'_> {
    fn eq(&self, other: &Self) -> bool {
        let (&Self(grammar, a), &Self(_, b)) = (self, other);
        // The model drops the `b` of `a - b` and any unreadable text, so such a node equals only itself.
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
