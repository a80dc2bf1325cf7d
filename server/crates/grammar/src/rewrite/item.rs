//! Expressions that a rewrite can take apart and put together.

use std::hash::{Hash, Hasher};

use crate::{Count, Grammar, Node, NodeId, RuleId, TerminalId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ItemKind {
    Terminal(TerminalId),
    Rule(RuleId),
    Text(Vec<TerminalId>),
    Group(Vec<Alternative>),
    Repeat(Vec<Alternative>, Count),
    /// A node that can be copied but not opened.
    Opaque(NodeId),
}

/// A symbol, group or repetition in an alternative. Equality ignores origins.
#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    /// The node that this is an unchanged copy of, so that it can keep its spelling.
    pub origin: Option<NodeId>,
}

/// A sequence of items. Equality ignores origins.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    /// The alternative that this was made from, so that it can keep its place and its comments.
    pub origin: Option<NodeId>,
}

impl Item {
    pub fn of(grammar: &Grammar, node: NodeId) -> Self {
        let children = grammar.children(node);
        let kind = match grammar.node(node) {
            Node::Terminal(terminal) => ItemKind::Terminal(terminal),
            Node::Rule(rule) => ItemKind::Rule(rule),
            Node::Choice => ItemKind::Group(Alternative::all_of(grammar, node)),
            Node::Sequence => ItemKind::Group(vec![Alternative::of(grammar, node)]),
            Node::Repeat(count) => {
                ItemKind::Repeat(Self::of(grammar, children[0]).into_alternatives(), count)
            }
            Node::Text => {
                let characters = children.iter().filter_map(|&child| match grammar.node(child) {
                    Node::Terminal(terminal) => Some(terminal),
                    _ => None,
                });
                ItemKind::Text(characters.collect())
            }
            Node::Except | Node::Unknown => ItemKind::Opaque(node),
        };
        Self { kind, origin: Some(node) }
    }

    pub fn new(kind: ItemKind) -> Self {
        Self { kind, origin: None }
    }

    pub fn rule(rule: RuleId) -> Self {
        Self::new(ItemKind::Rule(rule))
    }

    pub fn as_rule(&self) -> Option<RuleId> {
        match self.kind {
            ItemKind::Rule(rule) => Some(rule),
            _ => None,
        }
    }

    /// The alternatives inside a group or a repetition.
    pub fn inner(&self) -> &[Alternative] {
        match &self.kind {
            ItemKind::Group(inner) | ItemKind::Repeat(inner, _) => inner,
            _ => &[],
        }
    }

    /// Returns the same group or repetition around other alternatives.
    pub fn with_inner(&self, inner: Vec<Alternative>) -> Self {
        match self.kind {
            _ if inner == self.inner() => self.clone(),
            ItemKind::Repeat(_, count) => Self::new(ItemKind::Repeat(inner, count)),
            _ => Self::new(ItemKind::Group(inner)),
        }
    }

    fn into_alternatives(self) -> Vec<Alternative> {
        match self.kind {
            ItemKind::Group(alternatives) => alternatives,
            _ => vec![Alternative::new(vec![self])],
        }
    }

    /// How many symbols it writes.
    pub fn size(&self) -> usize {
        size(self.inner()).max(1)
    }
}

impl Alternative {
    pub fn of(grammar: &Grammar, sequence: NodeId) -> Self {
        let items = grammar.children(sequence).iter().map(|&item| Item::of(grammar, item)).collect();
        Self { items, origin: Some(sequence) }
    }

    pub fn all_of(grammar: &Grammar, choice: NodeId) -> Vec<Self> {
        grammar.children(choice).iter().map(|&sequence| Self::of(grammar, sequence)).collect()
    }

    pub fn new(items: Vec<Item>) -> Self {
        Self { items, origin: None }
    }

    /// Makes an alternative with other items and the same origin.
    pub fn with(&self, items: Vec<Item>) -> Self {
        Self { items, origin: self.origin }
    }

    pub fn without_first(&self, count: usize) -> Self {
        self.with(self.items[count..].to_vec())
    }

    pub fn followed_by(&self, more: &[Item]) -> Self {
        self.with([&self.items, more].concat())
    }

    /// This alternative with `items` where its first item was.
    pub fn with_first_replaced(&self, items: &[Item]) -> Self {
        self.with([items, &self.items[1..]].concat())
    }

    pub fn first_rule(&self) -> Option<RuleId> {
        self.items.first()?.as_rule()
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
}

/// How many symbols the alternatives write. An empty one counts as one.
pub(super) fn size(alternatives: &[Alternative]) -> usize {
    alternatives.iter().map(|it| it.items.iter().map(Item::size).sum::<usize>().max(1)).sum()
}

/// Keeps the first of each set of equal alternatives.
pub(super) fn distinct(alternatives: Vec<Alternative>) -> Vec<Alternative> {
    let mut seen = rustc_hash::FxHashSet::default();
    let is_new: Vec<bool> = alternatives.iter().map(|alternative| seen.insert(alternative)).collect();
    alternatives.into_iter().zip(is_new).filter_map(|(it, is_new)| is_new.then_some(it)).collect()
}

/// Returns what is left to match of `alternatives`, repeated `count` times, after the first repetition.
pub(super) fn later_rounds(alternatives: &[Alternative], count: Count) -> Vec<Item> {
    match (count.less_one(), alternatives) {
        (Count { max: Some(0), .. }, _) => Vec::new(),
        (Count { min: 1, max: Some(1) }, [only]) => only.items.clone(),
        (Count { min: 1, max: Some(1) }, _) => vec![Item::new(ItemKind::Group(alternatives.to_vec()))],
        (rest, _) => vec![Item::new(ItemKind::Repeat(alternatives.to_vec(), rest))],
    }
}

/// Calls `visit` on each item, at any depth.
pub(super) fn visit_items(alternatives: &[Alternative], visit: &mut impl FnMut(&Item)) {
    for item in alternatives.iter().flat_map(|alternative| &alternative.items) {
        visit(item);
        visit_items(item.inner(), visit);
    }
}

pub(super) fn uses_in(alternatives: &[Alternative], rule: RuleId) -> usize {
    let mut count = 0;
    visit_items(alternatives, &mut |item| count += usize::from(item.as_rule() == Some(rule)));
    count
}

/// Copies the alternatives, with each rule replaced by the one that `rename` gives.
pub(super) fn renamed(alternatives: &[Alternative], rename: &impl Fn(RuleId) -> RuleId) -> Vec<Alternative> {
    let item = |item: &Item| match item.as_rule() {
        Some(rule) if rename(rule) != rule => Item::rule(rename(rule)),
        _ => item.with_inner(renamed(item.inner(), rename)),
    };
    alternatives.iter().map(|it| it.with(it.items.iter().map(item).collect())).collect()
}

macro_rules! compare_by {
    ($type:ty, $field:ident) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.$field == other.$field
            }
        }

        impl Eq for $type {}

        impl Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.$field.hash(state);
            }
        }
    };
}

compare_by!(Item, kind);
compare_by!(Alternative, items);
