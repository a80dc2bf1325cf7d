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

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_syntax::Span;

use super::Diagnostic;

/// Returns one hint for each run of skipped lines, up to `max`.
pub(crate) fn skipped_text(analysis: &Analysis, max: Option<usize>) -> Vec<Diagnostic> {
    if !analysis.reports(Code::SkippedText) {
        return Vec::new();
    }
    let text = analysis.reading.text();
    let is_run = |above: &Span, below: &Span| {
        text.get(above.end..below.start).is_some_and(|gap| gap.trim().is_empty())
    };
    let to_hint = |run: &[Span]| {
        let message = "this is not a rule, and is skipped".to_owned();
        Diagnostic::new(Code::SkippedText, Severity::Hint, run[0].to(run[run.len() - 1]), message)
            .unnecessary()
    };
    let notes = Vec::from_iter(analysis.reading.notes());
    notes.chunk_by(is_run).take(max.unwrap_or(usize::MAX)).map(to_hint).collect()
}
