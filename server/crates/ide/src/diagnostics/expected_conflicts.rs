//! Compares the numbers of conflicts that a file declares with those that it has, as Bison does for `%expect`.

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::NodeId;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::Kind;
use bnf_ls_grammar::lr::Table;
use bnf_ls_syntax::{Expectation, Expected};
use rustc_hash::FxHashMap;

use super::Diagnostic;

/// Returns whether the file declares exactly as many conflicts of this kind as the table has.
pub(super) fn are_met(analysis: &Analysis, table: &Table, kind: Kind) -> bool {
    in_file(analysis, kind).is_some_and(|expected| expected.count == found(table, kind))
}

/// Reports each declared number that is wrong. An alternative's own number is checked too, but excuses no conflict.
pub(super) fn wrong_counts(
    analysis: &Analysis,
    bnf: &Bnf,
    table: &Table,
    kind: Kind,
    code: Code,
) -> Vec<Diagnostic> {
    let declarations = &analysis.reading.declarations;
    let name = if kind == Kind::ShiftReduce { "shift/reduce" } else { "reduce/reduce" };
    let wrong = |whose: &str, Expected { count, span }, found| {
        let message = format!("{name} conflicts{whose}: {found} found, {count} expected");
        let diagnostic = Diagnostic::new(code, Severity::Error, span, message);
        (found != count).then(|| diagnostic.help("each state and lookahead counts once, as in Bison"))
    };
    let mut all = Vec::from_iter(in_file(analysis, kind).and_then(|it| wrong("", it, found(table, kind))));
    let counts = by_alternative(bnf, table, kind);
    all.extend(declarations.expected_in.iter().filter_map(|(node, &expectation)| {
        wrong(" of this alternative", of_kind(expectation, kind)?, counts.get(node).copied().unwrap_or(0))
    }));
    let ignored =
        declarations.expected.reduce_reduce.filter(|_| kind == Kind::ReduceReduce && !declarations.is_glr);
    all.extend(ignored.map(|Expected { span, .. }| {
        let message = "`%expect-rr` applies only to GLR parsers".to_owned();
        Diagnostic::new(code, Severity::Warning, span, message).help("add `%glr-parser`, or remove it")
    }));
    all
}

fn found(table: &Table, kind: Kind) -> usize {
    if kind == Kind::ShiftReduce { table.shift_reduce() } else { table.reduce_reduce() }
}

fn by_alternative(bnf: &Bnf, table: &Table, kind: Kind) -> FxHashMap<NodeId, usize> {
    let mut counts = FxHashMap::default();
    for conflict in &table.conflicts {
        let rivals =
            if kind == Kind::ShiftReduce { conflict.shifts.into() } else { conflict.reductions.len() - 1 };
        for &production in &conflict.reductions {
            *counts.entry(bnf.productions[production].node).or_default() +=
                rivals * conflict.lookaheads.len();
        }
    }
    counts
}

fn in_file(analysis: &Analysis, kind: Kind) -> Option<Expected> {
    let declarations = &analysis.reading.declarations;
    let reduce_reduce = declarations.expected.reduce_reduce.filter(|_| declarations.is_glr);
    of_kind(Expectation { reduce_reduce, ..declarations.expected }, kind)
}

/// Returns the expected number of one kind. Declaring only the other kind means that none of this one are expected.
fn of_kind(Expectation { shift_reduce, reduce_reduce }: Expectation, kind: Kind) -> Option<Expected> {
    let (own, other) =
        if kind == Kind::ShiftReduce { (shift_reduce, reduce_reduce) } else { (reduce_reduce, shift_reduce) };
    own.or(other.map(|other| Expected { count: 0, ..other }))
}
