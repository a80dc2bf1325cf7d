//! Sentences, lists of tokens and lines of text as markup.

use bnf_ls_analysis::text::shorten;
use bnf_ls_syntax::Span;
use maud::{Markup, html};

/// The characters shown on each side of a mark, and of the mark itself.
const CONTEXT: usize = 100;

/// A message, with what stands between back-quotes as code.
pub(super) fn prose(message: &str) -> Markup {
    let Some(pieces) = pieces(message) else { return html! { (message) } };
    html! { @for (at, piece) in pieces.iter().enumerate() { @if at % 2 == 1 { code { (piece) } } @else { (piece) } } }
}

/// Words and quotations in turn. `None` where back-quotes in the grammar's own text leave that in doubt.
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

/// The first `most` tokens, and the number of the others.
pub(super) fn tokens(tokens: &[impl AsRef<str>], most: usize) -> Markup {
    html! {
        @for token in tokens.iter().take(most) { samp { (shorten(token.as_ref())) } " " }
        (more(tokens.len(), most))
    }
}

pub(super) fn more(count: usize, shown: usize) -> Markup {
    html! { @if count > shown { span.more { "and " (count - shown) " more" } } }
}

/// The largest number of members to show of each list that keeps their sum within `room`.
pub(super) fn fair_share(lengths: impl Iterator<Item = usize> + Clone, room: usize) -> usize {
    let fits = |&most: &usize| lengths.clone().map(|length| length.min(most)).sum::<usize>() <= room;
    [usize::MAX, 200, 100, 50, 25, 12, 6].into_iter().find(fits).unwrap_or(3)
}

/// Says what a section leaves out, and which command has it all.
pub(super) fn left_out(what: &str, arguments: &str) -> Markup {
    html! { p.note { (what) " " code { "bnf-ls " (arguments) } " prints them all." } }
}

/// A line of `text`, with the part of `span` that lies in it marked. A long one is cut around the mark.
pub(super) fn marked_line(text: &str, line: Span, span: Span) -> Markup {
    let [start, end] = [span.start, span.end].map(|at| at.clamp(line.start, line.end));
    let before = text[line.start..start].trim_start();
    let from = before.char_indices().nth_back(CONTEXT).map_or(0, |found| found.0);
    html! {
        @if from > 0 { "…" }
        (before[from..]) mark { (cut(&text[start..end], CONTEXT)) } (cut(&text[end..line.end], CONTEXT))
    }
}

pub(super) fn cut(text: &str, most: usize) -> Markup {
    match text.char_indices().nth(most) {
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
