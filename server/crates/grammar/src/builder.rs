//! Makes a [`Grammar`], rule by rule and from the leaves up.

use crate::model::{NodeData, Reference, Rule};
use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, RuleKind, Terminal, TerminalId};

pub struct GrammarBuilder {
    grammar: Grammar,
    next_rule_starts_at: NodeId,
}

impl GrammarBuilder {
    /// Starts a grammar with room for so many rules and nodes.
    pub fn with_capacity(rules: usize, nodes: usize) -> Self {
        let mut builder = Self::default();
        builder.grammar.rules = Vec::with_capacity(rules).into();
        builder.grammar.nodes = Vec::with_capacity(nodes).into();
        builder.grammar.children.reserve(nodes);
        builder
    }

    pub fn terminal(&mut self, terminal: Terminal) -> TerminalId {
        self.grammar.terminals.push(terminal)
    }

    pub fn set_terminal(&mut self, id: TerminalId, terminal: Terminal) {
        self.grammar.terminals[id] = terminal;
    }

    /// Adds a node to the rule being built. Each node must become the child of exactly one later node.
    #[inline]
    pub fn node(&mut self, node: Node, children: &[NodeId]) -> NodeId {
        let grammar = &mut self.grammar;
        let start = grammar.children.len() as u32;
        grammar.children.extend_from_slice(children);
        let rule = RuleId::new(grammar.rules.len());
        let range = (start, grammar.children.len() as u32);
        let id = grammar.nodes.push(NodeData { node, children: range, parent: None, rule });
        for &child in children {
            grammar.nodes[child].parent = Some(id);
        }
        if let Node::Rule(to) = node {
            grammar.references.push(Reference { node: id, from: rule, to });
        }
        id
    }

    /// Ends the rule being built, and returns its body. Rules get their ids in this order.
    pub fn rule(&mut self, kind: RuleKind, alternatives: &[NodeId]) -> NodeId {
        let body = self.node(Node::Choice, alternatives);
        let first_node = std::mem::replace(&mut self.next_rule_starts_at, NodeId::new(body.index() + 1));
        self.grammar.rules.push(Rule { first_node, body, kind });
        body
    }

    /// Returns the grammar, with the first rule as its start, or `None` if there is no rule.
    pub fn finish(self) -> Option<Grammar> {
        (!self.grammar.rules.is_empty()).then_some(self.grammar)
    }
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        let end_of_input = Terminal::Token;
        let grammar = Grammar {
            nodes: IdVec::default(),
            children: Vec::new(),
            references: Vec::new(),
            rules: IdVec::default(),
            terminals: vec![end_of_input].into(),
            start: RuleId::new(0),
            entries: Vec::new(),
            precedence: Default::default(),
        };
        Self { grammar, next_rule_starts_at: NodeId::new(0) }
    }
}
