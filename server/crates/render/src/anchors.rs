//! The places in the report that its text and its pictures link to.

use std::fmt::Display;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::tables::ParseTable;
use bnf_ls_grammar::{Id, RuleId};

/// How many rules the report lists with a diagram and sets.
pub(crate) const MAX_RULES: usize = 3000;

/// Returns the link to a rule's diagram, if the page has one.
pub(crate) fn rule_href(analysis: &Analysis, rule: RuleId) -> Option<String> {
    (rule.index() < MAX_RULES && analysis.reading.is_own(rule)).then(|| format!("#rule-{}", rule.index()))
}

pub(crate) fn state_id(table: &ParseTable, number: impl Display) -> String {
    format!("{}-state-{number}", table.class.name())
}
