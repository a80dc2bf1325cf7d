//! Sentences, lists of tokens and lines of text as markup.

use bnf_ls_analysis::text::shorten;
use bnf_ls_syntax::Span;
use maud::{Markup, html};

/// The characters shown on each side of a mark, and of the mark itself.
const CONTEXT_CHARS: usize = 100;

/// Renders a message, with what stands between backquotes as code.
pub(super) fn prose(message: &str) -> Markup {
    let Some(pieces) = pieces(message) else { return html! { (message) } };
    html! { @for (at, piece) in pieces.iter().enumerate() { @if at % 2 == 1 { code { (piece) } } @else { (piece) } } }
}

/// Splits a message into prose and quotations in turn, unless the grammar's own backquotes make that ambiguous.
fn pieces(message: &str) -> Option<Vec<&str>> {
    let (mut pieces, mut rest) = (Vec::new(), message);
    while let Some((words, quoted)) = rest.split_once('`') {
        let closes = |&at: &usize| {
            at > 0 && quoted[at + 1..].chars().next().is_none_or(|next| " ,;:.)?".contains(next))
        };
        let end = quoted.match_indices('`').map(|found| found.0).find(closes)?;
        pieces.extend([words, &quoted[..end]]);
        rest = &quoted[end + 1..];
    }
    pieces.push(rest);
    Some(pieces)
}

/// Lists the first `max` tokens, and counts the others.
pub(super) fn tokens(tokens: &[impl AsRef<str>], max: usize) -> Markup {
    html! {
        @for token in tokens.iter().take(max) { samp { (shorten(token.as_ref())) } " " }
        (more(tokens.len(), max))
    }
}

pub(super) fn more(count: usize, shown: usize) -> Markup {
    html! { @if count > shown { span.more { "and " (count - shown) " more" } } }
}

/// Returns how many members to show of each list, so that at most about `max_total` are shown in all.
pub(super) fn max_per_list(lengths: impl Iterator<Item = usize> + Clone, max_total: usize) -> usize {
    let fits = |&max: &usize| lengths.clone().map(|length| length.min(max)).sum::<usize>() <= max_total;
    [usize::MAX, 200, 100, 50, 25, 12, 6].into_iter().find(fits).unwrap_or(3)
}

/// Says what a section leaves out, and which command has it all.
pub(super) fn left_out(what: &str, arguments: &str) -> Markup {
    html! { p.note { (what) " " code { "bnf-ls " (arguments) } " prints them all." } }
}

/// Renders a line of `text`, with the part of `span` that lies in it marked. A long line is truncated around the mark.
pub(super) fn marked_line(text: &str, line: Span, span: Span) -> Markup {
    let [start, end] = [span.start, span.end].map(|at| at.clamp(line.start, line.end));
    let before = text[line.start..start].trim_start();
    let from = before.char_indices().nth_back(CONTEXT_CHARS).map_or(0, |found| found.0);
    html! {
        @if from > 0 { "…" }
        (before[from..]) mark { (truncated(&text[start..end], CONTEXT_CHARS)) } (truncated(&text[end..line.end], CONTEXT_CHARS))
    }
}

pub(super) fn truncated(text: &str, max: usize) -> Markup {
    match text.char_indices().nth(max) {
        Some((end, _)) => html! { (text[..end]) "…" },
        None => html! { (text) },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn back_quotes_of_the_grammar_are_not_lost() {
        assert_eq!(
            prose("on ``` or `'`'`, `<a>`").0,
            "on <code>`</code> or <code>'`'</code>, <code>&lt;a&gt;</code>"
        );
        assert_eq!(prose("take `a ` b` now").0, "take `a ` b` now");
    }
}
