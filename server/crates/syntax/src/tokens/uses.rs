//! Defines [`Uses`], the graph of rules that each step of this module walks.

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{IdVec, RuleId, usefulness};

use crate::base::Reading;

/// Records which rule uses which. What stands after the `-` of an exception counts.
pub(super) struct Uses {
    pub graph: Graph,
    /// Whether another rule names each rule.
    pub is_used: IdVec<RuleId, bool>,
}

impl Uses {
    pub fn of(reading: &Reading) -> Self {
        let mentions = Vec::from_iter(reading.mentions.iter().map(|it| (it.within, it.rule)));
        Self {
            graph: usefulness::rule_graph_with(&reading.grammar, &mentions),
            is_used: usefulness::used_by_others(&reading.grammar, &mentions),
        }
    }
}
