//! Drops the heads that lie in comments which the tree does not recognise, such as nested ones.

use memchr::memchr_iter;

use super::Head;
use crate::text::Span;
use crate::text::characters::{is_blank, is_line_break, is_space, line_start, nested_comment_end};

/// How far before a mark its line is searched for quotes and comment marks. It keeps a huge line linear.
const MAX_LOOK_BACK: usize = 256;

pub(in crate::bnf_family) fn drop_hidden(text: &str, comments: &[Span], heads: &mut Vec<Head>) {
    let mut comments = comments.iter().peekable();
    let mut is_in_block = |head: &Head| {
        while comments.next_if(|comment| comment.end <= head.start).is_some() {}
        comments.peek().is_some_and(|comment| comment.start < head.start)
    };
    let is_in_line_comment = |head: &Head| {
        let before = line_before(text, head.start);
        // In EBNF a line may open with the terminator of the rule above.
        has_line_comment(before)
            || !head.kind.is_weak() && before.trim_start_matches(is_blank).starts_with(';')
    };
    heads.retain(|head| !(is_in_block(head) || head.is_inline && is_in_line_comment(head)));
}

/// Returns the `(* *)` and `/* */` comments that are such in every dialect.
pub(in crate::bnf_family) fn block_comments(text: &str) -> Vec<Span> {
    let mut comments: Vec<Span> = Vec::new();
    // An opener without a closer is remembered, which keeps a file full of them linear.
    let (mut can_close, mut can_nest) = ([true; 2], true);
    for star in memchr_iter(b'*', text.as_bytes()).filter(|&star| star > 0) {
        let (start, inside) = (star - 1, star + 1);
        let Some(kind) = b"(/".iter().position(|&opener| opener == text.as_bytes()[start]) else { continue };
        if !can_close[kind] || comments.last().is_some_and(|last| start < last.end) || !is_opener(text, start)
        {
            continue;
        }
        let Some(length) = text[inside..].find(["*)", "*/"][kind]) else {
            can_close[kind] = false;
            continue;
        };
        let mut end = inside + length + 2;
        if kind == 0 && can_nest && text[inside..end].contains("(*") {
            let nested = nested_comment_end(text, inside);
            (can_nest, end) = (nested.is_some(), nested.unwrap_or(end));
        }
        comments.push(Span::new(start, end));
    }
    comments
}

/// Tells whether the two marks at `start` open a comment. In `R -> (*R)` and `"(*"` they are terminals.
fn is_opener(text: &str, start: usize) -> bool {
    let (before, after) = (line_before(text, start), &text[start + 2..]);
    let code = before.trim_end_matches(is_blank);
    let follows_rule = code.is_empty() || code.ends_with([';', '.', '"', '\'']);
    let stands_apart = before.ends_with(is_blank) && after.starts_with(|c| is_space(c) || c == '*');
    (follows_rule || stands_apart)
        && !after.starts_with(')')
        && !ends_in_string(before)
        && !has_line_comment(before)
}

fn line_before(text: &str, at: usize) -> &str {
    let from = (at.saturating_sub(MAX_LOOK_BACK)..at).find(|&from| text.is_char_boundary(from)).unwrap_or(at);
    let near = &text[from..at];
    if near.contains(is_line_break) { &near[line_start(near, near.len())..] } else { near }
}

fn ends_in_string(line: &str) -> bool {
    outside_strings(line).1
}

fn has_line_comment(line: &str) -> bool {
    let (code, _) = outside_strings(line.trim_start_matches(is_blank));
    ["#", "--", "%", "! "].iter().any(|mark| code.starts_with(mark) && !code.starts_with("#x"))
        || ["//", " -- ", " # "].iter().any(|mark| code.contains(mark))
}

/// Returns the line without its strings, and whether it ends inside one.
fn outside_strings(line: &str) -> (String, bool) {
    let (mut code, mut quote) = (String::new(), None);
    for c in line.chars() {
        let is_prime = c == '\'' && code.ends_with(|last: char| last.is_alphanumeric() || last == '>');
        match quote {
            Some(open) => quote = quote.filter(|_| c != open),
            None if matches!(c, '"' | '\'') && !is_prime => quote = Some(c),
            None => code.push(c),
        }
    }
    (code, quote.is_some())
}
