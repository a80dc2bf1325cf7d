//! Tells ABNF from the other notations that define with `=`.

use super::core_rules;
use crate::text::characters::{fold, is_space, is_word, line_end};

/// Counts the lines that show each feature, outside strings and comments.
#[derive(Default)]
struct Signs {
    /// `%x41`, `=/` or a prefix count: only ABNF has them.
    sure: usize,
    slashes: usize,
    /// A core rule's name, or a `;` comment.
    hints: usize,
    bars: usize,
    /// Braces, commas, terminators and postfix marks: ABNF has none.
    foreign: usize,
    equals: usize,
    other_operators: usize,
}

/// Detection looks at no more lines than this.
const MAX_LINES: usize = 2000;

pub(super) fn resembles(text: &str, extension: Option<&str>) -> bool {
    let mut signs = Signs::default();
    let (mut is_in_rule, mut code) = (false, String::new());
    for line in lines(text).take(MAX_LINES) {
        copy_without_strings(line, &mut code);
        let after_name = code.trim_start_matches(|c| is_word(c) || c == '-').trim_start();
        let is_head = ["=", ":=", "::="].iter().any(|operator| after_name.starts_with(operator));
        signs.equals += usize::from(after_name.starts_with('='));
        let before_comment = code.split(';').next().unwrap_or_default();
        signs.other_operators += usize::from(has_other_operator(before_comment));
        // Notes around the rules have commas and stops of their own.
        is_in_rule = is_head || is_in_rule && !is_sentence(&code);
        if is_in_rule {
            signs.add(&code);
        }
    }
    let Signs { sure, slashes, hints, bars, foreign, equals, other_operators } = signs;
    if equals <= other_operators {
        return sure > foreign * 2 + 1 && slashes > bars;
    }
    sure > foreign
        || slashes + hints > bars + foreign
        || extension == Some("abnf") && sure + slashes + hints >= bars + foreign
}

impl Signs {
    fn add(&mut self, line: &str) {
        let (code, comment) =
            line.split_once(';').map_or((line, None), |(code, comment)| (code, Some(comment)));
        let at = |index: usize| code.as_bytes().get(index).copied().unwrap_or(b' ');
        let (mut is_sure, mut is_foreign, mut has_slash, mut has_bar) = (false, false, false, false);
        for (index, mark) in code.bytes().enumerate() {
            let (before, after) = (|| at(index.wrapping_sub(1)), || at(index + 1));
            match mark {
                b'*' => {
                    is_sure |= matches!(before(), b' ' | b'=' | b'/' | b'[' | b'0'..=b'9')
                        && (after().is_ascii_alphanumeric() || b"([\"%<".contains(&after()));
                    is_foreign |= before().is_ascii_alphabetic() || b")]\"".contains(&before());
                }
                b'%' => is_sure |= b"xdbsi".contains(&after()),
                b'/' => {
                    is_sure |= before() == b'=';
                    has_slash |= !b"/*".contains(&before()) && !b"/*".contains(&after());
                }
                b'|' => has_bar = true,
                b'{' | b',' | b'\'' | b'+' | b'?' => is_foreign = true,
                _ => {}
            }
        }
        let is_terminated = comment
            .is_some_and(|comment| !comment.contains(is_word) || comment.contains("(*"))
            || code.trim_end().ends_with('.');
        self.sure += usize::from(is_sure);
        self.slashes += usize::from(has_slash);
        self.bars += usize::from(has_bar);
        self.foreign += usize::from(is_foreign || is_terminated && !code.trim().is_empty());
        let is_core_rule = |word: &str| word.contains(char::is_uppercase) && core_rules::is_known(word);
        let names_core_rule = || code.split(|c| !is_word(c)).any(is_core_rule);
        self.hints += usize::from(!is_terminated && (comment.is_some() || names_core_rule()));
    }
}

/// Copies a line into `code`, folded to ASCII and with each string and each `<…>` emptied.
fn copy_without_strings(line: &str, code: &mut String) {
    code.clear();
    let (mut closer, has_angles) = (None, line.contains('>'));
    for c in line.chars().take(400).map(fold) {
        match (closer, c) {
            (None, '"') => closer = Some('"'),
            (None, '<') if has_angles => closer = Some('>'),
            (Some(close), _) if close == c => closer = None,
            (Some(_), _) => continue,
            _ => {}
        }
        code.push(c);
    }
}

fn has_other_operator(code: &str) -> bool {
    let bytes = code.as_bytes();
    let ends_one = |at: usize| bytes[..=at].ends_with(b"::=") || bytes[..=at].ends_with(b"->");
    memchr::memchr2_iter(b'=', b'>', bytes).any(ends_one) || !code.is_ascii() && code.contains('→')
}

fn is_sentence(line: &str) -> bool {
    let code = line.split(';').next().unwrap_or(line);
    !code.contains(['"', '/', '|', '%', '*', '[', '{'])
        && code.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count() > 4
}

/// Returns the lines that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut from = 0;
    let lines = std::iter::from_fn(move || {
        let line = text.get(from..).map(|rest| &rest[..line_end(rest, 0)])?;
        from += line.len() + 1;
        Some(line.trim_matches(is_space))
    });
    lines.filter(|line| !line.is_empty())
}
