//! The names that Yacc accepts, and how actions refer to them.

use crate::text::Span;
use crate::text::characters::is_word;

pub(super) const PREDEFINED: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

pub(super) fn problem(name: &str) -> Option<&'static str> {
    if PREDEFINED.contains(&name) {
        return Some("it is a token of Yacc itself");
    }
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphabetic() || "_.".contains(c))
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c));
    (!is_valid).then_some("Yacc takes a letter, then letters, digits, `_`, `.` and `-`")
}

/// Finds the name in `$expr`, `@expr`, `$<type>expr` or `$[if-stmt]`. Skips a string, since Bison leaves those alone.
pub(super) fn reference_in_code(text: &str, at: usize) -> Span {
    let mut start = match text.as_bytes()[at] {
        b'$' | b'@' => at + 1,
        quote @ (b'"' | b'\'') => return Span::empty(at + string_length(&text[at..], quote)),
        _ => return Span::empty(at + 1),
    };
    let until = |start: usize, is_inside: fn(char) -> bool| {
        text.len() - text[start..].trim_start_matches(is_inside).len()
    };
    if text[start..].starts_with('<') {
        let end = until(start + 1, |c| !matches!(c, '>' | '$' | '\n'));
        start = end + usize::from(text[end..].starts_with('>'));
    }
    if text[start..].starts_with('[') {
        return Span::new(start + 1, until(start + 1, |c| is_word(c) || matches!(c, '-' | '.')));
    }
    Span::new(start, until(start, is_word))
}

/// Measures a string of the host language. One that is not closed ends with its line.
fn string_length(text: &str, quote: u8) -> usize {
    let mut is_escaped = false;
    let ends = |&byte: &u8| {
        let ends = byte == b'\n' || byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    };
    text.as_bytes()[1..].iter().position(ends).map_or(text.len(), |end| end + 2)
}
