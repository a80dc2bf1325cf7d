//! The tokens of an input as text, one to a line.

use std::io::{self, Write};

use bnf_ls_analysis::text::sanitize;
use bnf_ls_analysis::token_list::ListedToken;
use unicode_width::UnicodeWidthStr;

use crate::Position;
use crate::style::{ERROR, FAINT, STRONG};

/// The list is written as it is made, so its columns have fixed widths.
const PLACE_WIDTH: usize = 8;
const OFFSETS_WIDTH: usize = 12;
const TYPES_WIDTH: usize = 16;

/// Writes one token: its line and column, its byte offsets, its types and its text.
pub fn write(out: &mut dyn Write, token: &ListedToken, at: Position, input: &str) -> io::Result<()> {
    let place = format!("{}:{}", at.line, at.column);
    let offsets = format!("{}..{}", token.span.start, token.span.end);
    let (types, style) = match &token.types[..] {
        [] => ("invalid text".to_owned(), ERROR),
        types => (sanitize(&types.join(" | ")), STRONG),
    };
    let padding = TYPES_WIDTH.saturating_sub(types.width());
    let text = sanitize(&format!("{:?}", &input[token.span]));
    writeln!(
        out,
        "{place:PLACE_WIDTH$} {FAINT}{offsets:OFFSETS_WIDTH$}{FAINT:#} {style}{types}{style:#}{:padding$} {text}",
        ""
    )
}
