//! The textbook iteration, on a plain-BNF expansion in which every node is a nonterminal.

use std::collections::BTreeSet;

use crate::{Grammar, IdVec, Node, NodeId, TerminalId};

pub struct NaiveSets {
    pub nullable: IdVec<NodeId, bool>,
    pub first: IdVec<NodeId, BTreeSet<TerminalId>>,
    pub follow: IdVec<NodeId, BTreeSet<TerminalId>>,
    productions: Vec<(NodeId, Vec<NodeId>)>,
}

impl NaiveSets {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nodes().len();
        let mut sets = Self {
            nullable: IdVec::filled(false, count),
            first: IdVec::filled(BTreeSet::new(), count),
            follow: IdVec::filled(BTreeSet::new(), count),
            productions: productions(grammar),
        };
        for node in grammar.nodes() {
            if let Node::Terminal(terminal) = grammar.node(node) {
                sets.first[node].insert(terminal);
            }
        }
        for entry in grammar.entries() {
            sets.follow[grammar.body(entry)].insert(TerminalId::END);
        }
        while sets.round() {}
        sets
    }

    fn round(&mut self) -> bool {
        let before = (self.nullable.clone(), self.first.clone(), self.follow.clone());
        for (head, body) in self.productions.clone() {
            let (first, nullable) = self.of_string(&body);
            self.nullable[head] |= nullable;
            self.first[head].extend(first);
            for (at, &symbol) in body.iter().enumerate() {
                let (mut after, ends) = self.of_string(&body[at + 1..]);
                if ends {
                    after.extend(&self.follow[head]);
                }
                self.follow[symbol].extend(after);
            }
        }
        (&before.0, &before.1, &before.2) != (&self.nullable, &self.first, &self.follow)
    }

    fn of_string(&self, symbols: &[NodeId]) -> (BTreeSet<TerminalId>, bool) {
        let mut first = BTreeSet::new();
        for &symbol in symbols {
            first.extend(&self.first[symbol]);
            if !self.nullable[symbol] {
                return (first, false);
            }
        }
        (first, true)
    }

    pub fn is_left_recursive(&self, node: NodeId) -> bool {
        let mut corners = BTreeSet::new();
        loop {
            let before = corners.len();
            for (head, body) in &self.productions {
                if *head == node || corners.contains(head) {
                    let hidden = body.iter().take_while(|&&symbol| self.nullable[symbol]).count();
                    corners.extend(body.iter().take(hidden + 1).copied());
                }
            }
            if corners.len() == before {
                return corners.contains(&node);
            }
        }
    }
}

fn productions(grammar: &Grammar) -> Vec<(NodeId, Vec<NodeId>)> {
    let mut productions = Vec::new();
    for node in grammar.nodes() {
        let children = grammar.children(node);
        let bodies = match grammar.node(node) {
            Node::Terminal(_) | Node::Unknown => vec![],
            Node::Rule(rule) => vec![vec![grammar.body(rule)]],
            Node::Sequence | Node::Text | Node::Except => vec![children.to_vec()],
            Node::Choice => children.iter().map(|&child| vec![child]).collect(),
            Node::Repeat(count) => {
                let copies = |times: u32| children.repeat(times as usize);
                match count.max {
                    Some(max) => (count.min..=max).map(copies).collect(),
                    None => vec![copies(count.min), vec![children[0], node]],
                }
            }
        };
        productions.extend(bodies.into_iter().map(|body| (node, body)));
    }
    productions
}
