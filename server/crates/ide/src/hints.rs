//! FIRST+ beside each alternative.

use bnf_ls_grammar::{Node, NodeId};

use crate::facts::Facts;
use crate::hover::{listed, torn_at};
use crate::{Analysis, Span};

const LONGEST_SET: usize = 6;

impl Analysis {
    /// For the alternatives that end in the span: each of a rule, and each of a group that has several.
    /// The tokens on which alternatives overlap come first.
    pub fn hints(&self, span: Span) -> Vec<(usize, String)> {
        let Some(facts) = self.facts() else { return Vec::new() };
        let grammar = facts.grammar();
        let choices = grammar.nodes().filter(|&node| {
            grammar.node(node) == Node::Choice
                && facts.reading.span(node).touches(span)
                && (grammar.parent(node).is_none() || grammar.children(node).len() > 1)
                && facts.is_in_whole_parser_rule(node)
        });
        let mut hints = Vec::new();
        for choice in choices {
            let torn = torn_at(facts, choice);
            // The alternatives of a core rule of ABNF have no text of their own.
            let is_written = |&&it: &&NodeId| {
                grammar.parent(choice).is_none() || facts.reading.span(it) != facts.reading.span(choice)
            };
            for &alternative in grammar.children(choice).iter().filter(is_written) {
                let at = end_of_symbols(facts, alternative);
                if span.touches(Span::empty(at)) {
                    let set = listed(facts, &facts.sets.first_plus(alternative), &torn, LONGEST_SET);
                    let shown = set.show(str::to_owned);
                    hints.push((at, if set.members.is_empty() { shown } else { format!("{{ {shown} }}") }));
                }
            }
        }
        hints.sort_by_key(|&(at, _)| at);
        hints
    }
}

/// An action that follows them may run over many lines.
fn end_of_symbols(facts: &Facts, alternative: NodeId) -> usize {
    let last = facts.grammar().children(alternative).last().map(|&last| facts.reading.span(last));
    last.or(facts.reading.mark_of_nothing(alternative))
        .map_or(facts.reading.span(alternative).start, |span| span.end)
}
