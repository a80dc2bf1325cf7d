//! What a Yacc file declares beside its rules. The levels of precedence themselves are in the grammar.

use std::collections::BTreeMap;

use bnf_ls_grammar::{Level, NodeId, RuleId, TerminalId};

use crate::Span;

/// Empty in any other notation.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub expected: Expectation,
    /// By alternative. That of a mid-rule action is the empty alternative of its group.
    pub expected_in: BTreeMap<NodeId, Expectation>,
    pub is_glr: bool,
    pub lr_type: LrType,
    pub tokens: BTreeMap<TerminalId, DeclaredToken>,
    /// From the loosest to the tightest.
    pub precedence: Vec<PrecedenceLine>,
    /// The `%prec X` of each alternative that has one.
    pub overrides: BTreeMap<NodeId, Span>,
    /// Where declarations and `%prec` name tokens. The model has no node for these.
    pub token_mentions: Vec<(Span, TerminalId)>,
    /// Where declarations name rules.
    pub rule_mentions: Vec<(Span, RuleId)>,
    /// Where `%start` does.
    pub(crate) starts: Vec<(Span, RuleId)>,
    /// The first `%%`.
    pub(crate) section: Option<Span>,
    /// goyacc knows neither `%empty` nor `%precedence`.
    pub is_go: bool,
}

/// `%expect` and `%expect-rr`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Expectation {
    pub shift_reduce: Option<Expected>,
    pub reduce_reduce: Option<Expected>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expected {
    pub count: usize,
    /// The keyword and the number.
    pub span: Span,
}

/// `%define lr.type`
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LrType {
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

#[derive(Clone, Debug, Default)]
pub struct DeclaredToken {
    /// Its name or literal in `%token`, else in its precedence declaration.
    pub declaration: Option<Span>,
    pub tag: Option<Span>,
    pub number: Option<usize>,
    pub alias: Option<Span>,
    /// Its line in [`Declarations::precedence`], and where that names it.
    pub precedence: Option<(usize, Span)>,
}

/// One `%left`, `%right`, `%nonassoc` or `%precedence`.
#[derive(Clone, Debug)]
pub struct PrecedenceLine {
    pub span: Span,
    pub level: Level,
}

impl Expectation {
    pub(super) fn set(&mut self, keyword: &str, expected: Expected) {
        *(if keyword == "%expect" { &mut self.shift_reduce } else { &mut self.reduce_reduce }) =
            Some(expected);
    }
}
