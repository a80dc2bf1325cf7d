//! Finds what is wrong with a grammar.
//!
//! Each code has a file, which lists its findings cheaply and formats the message of one only when it is needed.
//! That file's opening comment is the page that `bnf-ls explain` prints.

pub(crate) mod ambiguous;
pub(crate) mod common_prefix;
pub(crate) mod conflict;
pub(crate) mod cycle;
pub(crate) mod dangling_else;
pub(crate) mod duplicate_alternative;
mod duplicate_rule;
mod expected_conflicts;
mod failed_example;
pub(crate) mod first_plus_overlap;
mod invalid_directive;
pub(crate) mod left_recursion;
mod nullable_repetition;
pub(crate) mod overlap_cause;
pub(crate) mod overlap_groups;
mod overlaps;
pub mod pages;
mod path;
mod reduce_reduce;
pub(crate) mod shadowed_token;
pub(crate) mod shift_reduce;
mod skipped_text;
mod syntax_error;
mod too_large;
pub(crate) mod undefined_rule;
mod unproductive_rule;
mod unquoted_terminal;
pub(crate) mod unreachable_rule;
mod unsupported_notation;

use bnf_ls_analysis::parsing::ParseTree;
use bnf_ls_analysis::text::on_one_line;
use bnf_ls_analysis::{Analysis, Code, Settings, Severity};
use bnf_ls_grammar::counterexample::Kind;
use bnf_ls_grammar::lr::Table;
use bnf_ls_grammar::{NodeId, RuleId};
use bnf_ls_syntax::{Span, Unreadable, UnreadableKind};
use rustc_hash::FxHashSet;

pub use self::overlap_cause::OverlapCause;
pub(crate) use self::skipped_text::skipped_text;

/// A diagnostic lists at most this many related places of one kind.
const MAX_RELATED: usize = 20;

/// Messages call the two trees of an ambiguity by these names.
pub const TREE_NAMES: [&str; 2] = ["tree 1", "tree 2"];

/// Yields diagnostics whose messages are formatted only as they are taken, so that a cap saves the work.
type LazyDiagnostics<'f> = Box<dyn ExactSizeIterator<Item = Diagnostic> + 'f>;
type Check = for<'f> fn(&'f Analysis) -> LazyDiagnostics<'f>;

const CHECKS: &[(Code, Check)] = &[
    (Code::SyntaxError, syntax_error::syntax_error),
    (Code::InvalidDirective, invalid_directive::invalid_directive),
    (Code::UnquotedTerminal, unquoted_terminal::unquoted_terminal),
    (Code::UndefinedRule, undefined_rule::undefined_rule),
    (Code::UnreachableRule, unreachable_rule::unreachable_rule),
    (Code::UnproductiveRule, unproductive_rule::unproductive_rule),
    (Code::DuplicateRule, duplicate_rule::duplicate_rule),
    (Code::DuplicateAlternative, duplicate_alternative::duplicate_alternative),
    (Code::Cycle, cycle::cycle),
    (Code::NullableRepetition, nullable_repetition::nullable_repetition),
    (Code::LeftRecursion, left_recursion::left_recursion),
    (Code::CommonPrefix, common_prefix::common_prefix),
    (Code::FirstPlusOverlap, first_plus_overlap::first_plus_overlap),
    (Code::FailedExample, failed_example::failed_example),
];

/// One finding, with everything that an editor or the terminal shows about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    /// The message, on one line, with the file's text between back-quotes.
    pub message: String,
    /// A few words to stand under the span in a snippet.
    pub label: Option<String>,
    pub related: Vec<Related>,
    /// Advice on how to fix it.
    pub help: Option<String>,
    /// The rule that it is in, without angle brackets.
    pub rule: Option<String>,
    /// The lookaheads or symbols that it is about.
    pub tokens: Vec<String>,
    /// An input that shows the problem.
    pub example: Vec<String>,
    /// How many of the example's tokens come before the point in question.
    pub example_dot: Option<usize>,
    /// The two ways to derive the example, or to go on from its dot.
    pub derivations: Vec<ConflictDerivation>,
    /// Two trees of one sentence, where an ambiguity is behind the finding.
    pub ambiguity: Option<Box<TwoTrees>>,
    /// Why one token does not decide a `first-plus-overlap`. It is known once the searches are done.
    pub cause: Option<OverlapCause>,
    /// The decision or symbol that a search can say more about.
    pub subject: Option<NodeId>,
    /// Whether the span could be deleted. Editors dim it.
    pub unnecessary: bool,
}

/// One of the two derivations in an LR conflict's counterexample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConflictDerivation {
    /// The parser's action that tells it from the other, such as "shift".
    pub name: &'static str,
    pub example: Vec<String>,
    pub example_dot: Option<usize>,
    /// The derivation on one line, in brackets that carry the names of the rules.
    pub tree: String,
    /// The same tree for drawing, where it is one of two for the same input.
    pub drawing: Option<ParseTree>,
}

