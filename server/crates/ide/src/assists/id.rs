//! Identifies and classifies assists. An id holds for one version of a text, so an editor can ask for the edits later.

use std::ops::Range;

use bnf_ls_grammar::{Id, NodeId, RuleId, TerminalId};
use bnf_ls_syntax::Span;
use serde::{Deserialize, Serialize};

/// The category of an assist, by which an editor filters and groups its menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssistKind {
    QuickFix,
    /// Any other rewrite, such as one for a finding that is no problem for the target.
    Refactor,
    Inline,
    Extract,
    FixAll,
}

/// Names an assist, or one of the variants that its handler offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AssistName {
    AddFreshStart,
    Allow,
    CorrectName,
    DeclarePrecedence,
    DeclareToken,
    DefineRule,
    ExtractRule,
    InlineRule,
    InlineRuleHere,
    LeftFactor,
    MakeLl1,
    MergeHeads,
    MoveToken,
    PrecedenceCascade,
    PrecedenceCascadeTight,
    RecursionToLoop,
    RemoveDuplicateAlternative,
    RemoveEmptyRules,
    RemoveLeftRecursion,
    RemoveLeftRecursionWithLoop,
    RemoveUnitRules,
    RemoveOverlap,
    RemoveUnreachableRule,
    RemoveUnreachableRules,
    RemoveUselessSymbols,
    Set,
    SplitDanglingElse,
    SwitchToken,
    ToChomskyNormalForm,
    ToPlainBnf,
    ToPlainBnfFile,
    ToPlainBnfRule,
}

/// Identifies a listed assist. It travels to the client and back as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AssistId {
    pub name: AssistName,
    subject: Subject,
    /// The bytes that were asked about. Resolving the assist runs the handlers there again.
    selection: Range<usize>,
}

/// Tells apart the assists of one name that are offered together.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Subject {
    /// The assist is the only one of its name.
    Selection,
    Rule(usize),
    Node(usize),
    Terminal(usize),
    /// The index of a directive.
    Directive(usize),
    /// A diagnostic code, and the index of the rule that it is in.
    Finding(String, usize),
    /// A setting, written `key=value`.
    Setting(String),
}

impl AssistKind {
    pub const ALL: &[Self] = &[Self::QuickFix, Self::Refactor, Self::Inline, Self::Extract, Self::FixAll];
}

impl AssistId {
    pub(super) fn new(name: AssistName, subject: Subject, selection: Span) -> Self {
        Self { name, subject, selection: selection.start..selection.end }
    }

    /// Returns the selection as a valid span. An id comes back from the client, so its range may be anything.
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
