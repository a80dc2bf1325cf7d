//! A file that is past a limit on its size, its nesting or its sets.
//!
//! A file may have 16 MiB, a million symbols, 200,000 alternatives, and groups nested 256 deep. Every word and every
//! punctuation mark of the text counts as a symbol. Its FIRST or FOLLOW sets may take 64 MiB. ABNF's `#` lists may
//! nest 4 deep.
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
