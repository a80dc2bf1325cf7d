//! Plain text: spans, characters, escapes, and the source with its tree. Nothing here knows a notation.

pub(crate) mod characters;
pub(crate) mod columns;
pub(crate) mod escapes;
mod siblings;
mod source;
mod span;

pub use {siblings::Siblings, source::Source, span::*};
