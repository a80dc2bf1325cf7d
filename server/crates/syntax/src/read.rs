//! From text to a [`Reading`].

use crate::{Options, Reading, Source, Span};

pub const LARGEST_FILE: usize = 16 << 20;

/// Why a text gives no grammar at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreadable {
    pub kind: UnreadableKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnreadableKind {
    /// Nothing but space and comments.
    Empty,
    NoRules,
    UnsupportedNotation,
    TooLarge,
}

pub fn read(source: &Source, _options: &Options) -> Result<Reading, Unreadable> {
    source.tree(&tree_sitter_bnf::LANGUAGE.into(), &source.rope().to_string());
    Err(Unreadable { kind: UnreadableKind::NoRules, span: Span::default(), message: "no reader yet".into() })
}
