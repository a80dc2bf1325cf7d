//! The editor's own copy of a document. It finds positions by walking the text, and shares no code with the server.

use std::ops::Range;

use serde_json::{Value, json};

#[derive(Default)]
pub struct Text {
    pub content: String,
    pub counts_bytes: bool,
}

impl Text {
    /// Lists every offset where a cursor can stand, with its line and column.
    pub fn places(&self) -> impl Iterator<Item = (usize, [usize; 2])> {
        let (mut line, mut column) = (0, 0);
        let after_each = self.content.char_indices().filter_map(move |(offset, character)| {
            match character {
                '\r' if self.content[offset..].starts_with("\r\n") => return None,
                '\r' | '\n' => (line, column) = (line + 1, 0),
                _ if self.counts_bytes => column += character.len_utf8(),
                _ => column += character.len_utf16(),
            }
            Some((offset + character.len_utf8(), [line, column]))
        });
        std::iter::once((0, [0, 0])).chain(after_each)
    }

    pub fn find(&self, part: &str) -> Range<usize> {
        let start = self.content.find(part).unwrap_or_else(|| panic!("no `{part}` in {}", self.content));
        start..start + part.len()
    }

    pub fn position(&self, offset: usize) -> Value {
        let (_, [line, character]) = self.places().find(|&(place, _)| place == offset).unwrap();
        json!({ "line": line, "character": character })
    }

    pub fn range(&self, bytes: &Range<usize>) -> Value {
        json!({ "start": self.position(bytes.start), "end": self.position(bytes.end) })
    }

    /// Converts a range to byte offsets. Fails on a position that is past the end of its line or inside a character.
    pub fn bytes(&self, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let is_it =
                |[line, column]: [usize; 2]| position["line"] == line && position["character"] == column;
            self.places().find(|&(_, place)| is_it(place)).unwrap_or_else(|| panic!("no place {position}")).0
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.content[self.bytes(range)]
    }
}
