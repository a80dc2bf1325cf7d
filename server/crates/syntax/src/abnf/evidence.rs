//! Tells ABNF from the other notations that define with `=`.

use super::core_rules;
use crate::characters::{fold, is_word};

/// How many lines show each thing, outside strings and comments.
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

/// Enough lines to judge by.
const MOST_LINES: usize = 2000;

pub(crate) fn is_shown<'t>(lines: impl Iterator<Item = &'t str>, extension: Option<&str>) -> bool {
    let mut signs = Signs::default();
    let mut is_in_rule = false;
    for line in lines.take(MOST_LINES) {
        let code = without_strings(line);
        let after_name = code.trim_start_matches(|c| is_word(c) || c == '-').trim_start();
        let is_head = ["=", ":=", "::="].iter().any(|operator| after_name.starts_with(operator));
        signs.equals += usize::from(after_name.starts_with('='));
        signs.other_operators +=
            usize::from(code.contains("::=") || code.contains("->") || code.contains('→'));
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
        let has = |test: fn(u8, u8, u8) -> bool| {
            let at = |index: usize| code.as_bytes().get(index).copied().unwrap_or(b' ');
            (0..code.len()).any(|index| test(at(index.wrapping_sub(1)), at(index), at(index + 1)))
        };
        let is_prefix = has(|before, mark, after| {
            mark == b'*'
                && (b" =/[".contains(&before) || before.is_ascii_digit())
                && (after.is_ascii_alphanumeric() || b"([\"%<".contains(&after))
        });
        let is_postfix = has(|before, mark, _| {
            b"*+?".contains(&mark) && (before.is_ascii_alphabetic() || b")]\"".contains(&before))
        });
        let is_value = has(|_, mark, after| mark == b'%' && b"xdbsi".contains(&after));
        let is_terminated = comment
            .is_some_and(|comment| !comment.contains(is_word) || comment.contains("(*"))
            || code.trim_end().ends_with('.');
        self.sure += usize::from(is_prefix || is_value || code.contains("=/"));
        self.slashes += usize::from(has(|before, mark, after| {
            mark == b'/' && !b"/*".contains(&before) && !b"/*".contains(&after)
        }));
        self.bars += usize::from(code.contains('|'));
        self.foreign += usize::from(
            is_postfix
                || is_terminated && !code.trim().is_empty()
                || code.contains(['{', ',', '\'', '+', '?']),
        );
        let names_core_rule = code
            .split(|c| !is_word(c))
            .any(|word| word.contains(char::is_uppercase) && core_rules::is_known(word));
        self.hints += usize::from((names_core_rule || comment.is_some()) && !is_terminated);
    }
}

/// Folded, with each string and each `<…>` emptied, as far as a comment.
fn without_strings(line: &str) -> String {
    let mut code = String::new();
    let mut closer = None;
    for c in line.chars().take(400).map(fold) {
        match (closer, c) {
            (None, '"') => closer = Some('"'),
            (None, '<') if line.contains('>') => closer = Some('>'),
            (Some(close), _) if close == c => closer = None,
            (Some(_), _) => continue,
            _ => {}
        }
        code.push(c);
    }
    code
}

fn is_sentence(line: &str) -> bool {
    let code = line.split(';').next().unwrap_or(line);
    !code.contains(['"', '/', '|', '%', '*', '[', '{'])
        && code.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count() > 4
}
