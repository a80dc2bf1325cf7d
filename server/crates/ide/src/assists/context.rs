//! The input of every handler: a grammar, and a cursor or a selection in it.

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::{IdVec, NodeId, RuleId};
use bnf_ls_syntax::Span;

use super::id::AssistKind;
use crate::FileAnalysis;

/// Limits the assists of one handler. A large selection can hold thousands of findings, and no menu shows them all.
pub(super) const MAX_PER_HANDLER: usize = 24;

pub(super) struct Context<'a> {
    pub file: &'a FileAnalysis,
    pub analysis: &'a Analysis,
    /// The selected bytes. The span is empty for a cursor.
    pub selection: Span,
    /// The kinds that the editor asks for.
    pub kinds: Vec<AssistKind>,
    is_selected: IdVec<RuleId, bool>,
    only_rule: Option<RuleId>,
}

impl<'a> Context<'a> {
    /// Returns `None` if the text is no grammar.
    pub fn new(file: &'a FileAnalysis, selection: Span, kinds: &[AssistKind]) -> Option<Self> {
        let analysis = file.analysis()?;
        // A selected line ends where the next rule starts, and does not select that rule.
        let meets = |rule: Span| {
            if selection.is_empty() {
                selection.touches(rule)
            } else {
                selection.start < rule.end && rule.start < selection.end
            }
        };
        let rules = analysis.reading.rules.values();
        let is_selected: IdVec<RuleId, bool> = rules
            .map(|rule| rule.imported_from.is_none() && rule.definitions.iter().any(|it| meets(it.span)))
            .collect();
        let mut selected = analysis.grammar().rules().filter(|&rule| is_selected[rule]);
        let only_rule = selected.next_back().filter(|_| selection.is_empty() || selected.next().is_none());
        drop(selected);
        Some(Self { file, analysis, selection, kinds: kinds.to_vec(), is_selected, only_rule })
    }

    /// Returns whether the selection reaches into the rule. A quick fix is offered anywhere in its rule.
    pub fn selects(&self, rule: RuleId) -> bool {
        self.is_selected[rule]
    }

    /// Returns whether the selection reaches into the rule that holds the node.
    pub fn selects_rule_of(&self, node: NodeId) -> bool {
        self.selects(self.analysis.grammar().rule_of(node))
    }

    /// Returns whether the user sees a diagnostic with this code and span.
    pub fn is_reported(&self, finding: (Code, Span)) -> bool {
        self.file.diagnostics_so_far().iter().any(|it| (it.code, it.span) == finding)
    }

    /// Returns the one rule that the selection is in. A cursor between two rules is in the later.
    pub fn rule(&self) -> Option<RuleId> {
        self.only_rule
    }

    /// Returns the rule whose head the selection is in.
    pub fn head(&self) -> Option<RuleId> {
        let definitions = |rule: RuleId| &self.analysis.reading.rules[rule].definitions;
        self.rule().filter(|&rule| definitions(rule).iter().any(|it| it.head.contains(self.selection)))
    }

    /// Returns the innermost written node around the selection that `is_wanted` accepts. Of two, it takes the later.
    pub fn node(&self, is_wanted: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        let span = |node| self.analysis.reading.span(node);
        let around =
            self.analysis.grammar().nodes_of(self.rule()?).filter(|&node| {
                span(node).contains(self.selection) && !self.analysis.reading.is_implied(node)
            });
        around
            .filter(|&node| is_wanted(node))
            .min_by_key(|&node| (span(node).end == self.selection.start, span(node).len()))
    }
}
