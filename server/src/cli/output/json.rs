//! Diagnostics in JSON.

use bnf_ls_analysis::Severity;
use bnf_ls_ide::{Derived, Diagnostic};
use bnf_ls_render::{Position, SourceFile};
use bnf_ls_syntax::Span;
use serde::Serialize;

use crate::files::Failure;

#[derive(Serialize)]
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

/// The end is just past the last character.
#[derive(Serialize)]
struct Range {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

pub fn diagnostics(source_file: SourceFile, diagnostics: &[Diagnostic]) -> Vec<JsonDiagnostic> {
    let range = |span: Span| Range::new(source_file.position(span.start), source_file.position(span.end));
    let convert = |diagnostic: Diagnostic| JsonDiagnostic {
        code: diagnostic.code.name(),
        severity: diagnostic.severity.name(),
        message: diagnostic.message,
        range: range(diagnostic.span),
        rule: diagnostic.rule,
        tokens: diagnostic.tokens,
        example: diagnostic.example,
        example_dot: diagnostic.example_dot,
        derivations: Vec::from_iter(diagnostic.derivations.into_iter().map(
            |Derived { name, example, example_dot, tree, .. }| JsonDerivation {
                name,
                example,
                example_dot,
                tree,
            },
        )),
        ambiguity: diagnostic.ambiguity.map(|it| JsonAmbiguity { sentence: it.sentence, trees: it.trees }),
        help: diagnostic.help,
        related: Vec::from_iter(
            diagnostic
                .related
                .into_iter()
                .map(|place| JsonRelated { message: place.message, range: range(place.span) }),
        ),
    };
    diagnostics.iter().cloned().map(convert).collect()
}

/// `None` unless the failure has a code.
pub fn of_failure(failure: &Failure) -> Option<JsonDiagnostic> {
    let at = failure.position.unwrap_or(Position { line: 1, column: 1 });
    Some(JsonDiagnostic {
        code: failure.code?.name(),
        severity: Severity::Error.name(),
        message: failure.message.clone(),
        range: Range::new(at, at),
        rule: None,
        tokens: Vec::new(),
        example: Vec::new(),
        example_dot: None,
        derivations: Vec::new(),
        ambiguity: None,
        help: None,
        related: Vec::new(),
    })
}

impl Range {
    fn new(start: Position, end: Position) -> Self {
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}
