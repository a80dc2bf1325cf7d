//! Grammar text to model and back: the rope and its tree, notation detection, lowering and printing.
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It does not know what is wrong with a grammar,
//! beyond its syntax.

mod directive;
mod notation;
mod options;
mod print;
mod read;
mod reading;
mod source;
mod span;

pub use directive::Directive;
pub use notation::Notation;
pub use options::{Habits, Options};
pub use print::{Rewritten, Unwritable};
pub use read::{LARGEST_FILE, Unreadable, UnreadableKind, read};
pub use reading::{Assumption, Definition, Reading, RuleText, SyntaxError, TerminalKind, TerminalText};
pub use source::Source;
pub use span::{Span, TextEdit, apply_edits};
