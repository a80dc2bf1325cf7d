//! A text with its name, and positions in it as people count them.

use bnf_ls_syntax::{Source, Span};
use serde::Serialize;

/// A text with its name.
#[derive(Clone, Copy)]
pub struct SourceFile<'t> {
    pub name: &'t str,
    pub text: &'t str,
    /// The same text. Its rope knows the lines.
    pub source: &'t Source,
}

/// A line and a column. Both start at 1, and a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// Finds the positions of rising offsets in one pass over a text.
pub struct PositionCursor<'t> {
    text: &'t str,
    offset: usize,
    position: Position,
}

impl<'t> PositionCursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, offset: 0, position: Position { line: 1, column: 1 } }
    }

    /// Moves on to an offset, and returns its position. Lines end as they do in a [`SourceFile`].
    pub fn advance(&mut self, offset: usize) -> Position {
        for character in self.text.get(self.offset..offset).unwrap_or_default().chars() {
            self.offset += character.len_utf8();
            if character == '\n' || character == '\r' && !self.text[self.offset..].starts_with('\n') {
                self.position = Position { line: self.position.line + 1, column: 1 };
            } else {
                self.position.column += 1;
            }
        }
        self.position
    }
}

impl SourceFile<'_> {
    pub fn position(self, offset: usize) -> Position {
        let rope = self.source.rope();
        let character = rope.byte_to_char(offset.min(self.text.len()));
        let line = rope.char_to_line(character);
        Position { line: line + 1, column: character - rope.line_to_char(line) + 1 }
    }

    /// Returns the span of a line, counted from 1, without its line end.
    pub(crate) fn line(self, number: usize) -> Span {
        let rope = self.source.rope();
        let (start, next) = (rope.line_to_byte(number - 1), rope.line_to_byte(number));
        Span::new(start, start + self.text[start..next].trim_end_matches(['\r', '\n']).len())
    }
}
