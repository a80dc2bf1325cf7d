//! The grid as comma-separated values.

use std::io::{self, Write};

use bnf_ls_ide::ParseTable;

use super::{dense, header};
use crate::cli::terminal::harmless;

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

/// A spreadsheet would run `=A1` or `+f(x)` as a formula. A mark such as `+=` is none.
fn as_text(text: &str) -> String {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && text.contains(char::is_alphanumeric);
    format!("{}{}", if is_formula { "'" } else { "" }, harmless(text))
}
