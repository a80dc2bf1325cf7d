//! Moves the comments of rewritten rules with the alternatives that they describe.
//!
//! [`anchors`] finds the old alternative of each comment, and [`delivery`] hands it to the new one that was made from
//! that. [`headers`] finds the comments above a rule that should go where the rule goes.

pub(super) mod anchors;
pub(super) mod delivery;
pub(super) mod headers;

use crate::base::Reading;
use crate::text::Span;
use crate::text::characters::{ends_line, is_blank, is_line_break, is_space, line_breaks, starts_line};
use crate::text::columns::{column_of, width};

#[derive(Clone, Copy)]
pub(super) struct Comment {
    pub span: Span,
    pub place: Place,
    /// The width of its first line.
    pub width: usize,
    /// Whether it stood in one column with a comment near it.
    pub is_aligned: bool,
    pub is_directive: bool,
}

/// Says where a comment stands, seen from its symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Above,
    /// Right before them, inside the line.
    Before,
    /// Right after them, inside the line.
    Inline,
    /// At the end of their line.
    Trailing,
    Below,
}

impl Place {
    pub fn leads(self) -> bool {
        matches!(self, Self::Above | Self::Before)
    }

    /// Tells whether no other alternative may follow on the line.
    pub fn ends_line(self) -> bool {
        matches!(self, Self::Trailing | Self::Below)
    }

    pub fn is_inside_line(self) -> bool {
        matches!(self, Self::Before | Self::Inline)
    }

    pub fn is_trailing(self) -> bool {
        self == Self::Trailing
    }
}

impl Comment {
    pub fn new(reading: &Reading, span: Span, place: Place) -> Self {
        /// A column may skip a comment that a long line has pushed aside.
        const NEAR: usize = 2;
        let (text, all) = (reading.text(), &reading.comments);
        let index = all.partition_point(|other| other.start < span.start);
        let mut near = all[index.saturating_sub(NEAR)..all.len().min(index + NEAR + 1)].iter();
        // Without padding, a column is an accident.
        let is_padded = |comment: Span| ["  ", "\t"].iter().any(|gap| text[..comment.start].ends_with(gap));
        let is_in_column = |&other: &Span| {
            other != span
                && (is_padded(span) || is_padded(other))
                && !starts_line(text, other.start)
                && column_of(text, other.start) == column_of(text, span.start)
        };
        Self {
            span,
            place,
            width: width(text[span].split(is_line_break).next().unwrap_or_default()),
            is_aligned: place == Place::Trailing && near.any(is_in_column),
            is_directive: is_directive(reading, span),
        }
    }
}

pub(super) fn is_directive(reading: &Reading, comment: Span) -> bool {
    let next = reading.directives.partition_point(|it| it.body.start < comment.start);
    reading.directives.get(next).is_some_and(|it| comment.contains(it.body))
}

/// Tells whether the comment follows code on its line, and only comments follow it.
pub(super) fn is_trailing(reading: &Reading, comment: Span) -> bool {
    !starts_line(reading.text(), comment.start)
        && ends_line(reading.text(), end_of_trailing(reading, comment.end))
}

/// Returns where the comments that follow `at` on its line end.
pub(super) fn end_of_trailing(reading: &Reading, mut at: usize) -> usize {
    let text = reading.text();
    for comment in reading.comments_in(Span::new(at, text.len())) {
        if !text[at..comment.start].chars().all(is_blank) {
            break;
        }
        at = comment.end;
    }
    at
}

/// Returns the comments on the lines right above `at`, which only blanks may precede on its line.
pub(super) fn right_above(reading: &Reading, at: usize) -> &[Span] {
    let (text, before, mut below) = (reading.text(), reading.comments_in(Span::new(0, at)), at);
    let is_next = |comment: &&Span| {
        let gap = &text[comment.end..std::mem::replace(&mut below, comment.start)];
        gap.chars().all(is_space) && line_breaks(gap) == 1 && starts_line(text, comment.start)
    };
    &before[before.len() - before.iter().rev().take_while(is_next).count()..]
}

/// Tells whether it is a note such as `(3)`, which must be set apart and end its line.
pub(super) fn is_margin_note(comment: &str) -> bool {
    comment.starts_with('(') && !comment.starts_with("(*")
}

pub(super) fn runs_to_line_end(comment: &str) -> bool {
    is_margin_note(comment) || !comment.starts_with(['(', '[', '（']) && !comment.starts_with("/*")
}
