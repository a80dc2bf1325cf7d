//! A parse tree in the user's own rules, for any parser. It is flat, so no depth can overflow the stack.

use std::ops::Range;

use crate::bnf::{Bnf, Item, Origin, ProductionId, Symbol};
use crate::{NodeId, RuleId, TerminalId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// Each node is followed by its descendants. What a group or a loop matched hangs directly under its rule.
    pub nodes: Vec<TreeNode>,
    /// The leftmost derivation, with the helpers. It tells apart two trees that differ only inside groups or loops.
    pub derivation: Vec<ProductionId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    pub label: Label,
    /// The positions of the input that it covers.
    pub tokens: Range<usize>,
    /// The part of [`Tree::derivation`] that derives it.
    pub steps: Range<usize>,
    /// The index after its last descendant.
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Rule { rule: RuleId, alternative: NodeId },
    Token(TerminalId),
}

impl Tree {
    /// Builds the tree from its productions, in the order in which a top-down parser expands them.
    pub fn from_leftmost(bnf: &Bnf, derivation: Vec<ProductionId>) -> Self {
        let mut nodes: Vec<TreeNode> = Vec::new();
        // The productions under way, each with its node unless it is a helper's.
        let mut open: Vec<(Item, Option<usize>)> = Vec::new();
        let mut position = 0;
        for (step, &production) in derivation.iter().enumerate() {
            let production = &bnf.productions[production];
            let mut own = None;
            if let Origin::Rule(rule) = bnf.origins[production.head] {
                own = Some(nodes.len());
                let label = Label::Rule { rule, alternative: production.node };
                nodes.push(TreeNode { label, tokens: position..position, steps: step..step, end: 0 });
            }
            open.push((production.first, own));
            while let Some((item, own)) = open.pop() {
                let (end, done) = (nodes.len(), step + 1);
                let Some(next) = bnf.next(item) else {
                    if let Some(node) = own.map(|own| &mut nodes[own]) {
                        (node.tokens.end, node.steps.end, node.end) = (position, done, end);
                    }
                    continue;
                };
                open.push((item.advanced(), own));
                let Symbol::Terminal(terminal) = next else { break };
                let tokens = position..position + 1;
                nodes.push(TreeNode {
                    label: Label::Token(terminal),
                    tokens,
                    steps: done..done,
                    end: end + 1,
                });
                position += 1;
            }
        }
        Self { nodes, derivation }
    }

    pub fn children(&self, parent: usize) -> impl Iterator<Item = usize> + '_ {
        let within = move |child: usize| (child < self.nodes[parent].end).then_some(child);
        std::iter::successors(within(parent + 1), move |&child| within(self.nodes[child].end))
    }
}
