//! Finds the words that a rule uses, before its dialect is known. The result only has to tell symbols from prose.

use crate::text::characters::{fold, is_blank, is_line_break, is_word, normalized_name, truncated};

/// No string or name in angle brackets is looked for past this length, which keeps a huge line linear.
const MAX_LOOK_AHEAD: usize = 256;

/// Visits the words on the lines that belong to the rule in any dialect. `body` starts after the operator.
pub(super) fn each_used_word(body: &str, mut visit: impl FnMut(&str)) {
    let (mut follows_rule, mut is_open) = (false, false);
    let lines = body.split_inclusive(is_line_break).scan(false, |after_return, line| {
        // The second half of a CRLF is no blank line.
        let is_half = std::mem::replace(after_return, line.ends_with('\r')) && line == "\n";
        Some((!is_half).then_some(line))
    });
    for (index, line) in lines.flatten().enumerate() {
        let code = line.trim();
        let is_continued = follows_rule && (is_open || line.starts_with(is_blank));
        follows_rule = index == 0 || code.starts_with(|c| fold(c) == '|') || is_continued && !code.is_empty();
        is_open = code.is_empty() || code.ends_with(|c| fold(c) == '|');
        if follows_rule {
            each_word(line, &mut visit);
        }
    }
}

/// Visits the words of one line, outside its strings, classes and comments.
fn each_word(line: &str, visit: &mut impl FnMut(&str)) {
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let before = &line[..line.len() - rest.len()];
        let enclosed = |closer: char| {
            let near = truncated(after, MAX_LOOK_AHEAD);
            let (close, mark) = near.char_indices().find(|&(_, c)| fold(c) == closer)?;
            Some((&near[..close], &after[close + mark.len_utf8()..]))
        };
        rest = match fold(first) {
            ' ' => after,
            c if is_word(c) => {
                let length = word_length(rest);
                visit(&normalized_name(&rest[..length]));
                &rest[length..]
            }
            '<' => match enclosed('>')
                .filter(|(name, _)| name.starts_with(is_word) && !name.contains(['<', '|']))
            {
                Some((name, after)) => {
                    visit(&normalized_name(name));
                    after
                }
                None => after,
            },
            quote @ ('"' | '\'') => enclosed(quote).map_or(after, |(_, after)| after),
            '[' => enclosed(']')
                .filter(|(class, _)| !class.contains([' ', '<']))
                .map_or(after, |(_, after)| after),
            '(' | '/' if after.starts_with('*') => {
                after.split_once(if first == '(' { "*)" } else { "*/" }).map_or("", |(_, after)| after)
            }
            _ if starts_remark(before, rest) => "",
            _ => after,
        };
    }
}

/// Tells whether a comment or a note in the margin may start between the two parts of a line.
fn starts_remark(before: &str, rest: &str) -> bool {
    let stands_apart = before.is_empty() || before.ends_with(|c| is_blank(c) || c == ';');
    let is_in_margin = before.ends_with("  ") || before.ends_with('\t');
    stands_apart && ["#", "//", "--", "!! "].iter().any(|mark| rest.starts_with(mark))
        || is_in_margin && rest.starts_with('(') && rest.trim_end().ends_with(')')
}

fn word_length(text: &str) -> usize {
    let mut rest = text.trim_start_matches(is_word);
    while let Some(joined) = rest.strip_prefix(['-', '.']).filter(|joined| joined.starts_with(is_word)) {
        rest = joined.trim_start_matches(is_word);
    }
    text.len() - rest.trim_start_matches(|c| fold(c) == '\'').len()
}
