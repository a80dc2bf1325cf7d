//! Converts between the protocol's lines and columns and byte offsets.

use bnf_ls_syntax::Span;
use ropey::Rope;
use ropey::str_utils::{byte_to_line_idx, line_to_byte_idx};
use tower_lsp::lsp_types::{Position, Range};

/// The unit that a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    pub rope: &'a Rope,
    pub encoding: Encoding,
}

impl Positions<'_> {
    /// Converts a position to a byte offset. A position that lies beyond the text or its line, or inside a character,
    /// is moved back.
    pub fn offset(self, position: Position) -> usize {
        let line = position.line as usize;
        if line >= self.rope.len_lines() {
            return self.rope.len_bytes();
        }
        let start = self.units_before(self.rope.line_to_char(line));
        let end = self.units_before(self.end_of_line(line));
        let units = start + (position.character as usize).min(end - start);
        self.rope.char_to_byte(match self.encoding {
            Encoding::Utf8 => self.rope.byte_to_char(units),
            Encoding::Utf16 => self.rope.utf16_cu_to_char(units),
        })
    }

    /// Converts a range, whose ends may come in either order.
    pub fn span(self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(self, offset: usize) -> Position {
        let offset = offset.min(self.rope.len_bytes());
        let (chunk, start, _, lines_before) = self.rope.chunk_at_byte(offset);
        let lines = byte_to_line_idx(chunk, offset - start);
        // Most lines start in the chunk that holds the place, which saves four walks of the rope.
        if lines > 0
            && let Some(before) = chunk.get(line_to_byte_idx(chunk, lines)..offset - start)
        {
            let is_bytes = self.encoding == Encoding::Utf8 || before.is_ascii();
            let column = if is_bytes { before.len() } else { before.encode_utf16().count() };
            return Position::new((lines_before + lines) as u32, column as u32);
        }
        let character = self.rope.byte_to_char(offset);
        let line = self.rope.char_to_line(character);
        let column = self.units_before(character) - self.units_before(self.rope.line_to_char(line));
        Position::new(line as u32, column as u32)
    }

    pub fn range(self, span: Span) -> Range {
        let start = self.position(span.start);
        // Most spans are a few ASCII characters on one line, whose end need not be looked up.
        let text = self
            .rope
            .get_chunk_at_byte(span.start)
            .and_then(|(chunk, at, ..)| chunk.get(span.start - at..span.end.checked_sub(at)?));
        match text.filter(|text| text.bytes().all(|byte| matches!(byte, b' '..=b'~'))) {
            Some(text) => Range::new(start, Position::new(start.line, start.character + text.len() as u32)),
            None => Range::new(start, self.position(span.end)),
        }
    }

    fn units_before(self, character: usize) -> usize {
        match self.encoding {
            Encoding::Utf8 => self.rope.char_to_byte(character),
            Encoding::Utf16 => self.rope.char_to_utf16_cu(character),
        }
    }

    /// Returns the index of the character that starts the line's LF, CRLF or CR.
    fn end_of_line(self, line: usize) -> usize {
        let text = self.rope.line(line);
        let ending = text.chars_at(text.len_chars()).reversed().take_while(|c| matches!(c, '\r' | '\n'));
        self.rope.line_to_char(line) + text.len_chars() - ending.count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lists every place between characters, by walking the text.
    fn places(text: &str, encoding: Encoding) -> Vec<(Position, usize)> {
        let mut at = Position::new(0, 0);
        let mut places = vec![(at, 0)];
        for (offset, character) in text.char_indices() {
            let width = if encoding == Encoding::Utf8 { character.len_utf8() } else { character.len_utf16() };
            at = match character {
                '\r' if text[offset..].starts_with("\r\n") => continue,
                '\r' | '\n' => Position::new(at.line + 1, 0),
                _ => Position::new(at.line, at.character + width as u32),
            };
            places.push((at, offset + character.len_utf8()));
        }
        places
    }

    #[test]
    fn positions_hold_across_the_chunks_of_the_rope() {
        let mut random = fastrand::Rng::with_seed(4);
        for (encoding, longest) in [(Encoding::Utf8, 20), (Encoding::Utf16, 20), (Encoding::Utf16, 900)] {
            let mut text = String::new();
            while text.len() < 6000 {
                text.extend((0..random.usize(..longest)).filter_map(|_| random.choice(['a', 'é', '😀'])));
                text.extend(random.choice(["\n", "\r", "\r\n"]));
            }
            let positions = Positions { rope: &Rope::from_str(&text), encoding };
            assert!(positions.rope.chunks().count() > 3);
            for nearby in places(&text, encoding).windows(3) {
                let ((start, from), (end, to)) = (nearby[0], nearby[random.usize(..3)]);
                assert_eq!(positions.range(Span::new(from, to)), Range::new(start, end));
            }
        }
    }

    #[test]
    fn every_position_is_the_last_place_not_after_it() {
        let mut random = fastrand::Rng::with_seed(3);
        let characters = ['a', 'é', '→', '😀', '\r', '\n', '\x0c', '\u{2028}'];
        for encoding in [Encoding::Utf8, Encoding::Utf16].repeat(60) {
            let text: String = (0..random.usize(..10)).filter_map(|_| random.choice(characters)).collect();
            let positions = Positions { rope: &Rope::from_str(&text), encoding };
            let places = places(&text, encoding);
            for &(position, offset) in &places {
                assert_eq!(positions.position(offset), position, "{text:?}");
            }
            for line in (0..5).chain([u32::MAX]) {
                for asked in (0..12).chain([u32::MAX]).map(|column| Position::new(line, column)) {
                    let expected = places.iter().rfind(|(place, _)| *place <= asked).unwrap().1;
                    assert_eq!(positions.offset(asked), expected, "{text:?} at {asked:?}");
                }
            }
        }
    }
}