/// An ambiguous sentence and two of its parse trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwoTrees {
    pub sentence: Vec<String>,
    /// The claim in words, such as "`n + n + n` has two trees".
    pub statement: String,
    /// Each tree on one line, in brackets that carry the names of the rules.
    pub trees: [String; 2],
    /// The phrase in which they differ, for drawing.
    pub drawings: [ParseTree; 2],
}

/// Another place in the text that a diagnostic points to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
    /// Whether it only backs the finding up, as a link in a chain of reasons does. A brief message leaves it out.
    pub is_reason: bool,
}

/// Returns the diagnostics that follow from the sets alone. They need no search, and have no examples yet.
pub(crate) fn diagnostics(analysis: &Analysis, max_per_code: Option<usize>) -> Vec<Diagnostic> {
    with_codes(analysis, max_per_code, |_| true)
}

/// Returns the diagnostics of an LR table's conflicts. They have no examples yet.
pub(crate) fn of_conflicts(
    analysis: &Analysis,
    table: &Table,
    max_per_code: Option<usize>,
) -> Vec<Diagnostic> {
    let Ok(bnf) = analysis.bnf() else { return Vec::new() };
    let mut all = Vec::new();
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce] {
        let code = conflict::code(kind);
        if !analysis.reports(code) {
            continue;
        }
        let found = Vec::from_iter(conflict::reported(analysis, table).filter(|cause| cause.kind == kind));
        let lazy = Box::new(found.into_iter().map(move |cause| match kind {
            Kind::ShiftReduce => shift_reduce::to_diagnostic(analysis, bnf, cause),
            Kind::ReduceReduce => reduce_reduce::to_diagnostic(analysis, bnf, cause),
        }));
        all.extend(capped(analysis, code, lazy, max_per_code));
        all.extend(expected_conflicts::wrong_counts(analysis, bnf, table, kind, code));
    }
    all.into_iter().filter_map(|diagnostic| diagnostic.with_severity_of(&analysis.settings)).collect()
}

/// Returns the diagnostics which suggest that the file was not read as its author meant.
pub(crate) fn of_reading(analysis: &Analysis, max_per_code: Option<usize>) -> Vec<Diagnostic> {
    with_codes(analysis, max_per_code, |code| {
        matches!(
            code,
            Code::SyntaxError | Code::InvalidDirective | Code::UnquotedTerminal | Code::UndefinedRule
        )
    })
}

/// Returns the first findings of one code that no rule's directive allows, whatever the target and the severities.
pub(crate) fn of_code(analysis: &Analysis, code: Code) -> Vec<Diagnostic> {
    let checks = CHECKS.iter().filter(|check| check.0 == code);
    checks.flat_map(|(_, check)| without_allowed(analysis, code, check(analysis)).take(MAX_RELATED)).collect()
}

fn with_codes(
    analysis: &Analysis,
    max_per_code: Option<usize>,
    is_wanted: fn(Code) -> bool,
) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::from_iter(undefined_rule::unknown_start(analysis));
    for &(code, check) in CHECKS.iter().filter(|&&(code, _)| is_wanted(code) && analysis.reports(code)) {
        diagnostics.extend(capped(analysis, code, check(analysis), max_per_code));
    }
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
    diagnostics.into_iter().filter_map(|diagnostic| diagnostic.with_severity_of(&analysis.settings)).collect()
}

/// Takes up to `max` findings that no directive allows, and one more that stands for the rest.
fn capped(analysis: &Analysis, code: Code, found: LazyDiagnostics, max: Option<usize>) -> Vec<Diagnostic> {
    let mut lazy = without_allowed(analysis, code, found);
    let mut diagnostics = Vec::from_iter(lazy.by_ref().take(max.unwrap_or(usize::MAX)));
    let left = lazy.len();
    diagnostics.extend(lazy.next().map(|next| summary(next, left)));
    if analysis.reading.has_shorthands() {
        remove_repeats(&mut diagnostics);
    }
    diagnostics
}

/// Keeps one of the findings that say the same about the same text, as those in the two copies of a list's element do.
fn remove_repeats(diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = FxHashSet::default();
    diagnostics.retain(|it| seen.insert((it.span, it.message.clone())));
    for diagnostic in diagnostics {
        let mut seen = FxHashSet::default();
        diagnostic.related.retain(|it| seen.insert((it.span, it.message.clone())));
    }
}

fn without_allowed<'f>(analysis: &Analysis, code: Code, found: LazyDiagnostics<'f>) -> LazyDiagnostics<'f> {
    let rules = analysis.directives.allowed.rules_with(code);
    let names: FxHashSet<&str> = rules.map(|rule| analysis.reading.rules[rule].name.as_str()).collect();
    if names.is_empty() {
        return found;
    }
    let is_reported = |finding: &Diagnostic| finding.rule.as_deref().is_none_or(|rule| !names.contains(rule));
    Box::new(Vec::from_iter(found.filter(is_reported)).into_iter())
}

/// Reports why a text is no grammar. An empty buffer is where every grammar starts, so it gets no diagnostic.
pub(crate) fn of_unreadable(unreadable: &Unreadable, settings: &Settings) -> Option<Diagnostic> {
    let diagnostic = match unreadable.kind {
        UnreadableKind::Empty => return None,
        UnreadableKind::NoRules => syntax_error::no_rules(unreadable),
        UnreadableKind::UnsupportedNotation => unsupported_notation::unsupported_notation(unreadable),
        UnreadableKind::TooLarge => too_large::too_large(unreadable),
    };
    diagnostic.with_severity_of(settings)
}

