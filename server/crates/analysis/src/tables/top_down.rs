//! The LL(1) table: a row for each rule, and for each decision inside one.

use std::collections::BTreeMap;

use bnf_ls_grammar::ll::Branch;
use bnf_ls_grammar::{Budget, Node, NodeId, RuleKind, Union};

use super::{MAX_AUTOMATON_SIZE, ParseTable, TableRow, columns, too_large};
use crate::text::shorten;
use crate::{Analysis, LimitError, ParserClass};

pub(super) fn table(analysis: &Analysis) -> Result<ParseTable, LimitError> {
    let (grammar, predictor) = (analysis.grammar(), analysis.predictor());
    let is_in_parser_rule = |node: &NodeId| grammar.kind(grammar.rule_of(*node)) == RuleKind::Syntactic;
    let inner = predictor.decisions().filter(|&node| grammar.parent(node).is_some());
    let mut decisions: Vec<NodeId> =
        grammar.rules().map(|rule| grammar.body(rule)).chain(inner).filter(is_in_parser_rule).collect();
    decisions.sort_by_key(|&node| {
        (grammar.rule_of(node), grammar.parent(node).is_some(), analysis.reading.span(node).start)
    });
    let mut used = Union::default();
    let terminals = grammar
        .nodes()
        .filter(|node| is_in_parser_rule(node) && matches!(grammar.node(*node), Node::Terminal(_)));
    for node in terminals {
        used.add(&predictor.first(Branch::Enter(node)));
    }
    let (columns, column_of) = columns(analysis, &used.take());

    let mut budget = Budget::new(MAX_AUTOMATON_SIZE);
    for (&decision, branch) in decisions.iter().flat_map(|it| predictor.branches(*it).map(move |to| (it, to)))
    {
        let cost = predictor.first_plus(branch).len() * (4 + entry(analysis, decision, branch).len() / 16);
        budget.spend(cost).map_err(|_| too_large("LL(1)"))?;
    }
    let mut rows = Vec::new();
    for decision in decisions {
        let mut cells: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for branch in predictor.branches(decision) {
            let (entry, lookaheads) = (entry(analysis, decision, branch), predictor.first_plus(branch));
            for atom in lookaheads.iter() {
                cells.entry(column_of[atom]).or_insert_with(|| Vec::with_capacity(1)).push(entry.clone());
            }
        }
        let rule = &analysis.reading.rules[grammar.rule_of(decision)].spelling;
        let label = grammar
            .parent(decision)
            .map_or(rule.clone(), |_| format!("{} in {rule}", shorten(&analysis.reading.show(decision))));
        rows.push(TableRow { label, cells: cells.into_iter().collect() });
    }
    let summary = match rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.1.len() > 1).count() {
        0 => "no conflicts".to_owned(),
        1 => "1 cell with a conflict".to_owned(),
        count => format!("{count} cells with conflicts"),
    };
    Ok(ParseTable {
        class: ParserClass::Ll1,
        summary,
        productions: Vec::new(),
        counts: None,
        lookaheads: columns.len(),
        columns,
        rows,
        states: Vec::new(),
    })
}

/// Returns the text of a cell: the production or alternative to take, or whether to enter or leave a loop.
pub(crate) fn entry(analysis: &Analysis, decision: NodeId, branch: Branch) -> String {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    match (branch, grammar.node(decision)) {
        (Branch::Leave(_), _) => "leave".to_owned(),
        (Branch::Enter(_), Node::Repeat(_)) => "enter".to_owned(),
        (Branch::Enter(alternative), _) if grammar.parent(decision).is_some() => reading.show(alternative),
        (Branch::Enter(alternative), _) => {
            format!("{} → {}", reading.rules[grammar.rule_of(decision)].spelling, reading.show(alternative))
        }
    }
}
