//! Identifies an assist within one version of a text, so that an editor can ask for its edits later.

use std::ops::Range;

use bnf_ls_grammar::{Id, NodeId, RuleId, TerminalId};
use bnf_ls_syntax::Span;
use serde::{Deserialize, Serialize};

/// An assist, or one of the variants that its handler offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AssistName {
    AddFreshStart,
    Allow,
    CorrectName,
    DeclarePrecedence,
    DefineRule,
    ExtractRule,
    FactorHiddenPrefix,
    InlineRule,
    InlineRuleHere,
    LeftFactor,
    MakeLl1,
    MergeHeads,
    PrecedenceCascade,
    PrecedenceCascadeTight,
    RecursionToLoop,
    RemoveDuplicateAlternative,
    RemoveLeftRecursion,
    RemoveLeftRecursionWithLoop,
    RemoveUnreachableRule,
    RemoveUnreachableRules,
    Set,
    SplitDanglingElse,
    ToPlainBnf,
    ToPlainBnfFile,
    ToPlainBnfRule,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AssistId {
    pub name: AssistName,
    subject: Subject,
    /// The bytes that were asked about. Resolving the assist runs the handlers there again.
    selection: Range<usize>,
}

/// What tells apart the assists of one name that are offered together.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Subject {
    /// There is only one.
    Selection,
    Rule(usize),
    Node(usize),
    Terminal(usize),
    /// A diagnostic code in a rule.
    Finding(String, usize),
    /// A `key=value`.
    Setting(String),
}

impl AssistId {
    pub(super) fn new(name: AssistName, subject: Subject, selection: Span) -> Self {
        Self { name, subject, selection: selection.start..selection.end }
    }

    /// An id comes back from the client, so its range may be anything.
    pub(super) fn selection(&self) -> Span {
        Span::new(self.selection.start.min(self.selection.end), self.selection.end)
    }
}

impl From<RuleId> for Subject {
    fn from(rule: RuleId) -> Self {
        Self::Rule(rule.index())
    }
}

impl From<NodeId> for Subject {
    fn from(node: NodeId) -> Self {
        Self::Node(node.index())
    }
}

impl From<TerminalId> for Subject {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal.index())
    }
}
