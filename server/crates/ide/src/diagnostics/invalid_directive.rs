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

use bnf_ls_analysis::{Analysis, Code, Severity};

use super::{Diagnostic, LazyDiagnostics};

pub(super) fn invalid_directive(analysis: &Analysis) -> LazyDiagnostics<'_> {
    Box::new(analysis.directives.problems.iter().map(|(span, problem)| {
        Diagnostic::new(Code::InvalidDirective, Severity::Warning, *span, problem.clone()).label("ignored")
    }))
}
