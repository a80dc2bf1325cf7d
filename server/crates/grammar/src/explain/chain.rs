//! The shortest chain of reasons that puts a token in FIRST or FOLLOW.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::ll::around;
use crate::{Grammar, Id, Node, NodeId, RuleId, Sets, TerminalId, TokenSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// `whole`, which is a rule's body or a part of one, can start with `symbol`.
    StartsWith { whole: NodeId, symbol: NodeId },
    /// `part` can end its rule, so what follows the rule follows it.
    Ends { part: NodeId },
    /// `next` can come right after `part`, or after what `part` ends, in the same rule.
    Precedes { part: NodeId, next: NodeId },
    /// The input ends after this rule, which is the start or another entry.
    IsEntry(RuleId),
}

#[derive(Clone, Copy)]
pub struct Chains<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    /// The result of [`Grammar::uses`].
    pub uses: &'a Graph,
}

impl Chains<'_> {
    /// Explains how one of the tokens gets into FIRST of the node. Empty if none does, or the node is that terminal.
    pub fn first(&self, node: NodeId, tokens: &TokenSet) -> Vec<Link> {
        let grammar = self.grammar;
        let is_goal = |node| {
            matches!(grammar.node(node), Node::Terminal(_)) && self.sets.first(node).intersects(tokens)
        };
        let path = shortest_path(node, is_goal, |node, next| {
            let inner = grammar.referenced(node).map(|rule| grammar.body(rule));
            let children = self.sets.leading_children(grammar, node).iter().copied();
            next.extend(children.chain(inner).filter(|&child| self.sets.first(child).intersects(tokens)));
        });
        let within_rules =
            path.split_inclusive(|&node| grammar.referenced(node).is_some()).filter(|part| part.len() > 1);
        within_rules.map(|part| Link::StartsWith { whole: part[0], symbol: part[part.len() - 1] }).collect()
    }

    /// Explains how one of the tokens gets into FOLLOW of the node. Empty if none does.
    pub fn follow(&self, node: NodeId, tokens: &TokenSet) -> Vec<Link> {
        let grammar = self.grammar;
        let is_start = |node| {
            grammar.parent(node).is_none()
                && grammar.is_entry(grammar.rule_of(node))
                && tokens.contains(TerminalId::END)
        };
        let is_goal = |node| is_start(node) || self.next(node, tokens).0.is_some();
        let path = shortest_path(node, is_goal, |node, next| match grammar.parent(node) {
            Some(parent) => next.extend(self.next(node, tokens).1.then_some(parent)),
            None => {
                let users = self.uses.successors(grammar.rule_of(node).index()).map(NodeId::new);
                next.extend(users.filter(|&user| self.sets.follow(user).intersects(tokens)));
            }
        });
        let mut links = Vec::new();
        for part in path.split_inclusive(|&node| grammar.parent(node).is_none()) {
            match self.next(part[part.len() - 1], tokens).0 {
                Some(next) => {
                    links.push(Link::Precedes { part: part[0], next });
                    links.extend(self.first(next, tokens));
                }
                None => links.extend((part.len() > 1).then_some(Link::Ends { part: part[0] })),
            }
        }
        links.extend(
            path.last().filter(|&&last| is_start(last)).map(|&last| Link::IsEntry(grammar.rule_of(last))),
        );
        links
    }

    /// Finds an item of the node's parent that can follow the node and start with one of the tokens. Also says whether
    /// the parent can end with the node.
    fn next(&self, node: NodeId, tokens: &TokenSet) -> (Option<NodeId>, bool) {
        let starts = |&item: &NodeId| self.sets.first(item).intersects(tokens);
        let Some(parent) = self.grammar.parent(node) else { return (None, true) };
        match self.grammar.node(parent) {
            Node::Sequence | Node::Text => {
                let (_, after) = around(self.grammar, parent, node);
                let stop = after.iter().copied().find(|item| starts(item) || !self.sets.nullable(*item));
                (stop.filter(starts), stop.is_none())
            }
            Node::Repeat(count) => {
                (Some(node).filter(|node| count.allows(2) && starts(node)), count.allows(1))
            }
            _ => (None, true),
        }
    }
}

/// Finds a path to the nearest goal, breadth first. It is empty if no goal can be reached.
fn shortest_path(
    start: NodeId,
    is_goal: impl Fn(NodeId) -> bool,
    successors: impl Fn(NodeId, &mut Vec<NodeId>),
) -> Vec<NodeId> {
    let mut came_from = FxHashMap::from_iter([(start, None)]);
    let (mut queue, mut next) = (VecDeque::from([start]), Vec::new());
    while let Some(node) = queue.pop_front() {
        if is_goal(node) {
            let mut path: Vec<_> = std::iter::successors(Some(node), |node| came_from[node]).collect();
            path.reverse();
            return path;
        }
        successors(node, &mut next);
        for successor in next.drain(..) {
            came_from.entry(successor).or_insert_with(|| {
                queue.push_back(successor);
                Some(node)
            });
        }
    }
    Vec::new()
}
