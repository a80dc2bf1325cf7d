//! The shortest sentence around each node, by Dijkstra's algorithm from the entries down.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, IdVec, Node, NodeId, RuleId, Shortest};

pub(super) struct Contexts {
    /// How many tokens surround each node. `None` if no sentence passes it, or only through an `a - b`.
    lengths: IdVec<NodeId, Option<u32>>,
    /// The use of each rule in that sentence. An entry has none.
    uses: IdVec<RuleId, Option<NodeId>>,
}

impl Contexts {
    pub fn new(grammar: &Grammar, shortest: &Shortest) -> Self {
        let mut lengths = IdVec::filled(None, grammar.nodes().len());
        let mut uses = IdVec::filled(None, grammar.rules().len());
        let mut queue = BinaryHeap::from_iter(grammar.entries().map(|entry| Reverse((0u32, entry, None))));
        while let Some(Reverse((length, rule, user))) = queue.pop() {
            if lengths[grammar.body(rule)].is_some() {
                continue;
            }
            (lengths[grammar.body(rule)], uses[rule]) = (Some(length), user);
            for node in grammar.nodes_of(rule).rev() {
                let Some((outside, whole)) = lengths[node].zip(shortest.length(node)) else { continue };
                match grammar.node(node) {
                    Node::Rule(used) => queue.push(Reverse((outside, used, Some(node)))),
                    Node::Repeat(count) if !count.allows(1) => continue,
                    Node::Except => continue,
                    _ => {}
                }
                for &child in grammar.children(node) {
                    let beside =
                        |own| if grammar.node(node) == Node::Choice { 0 } else { whole.saturating_sub(own) };
                    lengths[child] = shortest.length(child).map(|own| outside.saturating_add(beside(own)));
                }
            }
        }
        Self { lengths, uses }
    }

    pub fn length(&self, node: NodeId) -> Option<u32> {
        self.lengths[node]
    }

    /// Returns the use of the rule in its shortest context. A rule that no sentence passes has none.
    pub fn use_of(&self, rule: RuleId) -> Option<NodeId> {
        self.uses[rule]
    }
}
