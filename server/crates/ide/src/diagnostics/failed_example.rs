//! An `accept` directive whose text is no sentence, or a `reject` directive whose text is one.
//!
//! The text is read as [`bnf-ls parse`](parsing.md) reads it. Examples wait while the grammar has syntax errors.
//!
//! Bad:
//! ```bnf
//! # bnf-ls: accept 1 + 2 - 3
//! sum → number rest
//! rest → + sum | ε
//! ```
//!
//! Good:
//! ```bnf
//! # bnf-ls: accept 1 + 2 - 3
//! sum → number rest
//! rest → + sum | - sum | ε
//! ```

use bnf_ls_analysis::directives::Example;
use bnf_ls_analysis::parsing::{Outcome, lexer_advice, rejection, run, unchecked_condition};
use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::{Budget, Exhausted};
use bnf_ls_syntax::Span;

use super::{Diagnostic, LazyDiagnostics};

/// Examples are checked on every edit, so both each one and all together get few steps.
const STEPS_EACH: usize = 2_000_000;
const STEPS_IN_ALL: usize = 10_000_000;

pub(super) fn failed_example(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let mut budget = Budget::new(STEPS_IN_ALL);
    let examples = analysis.directives.examples.iter().filter(|_| analysis.reading.errors.is_empty());
    let failed =
        examples.filter_map(|example| budget.share(STEPS_EACH, |share| check(analysis, example, share)));
    Box::new(Vec::from_iter(failed).into_iter())
}

fn check(analysis: &Analysis, example: &Example, budget: &mut Budget) -> Option<Diagnostic> {
    let text = &analysis.reading.text()[example.text];
    let whole = if text.is_empty() { example.verb } else { example.text };
    let failed = |span, message| Diagnostic::new(Code::FailedExample, Severity::Error, span, message);
    let undecided = |reason: &str| {
        let message = format!("this example is not decided: {reason}");
        Diagnostic::new(Code::FailedExample, Severity::Information, whole, message)
    };
    match (run(analysis, text, budget), example.is_sentence) {
        (Ok(Outcome::Accepted(_)), true) | (Ok(Outcome::Rejected { .. }), false) => None,
        (Err(Exhausted), _) => {
            Some(undecided("it takes too many steps").help("`bnf-ls parse` has a higher limit"))
        }
        (Ok(Outcome::Accepted(accepted)), false) => Some(match unchecked_condition(analysis, &accepted) {
            Some(reason) => undecided(&reason),
            None => failed(whole, "this example should be rejected, but the grammar accepts it".to_owned())
                .help("`bnf-ls parse` shows its tree"),
        }),
        (Ok(Outcome::Rejected { span, expected, exception }), true) => {
            let rejection = rejection(analysis, text, span, &expected, exception);
            let (place, label) = if span.is_empty() {
                (last_word(example, text), "the input ends after this")
            } else {
                (Span::new(whole.start + span.start, whole.start + span.end), "not expected here")
            };
            let found = failed(place, format!("this example is rejected: {}", rejection.message));
            let help = lexer_advice(analysis, text, span, &expected);
            Some(Diagnostic { help, ..found.label(label).tokens(rejection.expected) })
        }
    }
}

/// Returns the span of the example's last word, since an editor shows an empty span at its end poorly.
fn last_word(example: &Example, text: &str) -> Span {
    let last = text.split_whitespace().next_back();
    last.map_or(example.verb, |word| Span::new(example.text.end - word.len(), example.text.end))
}
