//! Finds where two trees of one phrase diverge, as a reader, a top-down parser and a bottom-up parser see it.

use std::cmp::Reverse;

use crate::NodeId;
use crate::bnf::Bnf;
use crate::earley::{Label, Tree};

#[derive(Clone, Debug)]
pub struct Divergence {
    /// The smallest node that covers the same tokens in both trees, but differently. Its index is the same in both.
    pub node: usize,
    /// The alternative that each tree takes at that node. Both may be the same one, dividing the tokens differently.
    pub alternatives: [NodeId; 2],
    /// The alternatives, or the repetition, that a top-down parser first has to choose between.
    pub fork: [NodeId; 2],
    /// The alternatives that a bottom-up parser first has to reduce for one tree only, and at which position.
    pub reductions: Vec<(NodeId, usize)>,
}

impl Divergence {
    /// Compares two trees. Returns `None` if they are the same, or not of the same rule.
    pub(super) fn new(bnf: &Bnf, trees: &[Tree; 2]) -> Option<Self> {
        let [one, other] = trees;
        let step = one.derivation.iter().zip(&other.derivation).position(|(one, other)| one != other)?;
        let node = one.nodes.iter().zip(&other.nodes).rposition(|(one, other)| {
            one.steps.contains(&step) && other.steps.contains(&step) && one.tokens == other.tokens
        })?;
        let alternatives = [alternative(one.nodes[node].label)?, alternative(other.nodes[node].label)?];
        let fork = trees.each_ref().map(|tree| bnf.productions[tree.derivation[step]].node);
        let differing = reductions(one, node).zip(reductions(other, node)).find(|(one, other)| one != other);
        let mut reductions = differing.map_or_else(Vec::new, |(one, other)| vec![one, other]);
        let earliest = reductions.iter().map(|reduction| reduction.1).min();
        reductions.retain(|reduction| Some(reduction.1) == earliest);
        Some(Self { node, alternatives, fork, reductions })
    }
}

fn alternative(label: Label) -> Option<NodeId> {
    match label {
        Label::Rule { alternative, .. } => Some(alternative),
        Label::Token(_) => None,
    }
}

/// Lists the reductions of a subtree in the order of a bottom-up parser, each with its position in the input.
fn reductions(tree: &Tree, top: usize) -> impl Iterator<Item = (NodeId, usize)> {
    let mut order = Vec::from_iter(top..tree.nodes[top].end);
    order.sort_unstable_by_key(|&at| (tree.nodes[at].end, Reverse(at)));
    order.into_iter().filter_map(|at| Some((alternative(tree.nodes[at].label)?, tree.nodes[at].tokens.end)))
}
