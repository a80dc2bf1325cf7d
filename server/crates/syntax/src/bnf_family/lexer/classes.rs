//! Tells a class of characters from an option.

use super::{Kind, Lexer};
use crate::text::characters::is_word;
use crate::text::escapes;

impl Lexer<'_, '_> {
    pub(super) fn class(&self) -> Option<(Kind, usize)> {
        if self.input.options.brackets.as_ref().is_some_and(|operators| !operators.contains('[')) {
            return None;
        }
        let inside = self.after(self.at);
        let line = &self.line_ahead()[inside - self.at..];
        if !line.contains(']') && !line.contains('］') {
            return None;
        }
        let escapes = self.lexing.escapes || self.lexing.is_gbnf;
        let (close, length) =
            close(line, escapes).or_else(|| close(line, false).filter(|_| !self.lexing.is_gbnf))?;
        let content = &line[..close];
        let is_class = self.lexing.is_gbnf
            || is_surely_class(content)
            || self.lexing.classes && !self.is_option(content);
        is_class.then_some((Kind::Class, inside + close + length))
    }

    /// Tells whether it names a symbol or holds a string, which no one means as a set of characters.
    fn is_option(&self, content: &str) -> bool {
        let mut words = content.split(|c| !is_word(c) && c != '-').filter(|word| word.len() > 1);
        let trimmed = content.trim();
        let is_quoted = |quote| trimmed.starts_with(quote) && trimmed.chars().skip(2).any(|c| c == quote);
        words.any(|word| self.heads.names.contains(word) || self.lexing.symbols.contains(word))
            || is_quoted('"')
            || is_quoted('\'')
            || content.starts_with(' ') && content.ends_with(' ') && !trimmed.is_empty()
    }
}

fn close(line: &str, escapes: bool) -> Option<(usize, usize)> {
    let mut chars = line.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            ']' | '］' => return Some((at, c.len_utf8())),
            '\\' if escapes => drop(chars.next()),
            _ => {}
        }
    }
    None
}

/// Tells whether no option could have this between its brackets: a negation, a code point, signs, an escape or a range.
fn is_surely_class(content: &str) -> bool {
    let has_strings = content.matches('"').count() > 1 || content.matches('\'').count() > 1;
    if content.len() > 1 && content.starts_with('^') && !content.starts_with("^ ")
        || escapes::code_point(content).is_some()
    {
        return true;
    }
    if has_strings || content.contains('[') {
        return false;
    }
    let chars: Vec<char> = content.chars().collect();
    if chars.len() > 1 && chars[0] != chars[1] && chars.iter().all(|&c| "+-*/%!?&^~".contains(c)) {
        return true;
    }
    let alike = |low: char, high: char| {
        let kinds: [fn(&char) -> bool; 4] =
            [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase, |c| !c.is_ascii()];
        low < high && kinds.iter().any(|kind| kind(&low) && kind(&high))
    };
    let (mut index, mut letters, mut found) = (0, 0, false);
    while index < chars.len() {
        match chars[index..] {
            [low, '-', high, ..] if alike(low, high) => (index, letters, found) = (index + 3, 0, true),
            ['\\', _, ..] => (index, letters, found) = (index + 2, 0, true),
            // Letters in a row beside a hyphen make a name, as in `[else-part]`.
            [c, ..] if c.is_alphabetic() && letters > 0 && !content.contains('\\') => return false,
            [c, ..] => (index, letters) = (index + 1, usize::from(c.is_alphabetic())),
            [] => break,
        }
    }
    found
}
