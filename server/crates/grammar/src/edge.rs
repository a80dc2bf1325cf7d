//! What can stand at the very start or the very end of a rule's sentences.

use crate::graph::Graph;
use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, Sets};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edge {
    Start,
    End,
}

impl Edge {
    /// Iterates over a sequence, starting from this edge.
    pub fn inwards<T>(self, row: &[T]) -> impl Iterator<Item = &T> {
        (0..row.len()).map(move |step| &row[if self == Self::Start { step } else { row.len() - 1 - step }])
    }

    /// Marks each node that has only nullable items between it and this edge of its rule.
    pub fn nodes(self, grammar: &Grammar, sets: &Sets) -> IdVec<NodeId, bool> {
        let mut is_at_edge = IdVec::filled(false, grammar.nodes().len());
        for node in grammar.nodes().rev() {
            is_at_edge[node] |= grammar.parent(node).is_none();
            if !is_at_edge[node] {
                continue;
            }
            for &child in self.inwards(grammar.children(node)) {
                is_at_edge[child] = true;
                if grammar.node(node) != Node::Choice && !sets.nullable(child) {
                    break;
                }
            }
        }
        is_at_edge
    }
}

/// Builds a graph from each rule to the rules that name it in one of the marked nodes.
pub(crate) fn users(grammar: &Grammar, nodes: &IdVec<NodeId, bool>) -> Graph {
    let arrow = |node| Some((grammar.referenced(node)?.index(), grammar.rule_of(node).index()));
    Graph::new(grammar.rules().len(), grammar.nodes().filter(|&node| nodes[node]).filter_map(arrow))
}

/// Whether each rule is `rule`, or can have it at the edge.
pub(crate) fn rules_with(grammar: &Grammar, sets: &Sets, edge: Edge, rule: RuleId) -> IdVec<RuleId, bool> {
    users(grammar, &edge.nodes(grammar, sets)).reachable_from([rule.index()]).into_iter().collect()
}

/// Numbers the rules so that each has only rules of its own number or a lower one at the edge.
pub(crate) fn ranks(grammar: &Grammar, sets: &Sets, edge: Edge) -> IdVec<RuleId, usize> {
    let numbers = users(grammar, &edge.nodes(grammar, sets)).component_numbers();
    numbers.iter().map(|number| numbers.len() - number).collect()
}
