//! A parse tree in the user's own rules, for any parser. It is flat, so no depth can overflow the stack.

use std::ops::Range;

use crate::bnf::{Bnf, ProductionId};
use crate::leftmost::{Event, Leftmost};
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
    pub fn new(bnf: &Bnf, derivation: &Leftmost) -> Self {
        let (mut nodes, mut open, mut position) = (Vec::<TreeNode>::new(), Vec::new(), 0);
        derivation.walk(bnf, |event, step| {
            let (steps, end) = (step..step, nodes.len() + 1);
            match event {
                Event::Enter { rule, alternative } => {
                    open.push(nodes.len());
                    let label = Label::Rule { rule, alternative };
                    nodes.push(TreeNode { label, tokens: position..position, steps, end });
                }
                Event::Token(terminal) => {
                    let tokens = position..position + 1;
                    nodes.push(TreeNode { label: Label::Token(terminal), tokens, steps, end });
                    position += 1;
                }
                Event::Leave => {
                    if let Some(node) = open.pop().map(|own| &mut nodes[own]) {
                        (node.tokens.end, node.steps.end, node.end) = (position, step, end - 1);
                    }
                }
            }
        });
        Self { nodes, derivation: derivation.productions().collect() }
    }

    pub fn children(&self, parent: usize) -> impl Iterator<Item = usize> + '_ {
        let within = move |child: usize| (child < self.nodes[parent].end).then_some(child);
        std::iter::successors(within(parent + 1), move |&child| within(self.nodes[child].end))
    }
}
