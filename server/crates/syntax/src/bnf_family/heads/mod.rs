//! Finds the heads of the rules, each with its operator.
//!
//! The tree offers every name before a usual operator. [`select`] keeps those that define rules in this file, and
//! [`inferred`] finds the heads of files with an operator of their own, or with none.

mod hidden;
pub(super) mod inferred;
pub(super) mod select;
mod tree;

use std::borrow::Cow;

use super::words::Style;
use crate::text::Span;
use crate::text::characters::{fold, folded, is_blank, is_line_break, normalized_name};
pub(super) use hidden::{block_comments, drop_hidden};
pub(super) use tree::TreeHeads;

/// The kinds of operator. One that the tree does not know counts as an arrow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    /// `::=`
    #[default]
    Define,
    Arrow,
    /// `:=`
    Assign,
    Equals,
    Colon,
    /// `<-`, as in PEGs.
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Head {
    /// Where the rule's number starts, if it has one.
    pub start: usize,
    /// Empty before an operator that only adds alternatives.
    pub span: Span,
    /// Empty in a file that has no operator.
    pub operator: Span,
    pub kind: Operator,
    pub style: Style,
    /// Whether the name has no angle brackets, and holds a space.
    pub is_spaced: bool,
    /// Whether a separator and another rule stand before it on its line.
    pub is_inline: bool,
    /// The width of the blanks before it.
    pub indent: usize,
}

impl Operator {
    const ALL: [Self; 6] =
        [Self::Define, Self::Arrow, Self::Assign, Self::Equals, Self::Colon, Self::Backward];

    pub fn of(text: &str) -> Self {
        match &*folded(text) {
            "::=" | "⩴" => Self::Define,
            ":=" | "≔" => Self::Assign,
            "=" => Self::Equals,
            ":" | "::" => Self::Colon,
            "<-" | "←" => Self::Backward,
            _ => Self::Arrow,
        }
    }

    /// Tells whether the operator is also common in notes and legends.
    pub fn is_weak(self) -> bool {
        matches!(self, Self::Equals | Self::Colon)
    }

    pub fn is_arrow(self) -> bool {
        matches!(self, Self::Arrow | Self::Backward)
    }
}

impl Head {
    fn new(text: &str, start: usize, span: Span, operator: Span) -> Self {
        let is_angled = text[span].starts_with(|c| fold(c) == '<');
        let name = normalized_name(&text[span]);
        let before = text[..start].trim_end_matches(is_blank).chars().next_back();
        Self {
            start,
            span,
            operator,
            kind: Operator::of(&text[operator]),
            style: if is_angled { Style::Angled } else { Style::of(&name) },
            is_spaced: !is_angled && name.contains(' '),
            is_inline: before.is_some_and(|c| !is_line_break(c) && matches!(fold(c), ';' | '.' | ',')),
            indent: indent(text, start),
        }
    }

    pub fn is_angled(&self) -> bool {
        self.style == Style::Angled
    }

    /// Tells whether it has a name. One without continues the rule above.
    pub fn is_named(&self) -> bool {
        !self.span.is_empty()
    }

    pub fn name<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.is_angled() { angled_name(&text[self.span]) } else { normalized_name(&text[self.span]) }
    }

    /// Returns the head as it would be if it started at `start`.
    pub fn moved_to(self, start: usize) -> Self {
        let moved = |span: Span| Span::new(span.start - self.start + start, span.end - self.start + start);
        Self { start, span: moved(self.span), operator: moved(self.operator), ..self }
    }
}

/// Returns the width of the blanks right before `at`.
pub(super) fn indent(text: &str, at: usize) -> usize {
    let blanks = text[..at].chars().rev().take_while(|&c| is_blank(c));
    blanks.map(|c| if c == '\t' { 8 } else { usize::from(c != '\u{feff}') }).sum()
}

/// Returns the name in `<name>`, with any primes that follow the bracket.
pub(super) fn angled_name(text: &str) -> Cow<'_, str> {
    let inside = &text[text.chars().next().map_or(0, char::len_utf8)..];
    match inside.rsplit_once(|c| fold(c) == '>') {
        Some((name, "")) => normalized_name(name),
        Some((name, primes)) => format!("{}{}", normalized_name(name), folded(primes)).into(),
        None => normalized_name(inside),
    }
}
