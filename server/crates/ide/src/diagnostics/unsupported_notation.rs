//! A grammar in a notation that is recognised but not read.
//!
//! Reading it as the nearest known notation would give wrong sets, so the file gets this one message instead.
//!
//! Bad:
//! ```bnf
//! sum <- number ("+" number)*
//! number <- [0-9]+
//! ```
//!
//! Good:
//! ```bnf
//! sum ::= number ("+" number)*
//! number ::= [0-9]+
//! ```

use bnf_ls_analysis::{Code, Severity};
use bnf_ls_syntax::Unreadable;

use super::Diagnostic;

pub(super) fn unsupported_notation(unreadable: &Unreadable) -> Diagnostic {
    Diagnostic::new(Code::UnsupportedNotation, Severity::Error, unreadable.span, unreadable.message.clone())
}
