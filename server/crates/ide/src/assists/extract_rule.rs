//! Moves the selection into a new rule: symbols in a row, or whole alternatives, also inside a group.
//!
//! Before:
//! ```bnf
//! call → id «( args )» | id
//! ```
//!
//! After:
//! ```bnf
//! call → id call' | id
//! call' → ( args )
//! ```

use bnf_ls_grammar::{Node, NodeId, rewrite};

use super::refactoring::{Cursor, Refactoring};
use crate::facts::Facts;

const NAME: &str = "extract-rule";

pub(super) fn extract_rule(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let grammar = facts.grammar();
    let nodes = selected(facts, cursor);
    let Some(&first) = nodes.first() else { return Vec::new() };
    if nodes.iter().any(|&node| grammar.parent(node) != grammar.parent(first)) {
        let reason = "select symbols in a row, or whole alternatives".to_owned();
        return vec![Refactoring::disabled(NAME, "Extract the selection to a rule".to_owned(), reason)];
    }
    let nodes = opened(facts, nodes);
    let what = match nodes[..] {
        [] => return Vec::new(),
        [only] if grammar.referenced(only).is_some() => return Vec::new(),
        [first, _, ..] if grammar.node(first) == Node::Sequence => format!("{} alternatives", nodes.len()),
        _ => facts.quote_items(&nodes),
    };
    vec![Refactoring::rewrite(facts, NAME, format!("Extract {what} to a rule"), |draft| {
        facts.check_reachable_by_rewrites(grammar.parent(nodes[0]).unwrap_or(nodes[0]))?;
        rewrite::extract_rule(draft, &nodes)
    })]
}

/// The outermost nodes within the selection. None if it cuts a symbol, or holds the rule's first head.
fn selected(facts: &Facts, Cursor { span, rule }: Cursor) -> Vec<NodeId> {
    let (grammar, reading) = (facts.grammar(), &facts.reading);
    let is_within = |node| span.contains(reading.span(node));
    let is_cut = |node| {
        let own = reading.span(node);
        matches!(grammar.node(node), Node::Terminal(_) | Node::Rule(_))
            && own.start < span.end
            && span.start < own.end
            && !is_within(node)
    };
    if span.is_empty() || span.start < reading.head(rule).end || grammar.nodes_of(rule).any(is_cut) {
        return Vec::new();
    }
    grammar
        .nodes_of(rule)
        .filter(|&node| is_within(node) && !grammar.parent(node).is_some_and(is_within))
        .collect()
}

/// One alternative stands for its items. A body, or the brackets of a repetition, stand for their alternatives.
fn opened(facts: &Facts, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    let grammar = facts.grammar();
    let is_item = |node| grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Sequence);
    while let [only] = nodes[..]
        && matches!(grammar.node(only), Node::Sequence | Node::Choice)
        && !is_item(only)
    {
        nodes = grammar.children(only).to_vec();
    }
    nodes
}
