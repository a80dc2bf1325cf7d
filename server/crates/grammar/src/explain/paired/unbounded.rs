//! Finds the nodes whose sentences have no longest.

use crate::graph::Graph;
use crate::{Grammar, Id, IdVec, Node, NodeId, Shortest};

/// Marks each node that leads to an endless repetition of some token, or to a recursion that adds a token.
pub(super) fn find(grammar: &Grammar, shortest: &Shortest) -> IdVec<NodeId, bool> {
    let is_productive = |node: &NodeId| shortest.length(*node).is_some();
    let parts = |node: NodeId| {
        let is_never = matches!(grammar.node(node), Node::Repeat(count) if !count.allows(1));
        let children = if is_never { &[] } else { grammar.children(node) };
        let body = grammar.referenced(node).map(|rule| grammar.body(rule));
        children.iter().copied().chain(body).filter(move |part| is_productive(&node) && is_productive(part))
    };
    let edges = grammar.nodes().flat_map(|node| parts(node).map(move |part| (node.index(), part.index())));
    let mut has_token = IdVec::filled(false, grammar.nodes().len());
    let mut is_unbounded = has_token.clone();
    Graph::new(grammar.nodes().len(), edges).for_each_component(|members| {
        let nodes = || members.iter().map(|&member| NodeId::new(member));
        let reads = nodes().any(|node| {
            matches!(grammar.node(node), Node::Terminal(_)) || parts(node).any(|part| has_token[part])
        });
        nodes().for_each(|node| has_token[node] = reads);
        let is_recursive = members.len() > 1;
        let grows = nodes().any(|node| match grammar.node(node) {
            _ if parts(node).any(|part| is_unbounded[part]) => true,
            Node::Repeat(count) => reads && (count.max.is_none() || is_recursive && count.allows(2)),
            Node::Sequence | Node::Text => {
                is_recursive && parts(node).filter(|&it| has_token[it]).count() > 1
            }
            _ => false,
        });
        nodes().for_each(|node| is_unbounded[node] = grows);
    });
    is_unbounded
}
