//! The declarations of a parser generator's file. The levels of precedence themselves are in the grammar.

use std::collections::BTreeMap;

use bnf_ls_grammar::{Level, NodeId, RuleId, TerminalId};

use crate::text::Span;

/// Holds what a file declares beside its rules. It is empty in a notation without declarations.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub expected: Expectation,
    /// The conflicts that each alternative expects. A mid-rule action's key is its empty alternative.
    pub expected_in: BTreeMap<NodeId, Expectation>,
    pub is_glr: bool,
    pub lr_type: LrType,
    pub tokens: BTreeMap<TerminalId, DeclaredToken>,
    /// The precedence declarations run from the loosest to the tightest.
    pub precedence: Vec<PrecedenceLine>,
    /// The `%prec X` of each alternative that has one.
    pub overrides: BTreeMap<NodeId, Span>,
    /// Where declarations and `%prec` name tokens. The model has no node for these.
    pub token_mentions: Vec<(Span, TerminalId)>,
    /// Where declarations name rules.
    pub rule_mentions: Vec<(Span, RuleId)>,
    /// Where `%start` names rules.
    pub(crate) starts: Vec<(Span, RuleId)>,
    /// The first `%%`.
    pub(crate) section: Option<Span>,
    /// Whether the file is for goyacc, which knows neither `%empty` nor `%precedence`.
    pub is_go: bool,
}

/// Holds the conflict counts of `%expect` and `%expect-rr`.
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

/// Names the kind of LR table that `%define lr.type` asks for.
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

/// Locates one `%left`, `%right`, `%nonassoc` or `%precedence` declaration.
#[derive(Clone, Debug)]
pub struct PrecedenceLine {
    pub span: Span,
    pub level: Level,
}

impl Expectation {
    pub(crate) fn set(&mut self, keyword: &str, expected: Expected) {
        *(if keyword == "%expect" { &mut self.shift_reduce } else { &mut self.reduce_reduce }) =
            Some(expected);
    }
}
