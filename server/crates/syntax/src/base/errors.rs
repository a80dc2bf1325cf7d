//! The ways in which reading or printing fails, and the limits on the input.

use thiserror::Error;

use crate::base::AttachmentKind;
use crate::text::Span;
use crate::text::characters::{is_space, line_end, quoted};

pub const MAX_FILE_BYTES: usize = 16 << 20;
/// A text may have this many words and marks, and its rules this many symbols.
pub(crate) const MAX_SYMBOLS: usize = 1_000_000;
/// Groups and repetitions may nest this deep. Walks over an expression recurse, and rely on it.
pub const MAX_GROUP_DEPTH: usize = 256;

/// Says why a text gives no grammar at all.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{message}")]
pub struct Unreadable {
    pub kind: UnreadableKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnreadableKind {
    /// The text holds only space and comments.
    Empty,
    NoRules,
    UnsupportedNotation,
    TooLarge,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    /// The message is in plain words, with the file's text between back-quotes.
    pub message: String,
    /// The name of a rule that is too broken to be in the grammar. Its uses are not worth another message.
    pub lost_rule: Option<String>,
}

/// Says why a rewrite cannot be written in a file. Names and code in the variants are already quoted.
#[derive(Debug, Error)]
pub enum Unwritable {
    #[error("it would have to take apart {rule}, which is in {file}")]
    ImportedRule { rule: String, file: String },
    #[error("it would lose, move or copy the {} {text} in {rule}", kind.noun())]
    Attachment { kind: AttachmentKind, text: String, rule: String },
    #[error("this file's notation cannot say the result so that it reads back the same")]
    NoRoundTrip,
    #[error("a rule of this name would change how the file is read")]
    NameChangesReading,
    /// The notation's own check refused the rewrite.
    #[error(transparent)]
    Notation(Box<dyn std::error::Error + Send + Sync>),
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), lost_rule: None }
    }

    /// Creates an error whose message opens with the quoted text of `span`.
    pub(crate) fn about(text: &str, span: Span, problem: &str) -> Self {
        Self::new(span, format!("{} {problem}", quoted(&text[span])))
    }
}

impl Unreadable {
    pub(crate) fn no_rules(span: Span) -> Self {
        let hint = "a rule looks like `S -> a S | b`, `<s> ::= \"a\"` or `s = \"a\" ;`";
        let message = format!("no grammar rules were found; {hint}");
        Self { kind: UnreadableKind::NoRules, span, message }
    }

    pub(crate) fn too_deep(span: Span) -> Self {
        Self::nested_too_deep("groups", MAX_GROUP_DEPTH, span)
    }

    pub(crate) fn nested_too_deep(things: &str, limit: usize, span: Span) -> Self {
        let message = format!("{things} are nested deeper than the limit of {limit}");
        Self { kind: UnreadableKind::TooLarge, span, message }
    }

    pub(crate) fn too_many(things: &str, limit: usize) -> Self {
        let message = format!("the file has more {things} than the limit of {limit}");
        Self { kind: UnreadableKind::TooLarge, span: Span::default(), message }
    }

    /// Reports an unsupported notation, at the line from `at` on that reveals it.
    pub(crate) fn unsupported(name: &str, text: &str, at: usize) -> Self {
        let span = Span::new(at, at + text[at..line_end(text, at)].trim_end_matches(is_space).len());
        let message = format!("this looks like {name}, a notation that bnf-ls does not read");
        Self { kind: UnreadableKind::UnsupportedNotation, span, message }
    }

    /// Reports a file of a known notation that has no rule, by the syntax error that may be the cause.
    pub(crate) fn only_declarations(cause: Option<&SyntaxError>) -> Self {
        match cause {
            Some(error) => {
                Self { kind: UnreadableKind::NoRules, span: error.span, message: error.message.clone() }
            }
            None => Self::empty("the grammar has no rules"),
        }
    }

    pub(crate) fn empty(message: &str) -> Self {
        Self { kind: UnreadableKind::Empty, span: Span::default(), message: message.to_owned() }
    }
}
