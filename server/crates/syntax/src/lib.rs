//! Grammar text to model and back: the rope and its tree, notation detection, lowering and printing.
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It does not know what is wrong with a grammar,
//! beyond its syntax.

mod abnf;
mod antlr;
mod attachment;
mod characters;
mod comment_marks;
mod comment_text;
mod dialect;
mod directive;
mod escapes;
mod family;
mod format;
mod lexicon;
mod loose;
mod lower;
mod names;
mod notation;
mod options;
mod print;
mod read;
mod reading;
mod siblings;
mod source;
mod span;
mod written;
mod yacc;

pub use attachment::{Attachment, AttachmentKind};
pub use comment_marks::CommentMarks;
pub use directive::{Directive, Setting};
pub use format::Formatted;
pub use lexicon::{Command, LexerRule, Lexicon, LinkedFile};
pub use names::{Named, Occurrence, Renaming, Role};
pub use notation::Notation;
pub use options::{Habits, Options};
pub use print::{Rewritten, Unwritable};
pub use read::{DEEPEST_GROUP, LARGEST_FILE, Unreadable, UnreadableKind, read};
pub use reading::{
    Assumption, Definition, Mention, Reading, RuleText, SyntaxError, TerminalKind, TerminalText,
};
pub use siblings::Siblings;
pub use source::Source;
pub use span::{Span, TextEdit, apply_edits};
pub use yacc::{Declarations, DeclaredToken, Expectation, Expected, LrType, PrecedenceLine};
