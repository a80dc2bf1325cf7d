//! A point at which a bottom-up parser could either finish an alternative or read on.
//!
//! It is reported once, at the alternative that could be finished, for all states and lookaheads. The example is one
//! input with two derivations where a search finds one, which proves the grammar ambiguous. Otherwise it is two inputs
//! that agree up to the `•`. Conflicts that precedence settles are not reported, nor are any if `%expect` has their number.
//!
//! Bad:
//! ```bnf
//! # bnf-ls: target=lalr1
//! sum → sum + sum | number
//! ```
//!
//! Good:
//! ```bnf
//! # bnf-ls: target=lalr1
//! sum → sum + number | number
//! ```

use std::collections::BTreeMap;

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::{Cause, ConflictPair, Kind};
use bnf_ls_grammar::{AtomSet, NodeId};

use super::{Diagnostic, conflict, dangling_else};

pub(super) fn to_diagnostic(analysis: &Analysis, bnf: &Bnf, cause: &Cause) -> Diagnostic {
    let mut rivals: BTreeMap<NodeId, AtomSet> = BTreeMap::new();
    for ConflictPair { items: [_, item], lookaheads, .. } in &cause.pairs {
        // If the rival item is in the same alternative, point at its next token.
        let own = bnf.next_node(*item).filter(|_| conflict::node_of(bnf, *item) == cause.node);
        let shifted = rivals.entry(own.unwrap_or(conflict::node_of(bnf, *item))).or_default();
        *shifted = shifted.union(lookaheads);
    }
    let related =
        rivals.iter().filter(|(node, _)| conflict::is_own(analysis, **node)).map(|(&node, shifted)| {
            let message = match analysis.grammar().parent(node) {
                Some(_) => format!("can shift {}", analysis.quote_lookaheads(shifted)),
                None => "can be the whole input".to_owned(),
            };
            (conflict::span(analysis, node), message)
        });
    let only_accepts = cause.pairs.iter().all(|pair| conflict::accepts(bnf, pair.items[1]));
    let otherwise = if only_accepts { "accept the input" } else { "shift" };
    let dilemma = format!("either {} or {otherwise}", conflict::reduction(analysis, cause.node));
    conflict::diagnostic(analysis, cause, &dilemma).related(related).help(help(analysis, cause))
}

fn help(analysis: &Analysis, cause: &Cause) -> String {
    let usual = if !is_operator(analysis, cause) {
        "put off the decision: inline the rule that is reduced, or end it with a token of its own"
    } else if analysis.reading.notation.can_declare_precedence() {
        "declare the precedence and associativity of the operators, with `%left` and `%right` or the quick fix"
    } else {
        "write one rule for each level of precedence, as the quick fix for a precedence cascade does"
    };
    dangling_else::help_for_conflict(analysis, cause).unwrap_or_else(|| usual.to_owned())
}

/// Returns whether the reduced alternative ends in its own rule, and another starts with it, as in `e → e + e`.
pub(crate) fn is_operator(analysis: &Analysis, cause: &Cause) -> bool {
    let grammar = analysis.grammar();
    let rule = grammar.rule_of(cause.node);
    let is_operand = |item: Option<&NodeId>| item.is_some_and(|&item| grammar.referenced(item) == Some(rule));
    cause.kind == Kind::ShiftReduce
        && is_operand(grammar.children(cause.node).last())
        && grammar.alternatives(rule).iter().any(|&other| is_operand(grammar.children(other).first()))
}
