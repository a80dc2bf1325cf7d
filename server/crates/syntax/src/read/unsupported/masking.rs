//! Hides comments and strings before the notation is known, so that their text is no sign of another notation.
//!
//! Every usual kind of comment is hidden. Hiding too much only costs a sign, and a file has more of those.

use memchr::{memchr2, memmem};

const BLOCKS: [(&str, &str); 5] =
    [("/*", "*/"), ("(*", "*)"), ("{-", "-}"), ("<!--", "-->"), ("\"\"\"", "\"\"\"")];

/// Tells for each byte whether a comment or a string can start with it.
const CAN_OPEN: [bool; 256] = {
    let (mut table, mut marks) = ([false; 256], b"/({<\"'#;-%!".as_slice());
    while let [mark, rest @ ..] = marks {
        table[*mark as usize] = true;
        marks = rest;
    }
    table
};

/// Returns the text with tabs and comments as spaces, and the inside of each string as `x`. Offsets and lines stay.
pub(super) fn without_comments_and_strings(text: &str) -> Vec<u8> {
    let mut code = Vec::from_iter(text.bytes().map(|byte| if byte == b'\t' { b' ' } else { byte }));
    // An opener without a closer is remembered, which keeps a file full of them linear.
    let mut can_close = [true; BLOCKS.len()];
    let mut from = 0;
    while let Some(skipped) = code[from..].iter().position(|&byte| CAN_OPEN[usize::from(byte)]) {
        let at = from + skipped;
        let (byte, rest) = (code[at], &code[at..]);
        let starts_line = || match code[from..at].iter().rfind(|&&byte| byte != b' ') {
            Some(before) => matches!(before, b'\n' | b'\r'),
            None => from == 0,
        };
        let length = if let Some(length) = block_comment(rest, &mut can_close) {
            fill(&mut code[at..at + length], b' ');
            length
        } else if is_line_comment(rest, starts_line) {
            let length = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            // A `;` may also end a rule, so the mark itself stays.
            fill(&mut code[at + usize::from(byte == b';')..at + length], b' ');
            length
        } else if let Some(length) = string(rest, at.checked_sub(1).map(|before| code[before])) {
            fill(&mut code[at + 1..at + length - 1], b'x');
            length
        } else {
            1
        };
        from = at + length;
    }
    code
}

fn fill(part: &mut [u8], filler: u8) {
    part.iter_mut().for_each(|byte| *byte = if matches!(byte, b'\n' | b'\r') { *byte } else { filler });
}

/// Returns the length of the block comment that starts here.
fn block_comment(rest: &[u8], can_close: &mut [bool; BLOCKS.len()]) -> Option<usize> {
    // Comparing two bytes first spares nearly every mark a call of `memcmp`.
    let start = rest.first_chunk::<2>()?;
    let opens = |open: &[u8]| open.first_chunk() == Some(start) && rest.starts_with(open);
    let kind = BLOCKS.iter().position(|(open, _)| opens(open.as_bytes()))?;
    let (open, close) = BLOCKS[kind];
    let inside = can_close[kind].then(|| memmem::find(&rest[open.len()..], close.as_bytes())).flatten();
    can_close[kind] = inside.is_some();
    Some(open.len() + inside? + close.len())
}

fn is_line_comment(rest: &[u8], starts_line: impl Fn() -> bool) -> bool {
    match rest {
        // This ends a statement of an action.
        [b';', b' ', b'}', ..] => false,
        [b'/', b'/', ..] | [b'#' | b';', b' ', ..] | [b'-', b'-', b' ', ..] => true,
        [b'#' | b';', ..] | [b'-', b'-', ..] | [b'%' | b'!', b' ', ..] => starts_line(),
        _ => false,
    }
}

/// No string is looked for past this length, which keeps a huge line of stray quotes linear.
const MAX_STRING_BYTES: usize = 1000;

/// Returns the length of the string that starts here and ends on this line.
fn string(rest: &[u8], before: Option<u8>) -> Option<usize> {
    let is_prime = || before.is_some_and(|byte| byte.is_ascii_alphanumeric());
    let quote = rest.first().filter(|&&mark| mark == b'"' || mark == b'\'' && !is_prime())?;
    let mut at = 1;
    while at < MAX_STRING_BYTES {
        match rest.get(at)? {
            b'\n' | b'\r' => break,
            b'\\' if rest.get(at + 1).is_some_and(u8::is_ascii_graphic) => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}
