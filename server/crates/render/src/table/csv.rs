//! The grid as comma-separated values.

use std::io::{self, Write};

use bnf_ls_analysis::tables::ParseTable;
use bnf_ls_analysis::text::sanitize;

use super::header;

pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    // The library's error would hide that the pipe was closed.
    let to_io_error = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(header(table).map(as_text)).map_err(to_io_error)?;
    for row in &table.rows {
        let cells = table.dense(row).map(|entries| as_text(&entries.join(" / ")));
        writer.write_record([as_text(&row.label)].into_iter().chain(cells)).map_err(to_io_error)?;
    }
    writer.flush()
}

/// Guards text that a spreadsheet would run as a formula, such as `=A1` or `+f(x)`. `+=` has no operand, and is safe.
fn as_text(text: &str) -> String {
    let mut chars = text.trim_start().chars();
    let is_formula = match chars.next() {
        Some('=' | '＝') => chars.next().is_some(),
        Some('+' | '-' | '@' | '＋' | '－' | '＠') => {
            chars.any(|c| c.is_alphanumeric() || "\"({".contains(c))
        }
        _ => false,
    };
    format!("{}{}", if is_formula { "'" } else { "" }, sanitize(text))
}
