//! The one model for all notations: each rule's body is an expression tree.
//!
//! Nodes lie in one list with children before parents, so a forward loop works bottom-up and a backward loop
//! top-down, with no recursion. The nodes of a rule lie together, its body last.

use crate::graph::Graph;
use crate::{CharSet, Id, IdVec, NodeId, Precedence, RuleId, TerminalId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Terminal {
    /// Differs from every other terminal.
    Token,
    /// Any one of these characters.
    Chars(CharSet),
    /// Any one of these other terminals.
    AnyOf(Vec<TerminalId>),
}

/// How many times a repetition's body occurs. An option is zero times or once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const ANY: Self = Self { min: 0, max: None };
    pub const AT_LEAST_ONE: Self = Self { min: 1, max: None };

    pub fn exactly(times: u32) -> Self {
        Self { min: times, max: Some(times) }
    }

    pub fn allows(self, times: u32) -> bool {
        self.max.is_none_or(|max| times <= max)
    }

    /// Whether the count ends below its start, as `{5,2}` does.
    pub fn is_backwards(self) -> bool {
        !self.allows(self.min)
    }

    /// Whether a parser has to decide between going on and stopping.
    pub fn varies(self) -> bool {
        self.max != Some(self.min)
    }

    /// Returns the count that is left after one repetition.
    pub fn less_one(self) -> Self {
        Self { min: self.min.saturating_sub(1), max: self.max.map(|max| max.saturating_sub(1)) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Terminal(TerminalId),
    Rule(RuleId),
    /// One alternative: its children in a row.
    Sequence,
    /// A rule's body or a group. Its children are sequences.
    Choice,
    /// Its one child, repeated.
    Repeat(Count),
    /// A string in a notation whose terminals are characters. Analysed as a sequence, but never cut.
    Text,
    /// `a - b`, with `a` as its one child. Analysed as `a`, and never opened by a rewrite.
    Except,
    /// What could not be read. It stands for some input that is not empty.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Syntactic,
    /// Spells a token out of characters. The lexer starts it, so no other rule need use it.
    Lexical,
}

/// A node that names a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reference {
    pub node: NodeId,
    /// The rule that holds the node.
    pub from: RuleId,
    pub to: RuleId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NodeData {
    pub node: Node,
    pub children: (u32, u32),
    pub parent: Option<NodeId>,
    pub rule: RuleId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub first_node: NodeId,
    pub body: NodeId,
    pub kind: RuleKind,
}

/// A grammar with at least one rule. Made by [`crate::GrammarBuilder`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(crate) nodes: IdVec<NodeId, NodeData>,
    pub(crate) children: Vec<NodeId>,
    pub(crate) references: Vec<Reference>,
    pub(crate) rules: IdVec<RuleId, Rule>,
    pub(crate) terminals: IdVec<TerminalId, Terminal>,
    pub(crate) start: RuleId,
    pub(crate) entries: Vec<RuleId>,
    pub(crate) precedence: Precedence,
}

impl Grammar {
    pub fn start(&self) -> RuleId {
        self.start
    }

    pub fn set_start(&mut self, start: RuleId) {
        self.start = start;
    }

    /// Lists the rules after which the input can end: the start, then the other entries.
    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        std::iter::once(self.start).chain(self.entries.iter().copied())
    }

    pub fn is_entry(&self, rule: RuleId) -> bool {
        self.entries().any(|entry| entry == rule)
    }

    /// Sets the entries besides the start.
    pub fn set_entries(&mut self, entries: Vec<RuleId>) {
        self.entries = entries;
    }

    pub fn set_kind(&mut self, rule: RuleId, kind: RuleKind) {
        self.rules[rule].kind = kind;
    }

    pub fn add_token(&mut self) -> TerminalId {
        self.terminals.push(Terminal::Token)
    }

    /// Makes the syntactic rules see each rule that has a token as that terminal. Returns the uses that it replaced,
    /// as (user, used).
    pub fn replace_uses_with_tokens(
        &mut self,
        tokens: &IdVec<RuleId, Option<TerminalId>>,
    ) -> Vec<(RuleId, RuleId)> {
        let mut replaced = Vec::new();
        self.references.retain(|reference| {
            let token =
                tokens[reference.to].filter(|_| self.rules[reference.from].kind == RuleKind::Syntactic);
            if let Some(token) = token {
                self.nodes[reference.node].node = Node::Terminal(token);
                replaced.push((reference.from, reference.to));
            }
            token.is_none()
        });
        replaced
    }

    pub fn precedence(&self) -> &Precedence {
        &self.precedence
    }

    pub fn precedence_mut(&mut self) -> &mut Precedence {
        &mut self.precedence
    }

    pub fn rules(&self) -> impl DoubleEndedIterator<Item = RuleId> + ExactSizeIterator + Clone + use<> {
        self.rules.ids()
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<> {
        self.nodes.ids()
    }

    pub fn terminals(&self) -> &IdVec<TerminalId, Terminal> {
        &self.terminals
    }

    pub fn kind(&self, rule: RuleId) -> RuleKind {
        self.rules[rule].kind
    }

    /// The rule's outermost choice.
    #[inline]
    pub fn body(&self, rule: RuleId) -> NodeId {
        self.rules[rule].body
    }

    pub fn alternatives(&self, rule: RuleId) -> &[NodeId] {
        self.children(self.body(rule))
    }

    pub fn nodes_of(&self, rule: RuleId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (self.rules[rule].first_node.index()..=self.body(rule).index()).map(NodeId::new)
    }

    /// Each use of a rule within `rule`, with the rule that it names.
    pub fn references_in(&self, rule: RuleId) -> impl Iterator<Item = (NodeId, RuleId)> {
        self.nodes_of(rule).filter_map(|node| Some((node, self.referenced(node)?)))
    }

    /// Lists all uses of rules, in the order of their nodes.
    pub(crate) fn references(&self) -> &[Reference] {
        &self.references
    }

    /// Builds a graph from each rule to the nodes that use it.
    pub fn uses(&self) -> Graph {
        Graph::new(self.rules().len(), self.references.iter().map(|it| (it.to.index(), it.node.index())))
    }

    #[inline]
    pub fn referenced(&self, node: NodeId) -> Option<RuleId> {
        match self.node(node) {
            Node::Rule(rule) => Some(rule),
            _ => None,
        }
    }

    #[inline]
    pub fn node(&self, node: NodeId) -> Node {
        self.nodes[node].node
    }

    #[inline]
    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let (start, end) = self.nodes[node].children;
        &self.children[start as usize..end as usize]
    }

    /// Returns the node around this one, or `None` for a rule's body.
    #[inline]
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.nodes[node].parent
    }

    /// The node, then each node around it up to the rule's body.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    #[inline]
    pub fn rule_of(&self, node: NodeId) -> RuleId {
        self.nodes[node].rule
    }

    /// Whether part of the rule could not be read.
    pub fn is_incomplete(&self, rule: RuleId) -> bool {
        self.nodes_of(rule).any(|node| self.node(node) == Node::Unknown)
    }
}
