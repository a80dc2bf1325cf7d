//! Titles and notes between the rules.
//!
//! They are no fault, so only editors get this hint, which dims them.
//!
//! Bad:
//! ```bnf
//! Sums of numbers
//!
//! <sum> ::= <number> "+" <sum> | ""
//! <number> ::= "0" | "1"
//! ```
//!
//! Good:
//! ```bnf
//! # Sums of numbers
//!
//! <sum> ::= <number> "+" <sum> | ""
//! <number> ::= "0" | "1"
//! ```

use super::Diagnostic;
use crate::facts::Facts;
use crate::{Code, Severity, Span};

/// One for each run of lines.
pub(crate) fn skipped_text(facts: &Facts, most: Option<usize>) -> Vec<Diagnostic> {
    if !facts.reports(Code::SkippedText) {
        return Vec::new();
    }
    let text = facts.reading.text();
    let is_run = |above: &Span, below: &Span| {
        text.get(above.end..below.start).is_some_and(|gap| gap.trim().is_empty())
    };
    let word = |run: &[Span]| {
        let message = "this is not a rule, and is skipped".to_owned();
        Diagnostic::new(Code::SkippedText, Severity::Hint, run[0].to(run[run.len() - 1]), message)
            .unnecessary()
    };
    facts.reading.skipped.chunk_by(is_run).take(most.unwrap_or(usize::MAX)).map(word).collect()
}
