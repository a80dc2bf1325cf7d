//! A GitHub-flavoured Markdown table, with conflicts in bold.

use std::io::{self, Write};

use bnf_ls_ide::ParseTable;

use super::{dense, header};
use crate::cli::terminal::harmless;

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
        writeln!(
            out,
            "| {} | {} |",
            escape(&row.label),
            dense(table, row).map(cell).collect::<Vec<_>>().join(" | ")
        )?;
    }
    Ok(())
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in harmless(text).chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '!' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
