//! A file past a limit: over 16 MiB, with groups nested over 256 deep, or with FIRST or FOLLOW sets of over 64 MiB.
//!
//! Such a file is almost never a grammar, and analysing it on every keystroke would stall the editor. Split it, or give
//! the inner groups rules of their own.
//!
//! Bad, where `(×300` stands for 300 brackets:
//! ```bnf
//! root ::= (×300 "a" | "b" )×300 "c"*
//! ```
//!
//! Good:
//! ```bnf
//! root ::= ( "a" | "b" ) "c"*
//! ```

use bnf_ls_analysis::{Code, Severity};
use bnf_ls_syntax::Unreadable;

use super::Diagnostic;

pub(super) fn too_large(unreadable: &Unreadable) -> Diagnostic {
    Diagnostic::new(Code::TooLarge, Severity::Error, unreadable.span, unreadable.message.clone())
}
