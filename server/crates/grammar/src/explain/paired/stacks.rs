//! What a derivation has yet to match, as stacks that share their cells. Equal stacks have one index.

use rustc_hash::FxHashMap;

use super::PairedSearch;
use crate::ll::around;
use crate::{AtomSet, Count, Grammar, Node, NodeId, TerminalId};

/// Something to match. All uses of a terminal or a rule are the same item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Item {
    Terminal(TerminalId),
    /// A rule's body, a group or a sequence.
    Node(NodeId),
    /// What is left of a repetition.
    Rounds(NodeId, Count),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stack(u32);

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// The top item and the stack below it. The empty stack has neither.
    pub top: Option<(Item, Stack)>,
    pub height: u32,
    /// The length of the stack's shortest phrase.
    pub length: u32,
    /// The same stack without the items that can be empty.
    pub required: Stack,
}

pub(super) struct Stacks<'a> {
    shared: &'a PairedSearch<'a>,
    cells: Vec<Cell>,
    known: FxHashMap<(Item, Stack), Stack>,
}

impl Stack {
    pub const EMPTY: Self = Self(0);
}

impl Item {
    pub fn of(grammar: &Grammar, node: NodeId) -> Self {
        match grammar.node(node) {
            Node::Terminal(terminal) => Self::Terminal(terminal),
            Node::Rule(rule) => Self::Node(grammar.body(rule)),
            Node::Repeat(count) => Self::Rounds(node, count),
            _ => Self::Node(node),
        }
    }

    /// Lists what is left of this item after its child. In a repetition, `earlier` rounds came before the child.
    pub fn rest(
        self,
        grammar: &Grammar,
        child: NodeId,
        earlier: u32,
    ) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let (siblings, rounds) = match self {
            Self::Node(node) if grammar.node(node) != Node::Choice => (around(grammar, node, child).1, None),
            Self::Rounds(node, Count { min, max }) => {
                let max = max.map(|max| max.saturating_sub(earlier));
                let left = Count { min: min.saturating_sub(earlier), max }.less_one();
                (&[][..], left.allows(1).then_some(Self::Rounds(node, left)))
            }
            _ => (&[][..], None),
        };
        siblings.iter().map(|&sibling| Self::of(grammar, sibling)).chain(rounds)
    }
}

impl PairedSearch<'_> {
    pub(super) fn first(&self, item: Item) -> &AtomSet {
        match item {
            Item::Terminal(terminal) => self.predictor.alphabet.atoms_of(terminal),
            Item::Node(node) | Item::Rounds(node, _) => self.atoms.first(node),
        }
    }

    /// Returns the length of the item's shortest phrase, which is the greatest number if it has none.
    pub(super) fn length(&self, item: Item) -> u32 {
        let of = |node| self.shortest.length(node).unwrap_or(u32::MAX);
        match item {
            Item::Terminal(_) => 1,
            Item::Node(node) => of(node),
            Item::Rounds(node, count) => {
                of(self.predictor.grammar.children(node)[0]).saturating_mul(count.min)
            }
        }
    }
}

impl<'a> Stacks<'a> {
    pub fn new(shared: &'a PairedSearch<'a>) -> Self {
        let empty = Cell { top: None, height: 0, length: 0, required: Stack::EMPTY };
        Self { shared, cells: vec![empty], known: FxHashMap::default() }
    }

    pub fn cell(&self, stack: Stack) -> Cell {
        self.cells[stack.0 as usize]
    }

    pub fn top(&self, stack: Stack) -> Option<Item> {
        Some(self.cell(stack).top?.0)
    }

    /// Returns the stack without its top.
    pub fn below(&self, stack: Stack) -> Stack {
        self.cell(stack).top.map_or(Stack::EMPTY, |(_, below)| below)
    }

    /// Lists the items from the top down.
    pub fn items(&self, stack: Stack) -> impl Iterator<Item = Item> {
        std::iter::successors(self.cell(stack).top, |&(_, below)| self.cell(below).top).map(|(item, _)| item)
    }

    /// Pushes the items so that the first is on top.
    pub fn push_all(&mut self, items: impl DoubleEndedIterator<Item = Item>, below: Stack) -> Stack {
        items.rfold(below, |below, item| self.push(item, below))
    }

    pub fn push(&mut self, item: Item, below: Stack) -> Stack {
        if let Some(&known) = self.known.get(&(item, below)) {
            return known;
        }
        let (under, length) = (self.cell(below), self.shared.length(item));
        let required = match length {
            0 => Some(under.required),
            _ if under.required == below => None,
            // A stack of required items is its own `required`, so this goes one call deep.
            _ => Some(self.push(item, under.required)),
        };
        let stack = Stack(self.cells.len() as u32);
        self.cells.push(Cell {
            top: Some((item, below)),
            height: under.height + 1,
            length: under.length.saturating_add(length),
            required: required.unwrap_or(stack),
        });
        self.known.insert((item, below), stack);
        stack
    }

    /// Counts the required items that the higher of two stacks has above the part that they share.
    pub fn distance(&self, stacks: [Stack; 2]) -> u32 {
        let mut stacks = stacks.map(|stack| self.cell(stack).required);
        let highest = self.cell(stacks[0]).height.max(self.cell(stacks[1]).height);
        while stacks[0] != stacks[1] {
            let higher = usize::from(self.cell(stacks[1]).height > self.cell(stacks[0]).height);
            stacks[higher] = self.below(stacks[higher]);
        }
        highest - self.cell(stacks[0]).height
    }
}
