//! Measures text in the columns of a screen.

use unicode_width::UnicodeWidthStr;

use super::characters::{is_blank, is_line_break};

pub(crate) const TAB: usize = 8;
/// No layout looks further back on a line, which keeps the work on a huge line linear.
const MAX_LINE_BYTES: usize = 1024;

/// Returns the column on screen after `text`, which starts at `column`.
pub(crate) fn advance(column: usize, text: &str) -> usize {
    let (column, line) = text.rsplit_once(is_line_break).map_or((column, text), |(_, last)| (0, last));
    let mut cells = line.split('\t');
    let first = column + cells.next().map_or(0, str::width);
    cells.fold(first, |column, cell| (column / TAB + 1) * TAB + cell.width())
}

pub(crate) fn width(text: &str) -> usize {
    advance(0, text)
}

/// Returns the line up to `at` without a byte-order mark, unless it is very long.
pub(crate) fn line_before(text: &str, at: usize) -> Option<&str> {
    let from = at.saturating_sub(MAX_LINE_BYTES);
    match memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[from..at]) {
        Some(end) => Some(&text[from + end + 1..at]),
        None => (from == 0).then(|| text[..at].trim_start_matches('\u{feff}')),
    }
}

/// Returns the column of an offset. Far out on a huge line, all offsets have the same.
pub(crate) fn column_of(text: &str, at: usize) -> usize {
    line_before(text, at).map_or(MAX_LINE_BYTES, width)
}

/// Returns the blanks that a line starts with.
pub(crate) fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches(is_blank).len()]
}

/// Returns blanks as wide as the line. Its tabs stay, so that the two agree at any tab width.
pub(crate) fn blanked(line: &str) -> String {
    Vec::from_iter(line.split('\t').map(|cell| " ".repeat(cell.width()))).join("\t")
}
