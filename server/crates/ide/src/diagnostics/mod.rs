//! What is wrong with a grammar.

use crate::{Code, Severity, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    /// One line, with the file's text between back-quotes.
    pub message: String,
    /// A few words to stand under the span in a snippet.
    pub label: Option<String>,
    pub related: Vec<Related>,
    /// The way out.
    pub help: Option<String>,
    /// The rule that it is in, without angle brackets.
    pub rule: Option<String>,
    /// The lookaheads or symbols that it is about.
    pub tokens: Vec<String>,
    /// An input that shows the problem.
    pub example: Vec<String>,
    /// Whether the span could be deleted. Editors dim it.
    pub unnecessary: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}