/// Summarises the `left` findings that are past the cap, at the place of `next`, which is the first of them.
fn summary(next: Diagnostic, left: usize) -> Diagnostic {
    if left == 1 {
        return next;
    }
    let message = format!("this and {} more findings of `{}` are not shown", left - 1, next.code.name());
    Diagnostic::new(next.code, next.severity, next.span, message).help("`bnf-ls check` lists them all")
}

impl Diagnostic {
    /// Formats the example on one line, with `•` at the point in question.
    pub fn example_text(&self) -> Option<String> {
        (!self.example.is_empty()).then(|| dotted(&self.example, self.example_dot))
    }

    /// Returns the lines that follow the message, each with its name: the examples, the trees and the help.
    pub fn notes(&self) -> Vec<(&'static str, String)> {
        let mut notes = Vec::from_iter(self.example_text().map(|text| ("example", text)));
        for derived in &self.derivations {
            if (&derived.example, derived.example_dot) != (&self.example, self.example_dot) {
                notes.push(("example", dotted(&derived.example, derived.example_dot)));
            }
            notes.push((derived.name, derived.tree.clone()));
        }
        if let Some(TwoTrees { statement, trees, .. }) = self.ambiguity.as_deref() {
            // The message of `ambiguous` has that statement already, and so may the help of an overlap.
            let is_said = self.help.iter().chain([&self.message]).any(|text| text.contains(statement));
            notes.extend((!is_said).then(|| ("ambiguous", statement.clone())));
            notes.extend(TREE_NAMES.into_iter().zip(trees.clone()));
        }
        notes.extend(self.help.clone().map(|help| ("help", help)));
        notes
    }

    fn about(self, subject: NodeId) -> Self {
        Self { subject: Some(subject), ..self }
    }

    fn new(code: Code, severity: Severity, span: Span, message: String) -> Self {
        let (label, related, help, rule, tokens, example) = Default::default();
        let message = on_one_line(&message);
        Self {
            code,
            severity,
            span,
            message,
            label,
            related,
            help,
            rule,
            tokens,
            example,
            example_dot: None,
            derivations: Vec::new(),
            ambiguity: None,
            cause: None,
            subject: None,
            unnecessary: false,
        }
    }

    fn in_rule(self, analysis: &Analysis, rule: RuleId) -> Self {
        Self { rule: Some(analysis.reading.rules[rule].name.clone()), ..self }
    }

    fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    fn tokens(self, tokens: Vec<String>) -> Self {
        Self { tokens, ..self }
    }

    fn unnecessary(self) -> Self {
        Self { unnecessary: true, ..self }
    }

    fn related(mut self, places: impl IntoIterator<Item = (Span, String)>) -> Self {
        let place = |(span, message)| Related { span, message, is_reason: false };
        self.related.extend(places.into_iter().take(MAX_RELATED).map(place));
        self
    }

    fn reasons(mut self, places: impl IntoIterator<Item = (Span, String)>) -> Self {
        self.related.extend(places.into_iter().take(MAX_RELATED).map(|(span, it)| Related::reason(span, it)));
        self
    }

    /// Applies the configured severity. Returns `None` if the code is turned off.
    fn with_severity_of(self, settings: &Settings) -> Option<Self> {
        let severity = settings.severity.get(&self.code).copied().unwrap_or(Some(self.severity))?;
        // A hint only shows how far another diagnostic reaches, so it is never made louder.
        Some(if self.severity == Severity::Hint { self } else { Self { severity, ..self } })
    }
}

impl Related {
    pub(crate) fn reason(span: Span, message: String) -> Self {
        Self { span, message, is_reason: true }
    }
}

fn dotted(tokens: &[String], dot: Option<usize>) -> String {
    let (before, after) = tokens.split_at(dot.unwrap_or(0));
    [before, dot.map(|_| "•".to_owned()).as_slice(), after].concat().join(" ")
}

/// Describes what an alternative belongs to: "`exp`", or "a group in `exp`".
fn owner(analysis: &Analysis, alternative: NodeId) -> String {
    let grammar = analysis.grammar();
    let rule = grammar.rule_of(alternative);
    let is_outermost = grammar.parent(alternative) == Some(grammar.body(rule));
    format!("{}{}", if is_outermost { "" } else { "a group in " }, analysis.quote_rule(rule))
}

/// Returns how the message of the LL conflict at this node ends, which is empty unless the target has several tokens.
fn despite_lookahead(analysis: &Analysis, node: NodeId) -> String {
    match analysis.target.lookahead() {
        Some(tokens @ 2..) if analysis.is_unproved_conflict(node) => {
            format!(", and the search could not show that {tokens} tokens of lookahead are enough")
        }
        Some(tokens @ 2..) => format!(", and {tokens} tokens of lookahead are not enough"),
        _ => String::new(),
    }
}
