//! Converts diagnostics to the JSON that `check` and `fix` print.

use bnf_ls_analysis::Severity;
use bnf_ls_ide::{ConflictDerivation, Diagnostic, OverlapCause, Related};
use bnf_ls_render::{Position, SourceFile};
use bnf_ls_syntax::Span;
use serde::Serialize;

use crate::files::Failure;

#[derive(Default, Serialize)]
pub struct JsonDiagnostic {
    code: &'static str,
    severity: &'static str,
    message: String,
    #[serde(flatten)]
    range: Range,
    rule: Option<String>,
    tokens: Vec<String>,
    example: Vec<String>,
    example_dot: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    derivations: Vec<JsonDerivation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ambiguity: Option<JsonAmbiguity>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'static str>,
    /// How many tokens decide an overlap whose cause is that it needs more.
    #[serde(skip_serializing_if = "Option::is_none")]
    tokens_needed: Option<usize>,
    help: Option<String>,
    related: Vec<JsonRelated>,
}

#[derive(Serialize)]
struct JsonDerivation {
    name: &'static str,
    example: Vec<String>,
    example_dot: Option<usize>,
    tree: String,
}

#[derive(Serialize)]
struct JsonAmbiguity {
    sentence: Vec<String>,
    trees: [String; 2],
}

#[derive(Serialize)]
struct JsonRelated {
    message: String,
    #[serde(flatten)]
    range: Range,
}

/// A range of the text. Its end is just past the last character.
#[derive(Default, Serialize)]
struct Range {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

pub fn diagnostics(source_file: SourceFile, diagnostics: &[Diagnostic]) -> Vec<JsonDiagnostic> {
    let range = |span: Span| Range::new(source_file.position(span.start), source_file.position(span.end));
    let derivation = |ConflictDerivation { name, example, example_dot, tree, .. }| JsonDerivation {
        name,
        example,
        example_dot,
        tree,
    };
    let related = |Related { span, message, .. }| JsonRelated { message, range: range(span) };
    let convert = |diagnostic: Diagnostic| JsonDiagnostic {
        code: diagnostic.code.name(),
        severity: diagnostic.severity.name(),
        message: diagnostic.message,
        range: range(diagnostic.span),
        rule: diagnostic.rule,
        tokens: diagnostic.tokens,
        example: diagnostic.example,
        example_dot: diagnostic.example_dot,
        derivations: diagnostic.derivations.into_iter().map(derivation).collect(),
        ambiguity: diagnostic.ambiguity.map(|it| JsonAmbiguity { sentence: it.sentence, trees: it.trees }),
        cause: diagnostic.cause.map(OverlapCause::name),
        tokens_needed: match diagnostic.cause {
            Some(OverlapCause::NeedsTokens(tokens)) => Some(tokens),
            _ => None,
        },
        help: diagnostic.help,
        related: diagnostic.related.into_iter().map(related).collect(),
    };
    diagnostics.iter().cloned().map(convert).collect()
}

/// Converts a failure to a diagnostic, if it has a code.
pub fn of_failure(failure: &Failure) -> Option<JsonDiagnostic> {
    let at = failure.position.unwrap_or(Position { line: 1, column: 1 });
    Some(JsonDiagnostic {
        code: failure.code?.name(),
        severity: Severity::Error.name(),
        message: failure.message.clone(),
        range: Range::new(at, at),
        ..JsonDiagnostic::default()
    })
}

impl Range {
    fn new(start: Position, end: Position) -> Self {
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}
