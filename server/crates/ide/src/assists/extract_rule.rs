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

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Node, NodeId, RuleId, rewrite};
use bnf_ls_syntax::Span;

use super::{AssistKind, AssistName, Assists, Context, Offer, Subject};

pub(super) fn extract_rule<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let Some(rule) = context.rule() else { return };
    let nodes = selected(analysis, context.selection, rule);
    let Some(&first) = nodes.first() else { return };
    let offer = |what: &str| {
        Offer::new(AssistName::ExtractRule, Subject::Selection, format!("Extract {what} to a rule"))
            .kind(AssistKind::Extract)
    };
    if nodes.iter().any(|&node| analysis.reading.is_copy(node)) {
        return assists
            .add_disabled(offer("the selection"), "it is part of a `#` list; select the whole list");
    }
    if nodes.iter().any(|&node| grammar.parent(node) != grammar.parent(first)) {
        return assists
            .add_disabled(offer("the selection"), "select symbols in a row, or whole alternatives");
    }
    let nodes = unwrapped(analysis, nodes);
    let what = match nodes[..] {
        [] => return,
        [only] if grammar.referenced(only).is_some() => return,
        [first, _, ..] if grammar.node(first) == Node::Sequence => format!("{} alternatives", nodes.len()),
        _ => analysis.quote_items(&nodes),
    };
    assists.add_rewrite(offer(&what), move |draft| {
        analysis.check_reachable_by_rewrites(grammar.parent(nodes[0]).unwrap_or(nodes[0]))?;
        rewrite::extract_rule(draft, &nodes)
    });
}

/// Returns the outermost nodes within the selection, or none if it cuts a symbol or holds the rule's first head.
fn selected(analysis: &Analysis, span: Span, rule: RuleId) -> Vec<NodeId> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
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

/// Replaces a lone alternative with its items, and a lone body or repeated group with its alternatives.
fn unwrapped(analysis: &Analysis, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    let grammar = analysis.grammar();
    let is_item = |node| grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Sequence);
    while let [only] = nodes[..]
        && matches!(grammar.node(only), Node::Sequence | Node::Choice)
        && !is_item(only)
    {
        nodes = grammar.children(only).to_vec();
    }
    nodes
}
