//! The grid as comma-separated values.

use std::io::{self, Write};

use bnf_ls_analysis::tables::ParseTable;
use bnf_ls_analysis::text::sanitize;

use super::{dense, header};

pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    // The library's error would hide that the pipe was closed.
    let unwrap = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(header(table).map(as_text)).map_err(unwrap)?;
    for row in &table.rows {
        let cells = dense(table, row).map(|entries| as_text(&entries.join(" / ")));
        writer.write_record([as_text(&row.label)].into_iter().chain(cells)).map_err(unwrap)?;
    }
    writer.flush()
}

/// A spreadsheet would run `=A1`, `==` or `+f(x)` as a formula. A mark such as `+=` has no operand, and is none.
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
