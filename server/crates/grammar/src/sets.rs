//! Nullable, FIRST, FOLLOW and FIRST+, for every node of a grammar.
//!
//! Each set is the union of some others, so each kind is one pass over the components of a graph.

use crate::graph::Graph;
use crate::usefulness::derivable;
use crate::{Grammar, Id, IdSet, IdVec, Node, NodeId, TerminalId};

/// A set of terminals as the grammar writes them. It never holds ε: see [`Sets::nullable`].
pub type TokenSet = IdSet<TerminalId>;

#[derive(Clone, Debug)]
pub struct Sets {
    nullable: IdVec<NodeId, bool>,
    first: IdVec<NodeId, TokenSet>,
    follow: IdVec<NodeId, TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        Self::solve(grammar, usize::MAX).0
    }

    /// Computes the sets, unless FIRST or FOLLOW takes more than `max_bytes`. They can grow with rules times
    /// terminals.
    pub fn within(grammar: &Grammar, max_bytes: usize) -> Option<Self> {
        let (sets, is_whole) = Self::solve(grammar, max_bytes);
        is_whole.then_some(sets)
    }

    fn solve(grammar: &Grammar, max_bytes: usize) -> (Self, bool) {
        let nullable = derivable(grammar, |_| false);
        let mut sets = Self { nullable, first: IdVec::default(), follow: IdVec::default() };
        let (mut first, graph) = sets.first_equations(grammar, |_| true);
        let is_whole = graph.close_within(&mut first, max_bytes);
        sets.first = first.into();
        let (mut follow, graph) = sets.follow_equations(grammar);
        let is_whole = is_whole && graph.close_within(&mut follow, max_bytes);
        (Self { follow: follow.into(), ..sets }, is_whole)
    }

    pub fn nullable(&self, node: NodeId) -> bool {
        self.nullable[node]
    }

    pub fn first(&self, node: NodeId) -> &TokenSet {
        &self.first[node]
    }

    /// Returns what can come after this one node. For a rule's body, that is FOLLOW of the rule.
    pub fn follow(&self, node: NodeId) -> &TokenSet {
        &self.follow[node]
    }

    pub fn first_plus(&self, node: NodeId) -> TokenSet {
        if self.nullable(node) { self.first(node).union(self.follow(node)) } else { self.first(node).clone() }
    }

    /// Returns the children in which the node's first token can lie.
    pub fn leading_children<'g>(&self, grammar: &'g Grammar, node: NodeId) -> &'g [NodeId] {
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Sequence | Node::Text => {
                let non_nullable = children.iter().position(|&child| !self.nullable(child));
                non_nullable.map_or(children, |non_nullable| &children[..=non_nullable])
            }
            Node::Repeat(count) if !count.allows(1) => &[],
            _ => children,
        }
    }

    /// Computes FIRST of every node, as if the grammar had only the nodes that `counts` accepts.
    pub(crate) fn first_within(
        &self,
        grammar: &Grammar,
        counts: impl Fn(NodeId) -> bool,
    ) -> IdVec<NodeId, TokenSet> {
        let (mut first, graph) = self.first_equations(grammar, counts);
        graph.close(&mut first);
        first.into()
    }

    /// Returns each node's own terminals, and a graph from each node to those whose FIRST it inherits.
    fn first_equations(&self, grammar: &Grammar, counts: impl Fn(NodeId) -> bool) -> (Vec<TokenSet>, Graph) {
        let singletons: IdVec<TerminalId, _> = grammar.terminals().ids().map(TokenSet::of).collect();
        let mut first = vec![TokenSet::default(); grammar.nodes().len()];
        let mut edges = Vec::with_capacity(first.len());
        for node in grammar.nodes().filter(|&node| counts(node)) {
            match grammar.node(node) {
                Node::Terminal(terminal) => first[node.index()] = singletons[terminal].clone(),
                Node::Rule(rule) => edges.push((node.index(), grammar.body(rule).index())),
                _ => edges
                    .extend(self.leading_children(grammar, node).iter().map(|to| (node.index(), to.index()))),
            }
        }
        (first, Graph::new(grammar.nodes().len(), edges))
    }

    fn follow_equations(&self, grammar: &Grammar) -> (Vec<TokenSet>, Graph) {
        let mut follow = vec![TokenSet::default(); grammar.nodes().len()];
        follow[grammar.body(grammar.start()).index()] = TokenSet::of(TerminalId::END);
        let mut edges = Vec::with_capacity(follow.len() * 2);
        let mut inherit = |heir: NodeId, from: NodeId| edges.push((heir.index(), from.index()));
        for node in grammar.nodes() {
            let children = grammar.children(node);
            match grammar.node(node) {
                Node::Rule(rule) => inherit(grammar.body(rule), node),
                Node::Sequence | Node::Text => {
                    for pair in children.windows(2) {
                        follow[pair[0].index()] = self.first(pair[1]).clone();
                        if self.nullable(pair[1]) {
                            inherit(pair[0], pair[1]);
                        }
                    }
                    if let Some(&last) = children.last() {
                        inherit(last, node);
                    }
                }
                Node::Repeat(count) => {
                    if count.allows(2) {
                        follow[children[0].index()] = self.first(children[0]).clone();
                    }
                    if count.allows(1) {
                        inherit(children[0], node);
                    }
                }
                _ => children.iter().for_each(|&child| inherit(child, node)),
            }
        }
        (follow, Graph::new(grammar.nodes().len(), edges))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::{NaiveSets, RandomGrammar, Shape};

    #[test]
    fn sets_equal_the_naive_fixed_point_of_the_expansion_to_bnf() {
        for seed in 0..1500 {
            let shape = if seed % 2 == 0 { Shape::PLAIN } else { Shape::COUNTED };
            let grammar = RandomGrammar::new(seed, shape).grammar();
            let (sets, naive) = (Sets::new(&grammar), NaiveSets::new(&grammar));
            let members = |set: &TokenSet| set.iter().collect::<BTreeSet<_>>();
            for node in grammar.nodes() {
                assert_eq!(sets.nullable(node), naive.nullable[node], "seed {seed}, {node:?}");
                assert_eq!(members(sets.first(node)), naive.first[node], "seed {seed}, {node:?}");
                assert_eq!(members(sets.follow(node)), naive.follow[node], "seed {seed}, {node:?}");
            }
        }
    }
}
