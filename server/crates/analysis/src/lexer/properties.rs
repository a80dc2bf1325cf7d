//! Finds what kind of language each rule of the lexer's own grammar has, from the rules that it reaches.

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{CharSet, Grammar, Id, IdVec, Node, NodeId, RuleId, Terminal};
use rustc_hash::FxHashMap;

use super::expression::any_case;
use super::lattice::MIN_CLASS_CHARS;

#[derive(Clone, Copy)]
pub(crate) struct Exception {
    pub excluded: RuleId,
    /// The exception in the model that this one comes from or lies in.
    pub source: NodeId,
}

/// How deep exceptions may nest on their excluded side. The automaton recurses that deep.
const MAX_EXCEPTION_DEPTH: usize = 16;

#[derive(Clone, Copy, Default)]
pub(crate) struct Properties {
    pub shape: Shape,
    /// Whether some part has no spelling, so that the rule matches less than its author means.
    pub is_partial: bool,
    /// An exception of the model that is not checked, so that the rule matches more than its author means.
    pub unchecked: Option<NodeId>,
    /// Whether the rule reaches recursion that needs a stack.
    pub is_nested: bool,
    exception_depth: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One of so many characters that are each written out.
    Characters { count: usize, has_alphanumeric: bool },
    /// One character of a class.
    Class,
    /// One of some texts that are each written out.
    Texts,
    #[default]
    Open,
}

impl Properties {
    /// Returns whether a finite automaton matches exactly what the rule means. Only such a rule can be excluded.
    pub fn is_regular(&self) -> bool {
        !self.is_partial
            && !self.is_nested
            && self.unchecked.is_none()
            && self.exception_depth < MAX_EXCEPTION_DEPTH
    }
}

impl Shape {
    /// Returns whether the rule is just fixed texts, as a keyword or a choice of operators is.
    pub fn is_fixed(self) -> bool {
        matches!(self, Self::Characters { .. } | Self::Texts)
    }

    fn of_chars(chars: &CharSet) -> Self {
        let first = chars.ranges().first().and_then(|&(low, _)| char::from_u32(low));
        match first.filter(|&first| chars.single().is_some() || *chars == any_case(first)) {
            Some(first) => Self::Characters { count: 1, has_alphanumeric: first.is_alphanumeric() },
            None => Self::Class,
        }
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (
                Self::Characters { count, has_alphanumeric },
                Self::Characters { count: more, has_alphanumeric: also },
            ) => {
                let (count, has_alphanumeric) = (count.saturating_add(more), has_alphanumeric || also);
                if count >= MIN_CLASS_CHARS && has_alphanumeric {
                    return Self::Class;
                }
                Self::Characters { count, has_alphanumeric }
            }
            (Self::Class | Self::Characters { .. }, Self::Class | Self::Characters { .. }) => Self::Class,
            _ => self.then(other),
        }
    }

    fn then(self, next: Self) -> Self {
        if self.is_fixed() && next.is_fixed() { Self::Texts } else { Self::Open }
    }
}

pub(super) fn of_rules(
    grammar: &Grammar,
    exceptions: &FxHashMap<NodeId, Exception>,
) -> IdVec<RuleId, Properties> {
    let used = |node| grammar.referenced(node).or_else(|| Some(exceptions.get(&node)?.excluded));
    let edges = grammar.nodes().filter_map(|node| Some((grammar.rule_of(node).index(), used(node)?.index())));
    let mut properties = IdVec::filled(Properties::default(), grammar.rules().len());
    let mut is_done = IdVec::filled(false, grammar.rules().len());
    Graph::new(grammar.rules().len(), edges).for_each_component(|members| {
        let members = || members.iter().map(|&member| RuleId::new(member));
        let mut shared = Properties::default();
        for node in members().flat_map(|member| grammar.nodes_of(member)) {
            shared.is_partial |= grammar.node(node) == Node::Unknown;
            if let Some(&Exception { excluded, source }) = exceptions.get(&node) {
                // An exception that excludes its own rule has no meaning.
                shared.is_nested |= !is_done[excluded];
                if is_done[excluded] && properties[excluded].is_regular() {
                    shared.exception_depth =
                        shared.exception_depth.max(properties[excluded].exception_depth + 1);
                } else {
                    shared.unchecked.get_or_insert(source);
                }
            } else if let Some(rule) = grammar.referenced(node) {
                let inner: Properties = properties[rule];
                shared.is_partial |= inner.is_partial;
                shared.is_nested |= inner.is_nested || !is_done[rule] && !is_tail_call(grammar, node);
                shared.unchecked = shared.unchecked.or(inner.unchecked);
                shared.exception_depth = shared.exception_depth.max(inner.exception_depth);
            }
        }
        for member in members() {
            properties[member] =
                Properties { shape: shape(grammar, grammar.body(member), &properties), ..shared };
            is_done[member] = true;
        }
    });
    properties
}

/// Returns whether nothing is left of the node's rule after it.
fn is_tail_call(grammar: &Grammar, node: NodeId) -> bool {
    grammar.ancestors(node).zip(grammar.ancestors(node).skip(1)).all(|(child, parent)| {
        match grammar.node(parent) {
            Node::Sequence => grammar.children(parent).last() == Some(&child),
            Node::Repeat(count) => count.max == Some(1),
            other => other == Node::Choice,
        }
    })
}

fn shape(grammar: &Grammar, node: NodeId, properties: &IdVec<RuleId, Properties>) -> Shape {
    let mut parts = grammar.children(node).iter().map(|&child| shape(grammar, child, properties));
    match grammar.node(node) {
        Node::Terminal(terminal) => match &grammar.terminals()[terminal] {
            Terminal::Chars(chars) => Shape::of_chars(chars),
            _ => Shape::Open,
        },
        Node::Rule(rule) => properties[rule].shape,
        Node::Sequence => parts.reduce(Shape::then).unwrap_or(Shape::Texts),
        Node::Choice => parts.reduce(Shape::or).unwrap_or_default(),
        Node::Repeat(count) if count.max == Some(1) => parts.fold(Shape::Texts, Shape::then),
        Node::Except => parts.next().unwrap_or_default(),
        Node::Repeat(_) | Node::Text | Node::Unknown => Shape::Open,
    }
}
