//! A grammar together with where and how its text says each part.

use bnf_ls_grammar::{Grammar, IdVec, NodeId, RuleId, TerminalId};

use crate::dialect::Dialect;
use crate::names::LazyOccurrences;
use crate::print::LazyStyle;
use crate::{Attachment, Declarations, Directive, Lexicon, Notation, Options, Role, Span};

#[derive(Debug)]
pub struct Reading {
    /// Its start is the declared one, else the first rule.
    pub grammar: Grammar,
    pub notation: Notation,
    /// The start that the notation itself names, as GBNF's `root`.
    pub declared_start: Option<RuleId>,
    pub rules: IdVec<RuleId, RuleText>,
    pub terminals: IdVec<TerminalId, TerminalText>,
    pub mentions: Vec<Mention>,
    /// At most one for each rule, in order. A rule holds a `Node::Unknown` if its error leaves its meaning open.
    pub errors: Vec<SyntaxError>,
    pub comments: Vec<Span>,
    /// Titles and notes that are no part of any rule, one span for each line.
    pub skipped: Vec<Span>,
    pub directives: Vec<Directive>,
    pub assumptions: Vec<Assumption>,
    /// In the order of the text.
    pub attachments: Vec<Attachment>,
    /// All host code, in order: also that outside the rules.
    pub code: Vec<Span>,
    pub lexicon: Lexicon,
    pub declarations: Declarations,
    /// Names that no added rule may take, though the text no longer has them.
    pub retired_names: Vec<String>,
    /// The terminals that the text names where the model has no node, such as `B` in `~B` or in `tokens { B }`.
    pub(crate) terminal_mentions: Vec<(Span, TerminalId, Role)>,
    pub(crate) occurrences: LazyOccurrences,
    pub(crate) text: String,
    pub(crate) spans: IdVec<NodeId, Span>,
    pub(crate) dialect: Dialect,
    pub(crate) style: LazyStyle,
    pub(crate) options: Options,
}

#[derive(Clone, Debug)]
pub struct RuleText {
    /// Without angle brackets.
    pub name: String,
    /// As a use of the rule is written.
    pub spelling: String,
    /// In order. Their alternatives together are the rule's.
    pub definitions: Vec<Definition>,
    /// The other file that defines it. Then all its spans are empty, at the name that brings that file in.
    pub imported_from: Option<String>,
}

/// One head with its body.
#[derive(Clone, Debug)]
pub struct Definition {
    /// From the rule's number or head to its terminator or last symbol.
    pub span: Span,
    /// Empty, at the operator, where an arrow without a head adds alternatives.
    pub head: Span,
    pub operator: Span,
    pub terminator: Option<Span>,
    /// Which of the rule's alternatives it holds.
    pub alternatives: std::ops::Range<usize>,
    /// Whether a later definition is the file's usual way to add alternatives, and so no accident.
    pub adds: bool,
}

/// A use of a rule that the model leaves out, such as `b` in `a - b`.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub span: Span,
    pub within: RuleId,
    pub rule: RuleId,
}

#[derive(Clone, Debug)]
pub struct TerminalText {
    /// As the file first spells it, quotes included. `$` for the end of input.
    pub spelling: String,
    /// The characters of a literal, or a name without its brackets.
    pub value: String,
    pub kind: TerminalKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    End,
    /// Quoted text, or bare punctuation.
    Literal,
    /// A token that a lexer gives. Its value is its name, or its literal in quotes if it has none.
    Token,
    /// A bare word, where the file writes its terminals so. It may still be a mistyped rule.
    Word,
    /// Written as only rules are written in this file, but no rule has this name.
    Undefined,
    /// A set of characters.
    Class,
    /// A set of tokens, such as `~SEMI`.
    TokenSet,
    /// A description in words, which stands for some token.
    Prose,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    /// In plain words, with the file's text between back-quotes.
    pub message: String,
    /// The name of a rule that is too broken to be in the grammar. Its uses are not worth another message.
    pub lost_rule: Option<String>,
}

/// A habit that the evidence left in doubt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    /// Such as "`e` is read as empty".
    pub statement: String,
    /// Where it first matters.
    pub span: Span,
    /// The other readings: what each does ("Read `e` as a terminal"), and its setting (`epsilon=none`).
    pub otherwise: Vec<(String, String)>,
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), lost_rule: None }
    }
}

impl Assumption {
    pub(crate) fn new(statement: String, span: Span, otherwise: String, setting: impl Into<String>) -> Self {
        Self { statement, span, otherwise: vec![(otherwise, setting.into())] }
    }
}

impl Reading {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// An alternative that is empty and unmarked has an empty span. A rule's body runs from its first alternative
    /// to its last, across all its definitions. A group's or a repetition's span holds its brackets and marks.
    pub fn span(&self, node: NodeId) -> Span {
        self.spans[node]
    }

    /// Whether this file defines the rule. Other rules take part in the analysis, but are not listed or changed.
    pub fn is_own(&self, rule: RuleId) -> bool {
        self.rules[rule].imported_from.is_none()
    }

    pub(crate) fn has_error_in(&self, span: Span) -> bool {
        let next = self.errors.partition_point(|error| error.span.end <= span.start);
        self.errors.get(next).is_some_and(|error| error.span.start < span.end)
    }

    /// The rule's first head.
    pub fn head(&self, rule: RuleId) -> Span {
        self.rules[rule].definitions[0].head
    }

    /// Takes the name with or without angle brackets.
    pub fn rule_named(&self, name: &str) -> Option<RuleId> {
        self.rules.iter().find(|(_, rule)| rule.name == name || rule.spelling == name).map(|(id, _)| id)
    }
}
