//! Decides where the lines of a rewritten rule break, and how they are indented.
//!
//! The input is a [`tree`] of spelled symbols that knows how its alternatives stood in the old text. [`body`] writes
//! a rule's own alternatives and [`nested`] what is inside them, both onto a [`page`].

pub(super) mod body;
pub(super) mod conventions;
mod nested;
pub(super) mod page;
pub(super) mod separator;
pub(super) mod tree;

/// Says where new line breaks may go. A dialect that reads a continued line differently needs one of the later values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Breaks {
    Anywhere,
    /// Only between a rule's own alternatives.
    AtBars,
    /// Only where the rule had them, or a comment needs one.
    AsBefore,
}
