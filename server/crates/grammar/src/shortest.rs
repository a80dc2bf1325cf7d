//! The shortest sentence of each node, by Knuth's form of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Budget, Exhausted, Grammar, Id, IdVec, Node, NodeId, TerminalId};

pub struct Shortest {
    /// Each node's shortest length, or `None` if it has no sentence. It saturates, since it can double with each rule.
    lengths: IdVec<NodeId, Option<u32>>,
    /// For a choice, an alternative that gives its length without leading back to it.
    best: IdVec<NodeId, Option<NodeId>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nodes().len();
        let mut shortest = Self { lengths: IdVec::filled(None, count), best: IdVec::filled(None, count) };
        // For a sequence: how many children are still open, and the sum of the others.
        let mut sums: IdVec<NodeId, (usize, u32)> =
            grammar.nodes().map(|node| (grammar.children(node).len(), 0)).collect();
        let uses = grammar.uses();
        let at_once = |node| match grammar.node(node) {
            Node::Terminal(_) => Some(1),
            Node::Sequence | Node::Text if grammar.children(node).is_empty() => Some(0),
            Node::Repeat(count) if count.min == 0 => Some(0),
            _ => None,
        };
        let mut queue: BinaryHeap<_> =
            grammar.nodes().filter_map(|node| Some(Reverse((at_once(node)?, node, node)))).collect();
        while let Some(Reverse((length, node, through))) = queue.pop() {
            if shortest.lengths[node].is_some() {
                continue;
            }
            (shortest.lengths[node], shortest.best[node]) = (Some(length), Some(through));
            let Some(parent) = grammar.parent(node) else {
                queue.extend(
                    uses.successors(grammar.rule_of(node).index())
                        .map(|user| Reverse((length, NodeId::new(user), node))),
                );
                continue;
            };
            let (open, sum) = &mut sums[parent];
            match grammar.node(parent) {
                Node::Sequence | Node::Text => {
                    (*open, *sum) = (*open - 1, sum.saturating_add(length));
                    queue.extend((*open == 0).then_some(Reverse((*sum, parent, node))));
                }
                Node::Repeat(count) => queue.push(Reverse((length.saturating_mul(count.min), parent, node))),
                _ => queue.push(Reverse((length, parent, node))),
            }
        }
        shortest
    }

    /// Returns the length of the node's shortest sentence. `None` if it is unproductive, or needs an unreadable part.
    pub fn length(&self, node: NodeId) -> Option<u32> {
        self.lengths[node]
    }

    /// The alternative that a choice's shortest sentence takes.
    pub fn alternative(&self, choice: NodeId) -> Option<NodeId> {
        self.best[choice]
    }

    /// Appends the shortest sentence of a node that has one.
    pub fn write(
        &self,
        grammar: &Grammar,
        node: NodeId,
        sentence: &mut Vec<TerminalId>,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            budget.spend(1)?;
            match grammar.node(node) {
                // An empty sentence can have a huge tree.
                _ if self.lengths[node].is_none_or(|length| length == 0) => {}
                Node::Terminal(terminal) => sentence.push(terminal),
                Node::Sequence | Node::Text => pending.extend(grammar.children(node).iter().rev()),
                Node::Repeat(count) => {
                    budget.spend(count.min as usize)?;
                    pending.extend(std::iter::repeat_n(grammar.children(node)[0], count.min as usize));
                }
                _ => pending.extend(self.best[node]),
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RandomGrammar, Shape, letter, letter_languages};

    #[test]
    fn agrees_with_listing_the_sentences() {
        for seed in 0..500 {
            let grammar = RandomGrammar::new(seed, Shape::COUNTED).grammar();
            let (shortest, listed) = (Shortest::new(&grammar), letter_languages(&grammar, 3));
            for rule in grammar.rules() {
                let length = shortest.length(grammar.body(rule)).filter(|&length| length <= 3);
                assert_eq!(
                    length,
                    listed[rule].iter().map(|sentence| sentence.len() as u32).min(),
                    "seed {seed}"
                );
                let mut sentence = Vec::new();
                shortest
                    .write(&grammar, grammar.body(rule), &mut sentence, &mut Budget::new(1 << 20))
                    .unwrap();
                let sentence: String = sentence.into_iter().map(letter).collect();
                assert!(length.is_none_or(
                    |length| length as usize == sentence.len() && listed[rule].contains(&sentence)
                ));
            }
        }
    }
}
