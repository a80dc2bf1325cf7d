//! The numbers of conflicts that a Yacc file declares.

use bnf_ls_grammar::counterexample::Kind;
use bnf_ls_grammar::lr::Table;

use super::{Diagnostic, conflict};
use crate::facts::Facts;
use crate::{Severity, Span};

pub(super) fn are_met(facts: &Facts, table: &Table, kind: Kind) -> bool {
    expected(facts, kind).is_some_and(|(count, _)| count == found(table, kind))
}

pub(super) fn wrong_count(facts: &Facts, table: &Table, kind: Kind) -> Option<Diagnostic> {
    let ((expected, span), found) = (expected(facts, kind)?, found(table, kind));
    let name = if kind == Kind::ShiftReduce { "shift/reduce" } else { "reduce/reduce" };
    let message = format!("{name} conflicts: {found} found, {expected} expected");
    let wrong = Diagnostic::new(conflict::code(kind), Severity::Error, span, message);
    (found != expected).then(|| wrong.help("each state and lookahead counts once, as in Bison"))
}

fn found(table: &Table, kind: Kind) -> usize {
    if kind == Kind::ShiftReduce { table.shift_reduce() } else { table.reduce_reduce() }
}

fn expected(_facts: &Facts, _kind: Kind) -> Option<(usize, Span)> {
    None
}
