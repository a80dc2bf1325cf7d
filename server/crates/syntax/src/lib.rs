//! Grammar text to model and back: the rope and its tree, notation detection, lowering and printing.
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It does not know what is wrong with a grammar,
//! beyond its syntax. Each folder imports only from those in the rows above it:
//!
//! | Folder | Holds |
//! |---|---|
//! | `text` | Spans, character classes, and the source with its tree |
//! | `base` | The types that all others share: the AST, [`Reading`] and [`Descriptor`] |
//! | `notations`, `lower` | One folder for each notation; the step from AST to model |
//! | `bnf_family` | The reader that textbook, BNF, EBNF, W3C and GBNF share |
//! | `tokens` | Which rules are tokens, where the notation does not say |
//! | `read` | The entry point, [`read()`], and notation detection |
//! | `print`, `format`, `names` | Edits: rewrites, layout and renaming |

mod base;
mod bnf_family;
mod format;
mod lower;
mod names;
mod notations;
mod print;
mod read;
mod text;
mod tokens;

pub use base::Excluded;
pub use base::{
    Assumption, Attachment, AttachmentKind, Command, CommentMarks, Declarations, DeclaredToken, Definition,
    Descriptor, DialectOptions, Directive, Expectation, Expected, LexerRule, Lexicon, LinkedFile, LrType,
    MAX_FILE_BYTES, MAX_GROUP_DEPTH, Mention, NameList, Named, Notation, Occurrence, Options, PrecedenceLine,
    Reading, Role, RuleRole, RuleText, Setting, SyntaxError, TerminalKind, TerminalText, TokenRules,
    TokenSetting, Unreadable, UnreadableKind, Unwritable, is_setting,
};
pub use format::Formatted;
pub use names::{InvalidName, Renaming};
pub use print::Rewritten;
pub use read::{InvalidOption, read};
pub use text::{Siblings, Source, Span, TextEdit, apply_edits};
pub use tokens::words::{NameMeaning, is_all_capitals};
