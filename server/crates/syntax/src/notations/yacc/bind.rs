//! Binds the declarations to the model, once lowering has given ids to rules, alternatives and tokens.

use std::sync::Arc;

use bnf_ls_grammar::{Node, NodeId, RuleId, TerminalId};
use rustc_hash::FxHashMap;

use crate::base::{Declarations, DeclaredToken, Expectation, Mention, Reading};
use crate::text::Span;

/// Holds the declarations before lowering. An alternative is its span, and a token its index in `tokens`.
#[derive(Default)]
pub(super) struct UnboundDeclarations {
    pub tokens: Vec<DeclaredToken>,
    pub declarations: Declarations,
    pub starts: Vec<Span>,
    pub token_mentions: Vec<(Span, usize)>,
    pub rule_mentions: Vec<Span>,
    pub expected_in: Vec<(Span, Expectation)>,
    /// The alternative, its `%prec X`, and the token.
    pub overrides: Vec<(Span, Span, usize)>,
    pub lacks_default_precedence: bool,
    pub keeps_unreachable_states: bool,
}

impl UnboundDeclarations {
    /// Stores the declarations in the reading. `terminals` are the ids of `tokens`.
    pub fn bind(self, reading: &mut Reading, terminals: &[TerminalId]) {
        let mut declarations = self.declarations;
        let sequences = reading.grammar.nodes().filter(|&node| reading.grammar.node(node) == Node::Sequence);
        let alternatives: FxHashMap<Span, NodeId> =
            sequences.map(|node| (reading.span(node), node)).collect();
        let rules: FxHashMap<&str, RuleId> =
            reading.rules.iter().map(|(id, rule)| (&*rule.name, id)).collect();
        let named = |&span: &Span| Some((span, *rules.get(&reading.text()[span])?));
        declarations.rule_mentions = self.rule_mentions.iter().filter_map(named).collect();
        // Each further start is in use, though no rule names it.
        let within = reading.grammar.start();
        declarations.starts = self.starts.iter().filter_map(named).collect();
        let starts = declarations.starts.iter().copied().filter(|&(_, rule)| rule != within);
        reading.mentions.extend(starts.map(|(span, rule)| Mention { span, within, rule }));
        declarations.token_mentions =
            self.token_mentions.iter().map(|&(span, id)| (span, terminals[id])).collect();
        // A broken alternative has lost its mid-rule actions.
        let expected = self
            .expected_in
            .iter()
            .filter_map(|(span, expected)| Some((*alternatives.get(span)?, *expected)));
        declarations.expected_in = expected.collect();

        // Ranks, unlike offsets, stay the same through an edit that only moves the alternatives.
        let mut ends = Vec::from_iter(alternatives.keys().map(|span| span.end));
        ends.sort_unstable();
        let rank = |span: &Span| ends.partition_point(|&end| end < span.end);
        let precedence = Arc::make_mut(&mut reading.grammar).precedence_mut();
        precedence.keeps_unreachable_states = self.keeps_unreachable_states;
        precedence.source_order = alternatives.iter().map(|(span, &node)| (node, rank(span))).collect();
        for (token, &terminal) in self.tokens.into_iter().zip(terminals) {
            let level = token.precedence.map(|(line, _)| (terminal, declarations.precedence[line].level));
            precedence.of_terminals.extend(level);
            declarations.tokens.entry(terminal).or_insert(token);
        }
        if self.lacks_default_precedence {
            precedence.of_alternatives.extend(alternatives.values().map(|&node| (node, None)));
        }
        for (alternative, written, token) in self.overrides {
            precedence.of_alternatives.insert(alternatives[&alternative], Some(terminals[token]));
            declarations.overrides.insert(alternatives[&alternative], written);
        }
        reading.declarations = declarations;
    }
}
