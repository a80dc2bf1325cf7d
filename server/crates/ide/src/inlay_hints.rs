//! Shows FIRST+ as an inlay hint after each alternative.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Node, NodeId};
use bnf_ls_syntax::Span;

use crate::FileAnalysis;
use crate::hover::{overlap_at, truncated};

const MAX_SET_MEMBERS: usize = 6;

impl FileAnalysis {
    /// Returns the offset and text of each hint in the span. Each alternative of a rule gets one, and so does each in a
    /// group that has several. The tokens on which alternatives overlap come first.
    pub fn inlay_hints(&self, span: Span) -> Vec<(usize, String)> {
        let Some(analysis) = self.analysis() else { return Vec::new() };
        let grammar = analysis.grammar();
        let choices = grammar.nodes().filter(|&node| {
            grammar.node(node) == Node::Choice
                && analysis.reading.span(node).touches(span)
                && (grammar.parent(node).is_none() || grammar.children(node).len() > 1)
                && analysis.is_in_complete_parser_rule(node)
        });
        let mut hints = Vec::new();
        for choice in choices {
            let overlap = overlap_at(analysis, choice);
            let is_written =
                |&&it: &&NodeId| !analysis.reading.is_implied(it) && !analysis.reading.is_copy(it);
            for &alternative in grammar.children(choice).iter().filter(is_written) {
                let at = end_of_symbols(analysis, alternative);
                if span.touches(Span::empty(at)) {
                    let set = truncated(
                        analysis,
                        &analysis.sets.first_plus(alternative),
                        &overlap,
                        MAX_SET_MEMBERS,
                    );
                    let shown = set.show(str::to_owned);
                    hints.push((at, if set.members.is_empty() { shown } else { format!("{{ {shown} }}") }));
                }
            }
        }
        hints.sort_by_key(|&(at, _)| at);
        hints
    }
}

/// Returns the offset after the alternative's last symbol. An action that follows may run over many lines.
fn end_of_symbols(analysis: &Analysis, alternative: NodeId) -> usize {
    let last = analysis.grammar().children(alternative).last().map(|&last| analysis.reading.span(last));
    last.or(analysis.reading.empty_marker(alternative))
        .map_or(analysis.reading.span(alternative).start, |span| span.end)
}
