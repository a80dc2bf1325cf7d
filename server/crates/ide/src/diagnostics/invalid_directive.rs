//! A `bnf-ls:` comment with a word, key, value or code that does not exist.
//!
//! That part is ignored, and the rest of the directive holds.
//!
//! Bad:
//! ```bnf
//! # bnf-ls: target=lalr
//! sum → number + sum | ε
//! ```
//!
//! Good:
//! ```bnf
//! # bnf-ls: target=lalr1
//! sum → number + sum | ε
//! ```

use super::{Diagnostic, Unworded};
use crate::facts::Facts;
use crate::{Code, Severity};

pub(super) fn invalid_directive(facts: &Facts) -> Unworded<'_> {
    Box::new(facts.directives.problems.iter().map(|(span, problem)| {
        Diagnostic::new(Code::InvalidDirective, Severity::Warning, *span, problem.clone()).label("ignored")
    }))
}
