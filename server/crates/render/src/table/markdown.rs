//! A GitHub-flavoured Markdown table, with conflicts in bold.

use std::io::{self, Write};

use bnf_ls_analysis::tables::ParseTable;

use super::{Grid, header, visible};

pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    for (number, production) in table.productions.iter().enumerate() {
        writeln!(out, "{number}. {}", escape(production))?;
    }
    if !table.productions.is_empty() {
        writeln!(out)?;
    }
    writeln!(out, "| {} |", header(table).map(escape).collect::<Vec<_>>().join(" | "))?;
    writeln!(out, "|{}", "---|".repeat(table.columns.len() + 1))?;
    for row in &table.rows {
        let cell = |entries: &[String]| {
            let text = entries.iter().map(|entry| escape(entry)).collect::<Vec<_>>().join(" / ");
            if entries.len() > 1 { format!("**{text}**") } else { text }
        };
        let cells = Vec::from_iter(table.dense(row).map(cell));
        writeln!(out, "| {} | {} |", escape(&row.label), cells.join(" | "))?;
    }
    Ok(())
}

pub(crate) fn write_grid(out: &mut dyn Write, grid: &Grid) -> io::Result<()> {
    writeln!(out, "| {} |\n|{}", grid.titles.join(" | "), "---|".repeat(grid.titles.len()))?;
    for row in &grid.rows {
        writeln!(out, "| {} |", Vec::from_iter(row.iter().map(|cell| escape(cell))).join(" | "))?;
    }
    Ok(())
}

fn escape(text: &str) -> String {
    let (text, mut escaped) = (visible(text), String::new());
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            ' ' if before.ends_with(' ') => escaped.push_str("&nbsp;"),
            // GitHub makes links of addresses, and a picture of `:smile:`. Only a comment keeps it from a mail address.
            ':' if after.starts_with(|c: char| c == '/' || c.is_alphanumeric()) => escaped.push_str("\\:"),
            '.' if before.ends_with("www") => escaped.push_str("\\."),
            '@' if after.starts_with(char::is_alphanumeric) => escaped.push_str("@<!-- -->"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '!' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
