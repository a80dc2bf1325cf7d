//! Defines shorthands: text that stands for more than it writes, such as ABNF's `1#item` or `LWSP`.
//!
//! The model holds what a shorthand means. For `1#item` that is `( item *( *WSP "," *WSP item ) )`. The outermost node
//! and the first `item` are written in the text. The second `item` is a *copy*, with the spans of the first. All other
//! nodes are *implied*: they have the span of the whole shorthand, whose text does not spell them.

use bnf_ls_grammar::rewrite::Item;
use bnf_ls_grammar::{Count, NodeId, TerminalId};

use crate::base::Reading;

/// Describes the shorthands of a notation.
pub(crate) struct Shorthands {
    /// Implements [`Reading::is_implied`].
    pub is_implied: fn(&Reading, NodeId) -> bool,
    /// Prints an implied node from the model.
    pub show: fn(&Reading, NodeId) -> String,
    /// Returns the text with which a rewrite writes an implied terminal.
    pub spell_terminal: fn(&Reading, TerminalId) -> &str,
    /// Recognises the items of a list that a rewrite has opened, so that it can be written as a list again.
    pub as_list: for<'i> fn(&Reading, &'i [Item]) -> Option<List<'i>>,
}

/// A list of elements with separators between them.
pub(crate) struct List<'i> {
    pub element: &'i [Item],
    pub count: Count,
}

impl Reading {
    /// Tells whether the notation has shorthands. Without them, no node is implied or a copy.
    pub fn has_shorthands(&self) -> bool {
        self.notation.shorthands.is_some()
    }

    /// Tells whether the node is a part of a shorthand that has no text of its own, as the comma of `1#item`.
    pub fn is_implied(&self, node: NodeId) -> bool {
        self.notation.shorthands.is_some_and(|shorthands| (shorthands.is_implied)(self, node))
    }

    /// Tells whether the node is a whole list of elements with separators, such as `1#item`.
    pub fn is_list(&self, node: NodeId) -> bool {
        self.notation.shorthands.is_some_and(|shorthands| {
            let item = Item::of(&self.grammar, node);
            matches!(item.inner(), [only] if (shorthands.as_list)(self, &only.items).is_some())
        })
    }

    /// Tells whether the node repeats an earlier one with the same span, as the later elements of `1#item` do.
    pub fn is_copy(&self, node: NodeId) -> bool {
        let grammar = &self.grammar;
        let is_later_element = |node| {
            grammar.parent(node).is_some_and(|parent| {
                grammar.children(parent)[0] != node && self.is_implied(parent) && !self.is_implied(node)
            })
        };
        self.has_shorthands() && grammar.ancestors(node).any(is_later_element)
    }

    /// Returns the node with all its copies, in ascending order. A rewrite of one must change them all.
    pub fn with_copies(&self, node: NodeId) -> Vec<NodeId> {
        let grammar = &self.grammar;
        if !grammar.ancestors(node).any(|around| self.is_implied(around)) {
            return vec![node];
        }
        let is_same =
            |other| (self.span(other), grammar.node(other)) == (self.span(node), grammar.node(node));
        let nodes = grammar.nodes_of(grammar.rule_of(node));
        nodes.filter(|&other| other == node || is_same(other) && self.is_copy(other)).collect()
    }

    /// Returns the shorthand that implies the node, or else the node itself.
    pub fn written_node(&self, node: NodeId) -> NodeId {
        let written = self.grammar.ancestors(node).find(|&around| !self.is_implied(around));
        written.filter(|&around| self.grammar.parent(around).is_some()).unwrap_or(node)
    }
}
