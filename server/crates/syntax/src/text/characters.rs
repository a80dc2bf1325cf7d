//! Classifies characters and finds lines, in agreement with the scanners' `common/text.h`.

use std::borrow::Cow;

use memchr::{memchr2, memmem, memrchr2};

/// Maps the look-alikes that slides and PDFs paste in to ASCII.
#[inline]
pub(crate) fn fold(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '\u{2212}' | '\u{2010}'..='\u{2014}' => '-',
        '∗' => '*',
        '∣' => '|',
        '⋯' => '…',
        '⟨' | '\u{3008}' | '\u{2329}' => '<',
        '⟩' | '\u{3009}' | '\u{232a}' => '>',
        _ => normalize_char(c),
    }
}

/// Maps to ASCII only those look-alikes that no author means as a symbol of their own.
fn normalize_char(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{3000}' | '\u{feff}' => ' ',
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        _ => c,
    }
}

pub(crate) fn folded(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(fold).collect() }
}

/// Returns a symbol as it would be spelled had it been typed, not pasted.
pub(crate) fn normalized(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(normalize_char).collect() }
}

/// Returns a name folded to ASCII, with one space between its words.
pub(crate) fn normalized_name(text: &str) -> Cow<'_, str> {
    let is_plain = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_graphic);
    if text.as_bytes().split(|&byte| byte == b' ').all(is_plain) {
        return text.into();
    }
    folded(text).split_whitespace().collect::<Vec<_>>().join(" ").into()
}

#[inline]
pub(crate) fn is_word(c: char) -> bool {
    match c as u32 {
        0..0x80 => c.is_ascii_alphanumeric() || c == '_',
        0x80..0xc0 | 0xd7 | 0xf7 => false,
        0x2070..=0x209f => true,
        0xff01..=0xff5e => is_word(normalize_char(c)),
        0x2000..=0x2bff | 0x3000..=0x303f | 0xe000..=0xf8ff => false,
        _ => true,
    }
}

#[inline]
pub(crate) fn is_line_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    matches!(fold(c), ' ' | '\t' | '\u{b}' | '\u{c}')
}

#[inline]
pub(crate) fn is_space(c: char) -> bool {
    is_blank(c) || is_line_break(c)
}

/// Tells whether `c` is one of the ASCII `marks`. Unlike `str::contains`, it compiles to a few comparisons.
#[inline(always)]
pub(crate) fn is_among(c: char, marks: &str) -> bool {
    marks.bytes().any(|mark| char::from(mark) == c)
}

/// Does what `str::contains` does, at a fraction of its cost on a whole file.
pub(crate) fn has_any(text: &str, characters: &[char]) -> bool {
    let has = |c: &char| memmem::find(text.as_bytes(), c.encode_utf8(&mut [0; 4]).as_bytes()).is_some();
    characters.iter().any(has)
}

/// Returns the character, if the text has exactly one.
pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    memrchr2(b'\n', b'\r', &text.as_bytes()[..at]).map_or(0, |end| end + 1)
}

pub(crate) fn line_end(text: &str, at: usize) -> usize {
    let rest = &text.as_bytes()[at..];
    at + memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
}

/// Counts the line endings in the text. CRLF is one.
pub(crate) fn line_breaks(text: &str) -> usize {
    text.matches(is_line_break).count() - text.matches("\r\n").count()
}

/// Cuts the text to at most `bytes`, at a character boundary. It keeps lookahead on huge lines linear.
pub(crate) fn truncated(text: &str, bytes: usize) -> &str {
    let mut end = bytes.min(text.len());
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// Quotes text for a message: between back-quotes, on one line, and not too long.
pub(crate) fn quoted(text: &str) -> String {
    let shown = truncated(&text[..line_end(text, 0)], 60);
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

/// Returns the text without its first and last characters.
pub(crate) fn inside(text: &str) -> &str {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    chars.as_str()
}

pub(crate) fn is_alphanumeric_or_hyphen(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-'
}

/// Returns the character in lower and in upper case.
pub(crate) fn cases(code: u32) -> [u32; 2] {
    let Some(c) = char::from_u32(code) else { return [code; 2] };
    let single = |mapped: String| only_char(&mapped).map_or(code, u32::from);
    if c.is_ascii() {
        [c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(u32::from)
    } else {
        [single(c.to_lowercase().collect()), single(c.to_uppercase().collect())]
    }
}

/// Skips white space and C comments. Returns `None` if a comment is never closed.
pub(crate) fn after_trivia(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start_matches(is_space);
        text = match text.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/")?.1,
            None if text.starts_with("//") => &text[line_end(text, 0)..],
            None => return Some(text),
        };
    }
}

/// Returns the text's first line ending, or `\n` if it has none.
pub(crate) fn newline_of(text: &str) -> &'static str {
    let rest = &text[line_end(text, 0)..];
    ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
}

/// Tells whether only blanks precede the offset on its line.
pub(crate) fn starts_line(text: &str, at: usize) -> bool {
    text[..at].trim_end_matches(is_blank).chars().next_back().is_none_or(is_line_break)
}

/// Tells whether only blanks follow the offset on its line.
pub(crate) fn ends_line(text: &str, at: usize) -> bool {
    text[at..].trim_start_matches(is_blank).chars().next().is_none_or(is_line_break)
}

/// Returns the angle brackets around a name, if it has any. Primes may follow the closing one.
pub(crate) fn angle_brackets(name: &str) -> Option<(char, char)> {
    name.chars().next().filter(|&open| fold(open) == '<').zip(name.chars().rfind(|&c| fold(c) == '>'))
}

/// Returns the end of the `(* *)` comment whose content starts at `from`. Such comments may nest.
pub(crate) fn nested_comment_end(text: &str, from: usize) -> Option<usize> {
    let mut depth = 1;
    for (at, _) in text[from..].match_indices('*') {
        let at = from + at;
        if text[at + 1..].starts_with(')') {
            depth -= usize::from(!text[..at].ends_with('('));
        } else {
            depth += usize::from(text[..at].ends_with('('));
        }
        if depth == 0 {
            return Some(at + 2);
        }
    }
    None
}
