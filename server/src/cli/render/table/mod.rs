//! A parse table in each format. Each writes the grammar's text so that it stays text.

pub mod csv;
pub mod dot;
pub mod json;
pub mod latex;
pub mod markdown;
pub mod text;

use bnf_ls_ide::{ItemText, ParseTable, ParserClass, TableRow};

fn header(table: &ParseTable) -> impl Iterator<Item = &str> {
    let corner = if table.class == ParserClass::Ll1 { "rule" } else { "state" };
    [corner].into_iter().chain(table.columns.iter().map(String::as_str))
}

/// The entries of each column, empty ones included.
fn dense<'t>(table: &ParseTable, row: &'t TableRow) -> impl Iterator<Item = &'t [String]> + use<'t> {
    let mut cells = row.cells.iter().peekable();
    (0..table.columns.len())
        .map(move |column| cells.next_if(|cell| cell.0 == column).map_or(&[][..], |cell| &cell.1))
}

/// Typeset, a tab would pass for a blank.
fn visible(text: &str) -> String {
    crate::cli::terminal::harmless(text).replace('\t', "␉")
}

/// With its lookaheads after a comma, as textbooks write them.
fn item_line(item: &ItemText) -> String {
    match item.lookaheads.is_empty() {
        true => item.item.clone(),
        false => format!("{} ,  {}", item.item, item.lookaheads.join(" ")),
    }
}
