//! Decodes the characters that a string or a class stands for.

use bnf_ls_grammar::CharSet;

use super::characters::quoted;

/// Returns the code points of a string's content. An unknown escape keeps its backslash, as in `"\d"`.
pub(crate) fn unescape(content: &str) -> Vec<u32> {
    let mut codes = Vec::new();
    let mut rest = content;
    while let Some(first) = rest.chars().next() {
        let (code, length) = escape(rest).unwrap_or((first as u32, first.len_utf8()));
        codes.push(code);
        rest = &rest[length..];
    }
    codes
}

pub(crate) fn to_string(codes: &[u32]) -> String {
    codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Returns the code point of the escape that the text starts with, and the escape's length.
pub(crate) fn escape(text: &str) -> Option<(u32, usize)> {
    let rest = text.strip_prefix('\\')?;
    let digits = |count: usize| Some((hexadecimal(rest.get(1..1 + count)?)?, 2 + count));
    let control = |code: u8| Some((u32::from(code), 2));
    match rest.chars().next()? {
        'n' => control(b'\n'),
        'r' => control(b'\r'),
        't' => control(b'\t'),
        'b' => control(8),
        'v' => control(11),
        'f' => control(12),
        '0' => control(0),
        'x' => digits(2),
        'u' if rest[1..].starts_with('{') => {
            let close = rest.bytes().take(10).position(|byte| byte == b'}')?;
            Some((hexadecimal(&rest[2..close])?, close + 2))
        }
        'u' => digits(4),
        'U' => digits(8),
        mark if mark.is_ascii_punctuation() || mark == ' ' => control(mark as u8),
        _ => None,
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    let code = u32::from_str_radix(digits, 16).ok()?;
    (code <= CharSet::LAST && !digits.starts_with('+')).then_some(code)
}

/// Returns the code point of the `#x41` that the text starts with, and its length.
pub(crate) fn code_point(text: &str) -> Option<(u32, usize)> {
    let rest = text.strip_prefix("#x")?;
    let length = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
    Some((hexadecimal(&rest[..length])?, length + 2))
}

#[derive(Clone, Copy)]
pub(crate) struct ClassSyntax {
    pub escapes: bool,
    pub code_points: bool,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the range {} runs backwards", quoted(.0))]
pub(crate) struct BackwardsRange<'t>(pub &'t str);

/// Parses the text between the brackets of a class.
pub(crate) fn class(content: &str, syntax: ClassSyntax) -> Result<CharSet, BackwardsRange<'_>> {
    let negated = content.len() > 1 && content.starts_with('^') || content == "^" && !syntax.code_points;
    let mut rest = &content[usize::from(negated)..];
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        if let Some(shorthand) = shorthand(rest).filter(|_| syntax.escapes) {
            ranges.extend_from_slice(shorthand);
            rest = &rest[2..];
            continue;
        }
        let (low, mut length) = member(rest, syntax);
        let mut high = low;
        if let Some(after) = rest[length..].strip_prefix('-').filter(|after| !after.is_empty()) {
            let (code, more) = member(after, syntax);
            (high, length) = (code, length + 1 + more);
        }
        if high < low {
            return Err(BackwardsRange(&rest[..length]));
        }
        ranges.push((low, high));
        rest = &rest[length..];
    }
    let set = CharSet::from_ranges(ranges);
    Ok(if negated { set.complement() } else { set })
}

fn member(text: &str, syntax: ClassSyntax) -> (u32, usize) {
    let special = escape(text).filter(|_| syntax.escapes).or(code_point(text).filter(|_| syntax.code_points));
    special.unwrap_or_else(|| text.chars().next().map_or((0, 0), |c| (c as u32, c.len_utf8())))
}

fn shorthand(text: &str) -> Option<&'static [(u32, u32)]> {
    match text.get(..2)? {
        r"\d" => Some(&[(0x30, 0x39)]),
        r"\s" => Some(&[(9, 13), (32, 32)]),
        r"\w" => Some(&[(0x30, 0x39), (0x41, 0x5a), (0x5f, 0x5f), (0x61, 0x7a)]),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOTH: ClassSyntax = ClassSyntax { escapes: true, code_points: true };

    #[test]
    fn strings_keep_unknown_escapes() {
        assert_eq!(to_string(&unescape(r#"a\n\x41\u00e9\u{1F600}\"\d\x4"#)), "a\nAé😀\"\\d\\x4");
    }

    #[test]
    fn classes_hold_ranges_escapes_and_edge_hyphens() {
        let ranges = |content| class(content, BOTH).map(|set| set.ranges().to_vec());
        assert_eq!(ranges("-a-c#x41-#x42\\]+-"), Ok(vec![(43, 43), (45, 45), (65, 66), (93, 93), (97, 99)]));
        assert_eq!(ranges("^\\x00-a"), Ok(vec![(98, CharSet::LAST)]));
        assert_eq!(ranges("az-a"), Err(BackwardsRange("z-a")));
    }
}
