//! Writes precedence declarations as the file writes its own.

use bnf_ls_grammar::{Associativity, TerminalId};

use crate::base::Reading;
use crate::text::characters::{is_blank, is_line_break, line_breaks, line_end, line_start, newline_of};
use crate::text::{Span, TextEdit};

/// Implements [`Reading::declare_precedence`]. Returns `None` if the file has no `%%`.
pub(super) fn declare(
    reading: &Reading,
    place: usize,
    levels: &[(Associativity, Vec<TerminalId>)],
) -> Option<TextEdit> {
    let (text, lines, newline) =
        (reading.text(), &reading.declarations.precedence, newline_of(reading.text()));
    let section = reading.declarations.section?;
    let beside = lines.get(place).or(lines.last()).map(|line| line.span);
    let model = beside.map_or("", |span| &text[span]);
    let after_keyword = model.trim_start_matches(|c: char| c == '%' || c.is_ascii_alphabetic());
    let gap = if after_keyword.starts_with('\t') { leading_blanks(after_keyword) } else { " " };
    // Among the rules a declaration needs its `;`.
    let end = if model.ends_with(';') || beside.is_some_and(|span| span > section) { ";" } else { "" };
    let anchor = beside.unwrap_or(section);
    let before = &text[line_start(text, anchor.start)..anchor.start];
    let starts_line = before.chars().all(is_blank);
    let indent = if starts_line { before.trim_start_matches('\u{feff}') } else { "" };
    let line = |(associativity, tokens): &(Associativity, Vec<TerminalId>)| {
        let names: Vec<&str> = tokens.iter().map(|&token| declarable_name(reading, token)).collect();
        format!("{}{gap}{}{end}", keyword(*associativity), names.join(" "))
    };
    let line_break = format!("{newline}{indent}");
    let added = levels.iter().map(line).collect::<Vec<_>>().join(&line_break);
    let (at, text) = match beside {
        Some(last) if place >= lines.len() => (past_comment(reading, last.end), line_break + &added),
        None if starts_line && follows_blank_line(reading, anchor.start) => {
            (anchor.start, format!("{added}{newline}{line_break}"))
        }
        _ => (anchor.start, format!("{}{added}{line_break}", if starts_line { "" } else { newline })),
    };
    Some(TextEdit { span: Span::empty(at), text })
}

fn declarable_name(reading: &Reading, token: TerminalId) -> &str {
    let declared = reading.declarations.tokens.get(&token).and_then(|token| token.declaration);
    match declared {
        _ if token != TerminalId::END => &reading.terminals[token].spelling,
        Some(name) => &reading.text()[name],
        None => "YYEOF",
    }
}

/// Skips a comment that follows on the line, so that it stays with its declaration.
fn past_comment(reading: &Reading, at: usize) -> usize {
    let next = at + leading_blanks(&reading.text[at..]).len();
    let comment = reading.comments_in(Span::new(next, line_end(&reading.text, next))).first();
    comment.filter(|comment| comment.start == next).map_or(at, |comment| comment.end)
}

fn follows_blank_line(reading: &Reading, at: usize) -> bool {
    let before = reading.text[..at].trim_end_matches(|c| is_blank(c) || is_line_break(c));
    line_breaks(&reading.text[before.len()..at]) > 1
}

fn leading_blanks(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_blank).len()]
}

fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssociative => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}
