//! Recognises Yacc files, and the other notations that have a `%%`.

use crate::base::Unsupported;
use crate::text::characters::{after_trivia, is_line_break, is_space, is_word};

pub(super) const LOOKALIKES: [Unsupported; 2] = [
    Unsupported {
        name: "a Happy grammar",
        min_lines: 1,
        hints: &["%tokentype", "%monad"],
        matches_line: |line| line.starts_with("%tokentype") || line.starts_with("%monad"),
    },
    Unsupported {
        name: "a Jison grammar",
        min_lines: 1,
        hints: &["%lex"],
        matches_line: |line| line == "%lex",
    },
];

/// Tells whether a line starts with `%%` and is no comment: a declaration stands beside it, or a rule with `:` follows.
pub(super) fn has_signature(text: &str) -> bool {
    let starts_line = |&(at, _): &(usize, &str)| {
        text[..at].chars().rev().find(|&c| !is_space(c) || is_line_break(c)).is_none_or(is_line_break)
    };
    let Some((at, _)) = text.match_indices("%%").find(starts_line) else { return false };
    let declares = |line: &str| {
        let line = line.trim_start_matches(is_space);
        ["%token", "%{", "%union", "%left", "%right", "%start", "%define"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let opens_rule = || {
        let head = after_trivia(&text[at + 2..])?;
        let rest = head.trim_start_matches(|c| is_word(c) || matches!(c, '.' | '-' | '[' | ']'));
        let body = after_trivia(rest)?.strip_prefix(':')?;
        Some(rest.len() < head.len() && !body.starts_with([':', '=']))
    };
    let below = after_trivia(&text[at + 2..]);
    text[..at].split(is_line_break).chain(below).any(declares) || opens_rule() == Some(true)
}
