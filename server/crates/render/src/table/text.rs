//! A parse table for a terminal: the productions, the states, and a grid, or a list if the grid would not fit.

use std::io::{self, Write};

use anstyle::Style;
use bnf_ls_analysis::tables::{ParseTable, TableRow};
use bnf_ls_analysis::text::sanitize;
use unicode_width::UnicodeWidthStr;

use super::{header, item_line};
use crate::style::{FAINT, STRONG, WARNING};

const MAX_GRID_WIDTH: usize = 160;

pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    writeln!(out, "{STRONG}{}{STRONG:#}: {}\n", table.class.title(), table.summary)?;
    for (number, production) in table.productions.iter().enumerate() {
        writeln!(out, "{FAINT}{number:3}{FAINT:#}  {}", sanitize(production))?;
    }
    for (number, state) in table.states.iter().enumerate() {
        writeln!(out, "\n{STRONG}state {number}{STRONG:#}")?;
        for item in &state.kernel {
            writeln!(out, "    {}", sanitize(&item_line(item)))?;
        }
        for item in &state.closure {
            writeln!(out, "  {FAINT}+ {}{FAINT:#}", sanitize(&item_line(item)))?;
        }
    }
    if !table.states.is_empty() {
        writeln!(out)?;
    }
    let mut widths: Vec<usize> = header(table).map(|title| sanitize(title).width()).collect();
    for row in &table.rows {
        widths[0] = widths[0].max(sanitize(&row.label).width());
        for (column, entries) in &row.cells {
            widths[column + 1] = widths[column + 1].max(cell(entries).width());
        }
    }
    if widths.iter().map(|width| width + 2).sum::<usize>() <= MAX_GRID_WIDTH {
        return write_grid(out, table, &widths);
    }
    table.rows.iter().try_for_each(|row| write_list(out, table, row))
}

fn cell(entries: &[String]) -> String {
    sanitize(&entries.join(" / "))
}

fn write_grid(out: &mut dyn Write, table: &ParseTable, widths: &[usize]) -> io::Result<()> {
    let mut write_line = |cells: Vec<(String, Style)>| {
        let mut line = String::new();
        for (column, (text, style)) in cells.iter().enumerate() {
            let bar = if column == 1 || column == table.lookaheads + 1 { "| " } else { "" };
            let styled = if text.is_empty() { String::new() } else { format!("{style}{text}{style:#}") };
            line += &format!("{bar}{styled}{:1$}", "", widths[column] + 2 - text.width());
        }
        writeln!(out, "{}", line.trim_end())
    };
    write_line(header(table).map(|title| (sanitize(title), STRONG)).collect())?;
    for row in &table.rows {
        let styled =
            |entries: &[String]| (cell(entries), if entries.len() > 1 { WARNING } else { Style::new() });
        write_line(
            [(sanitize(&row.label), STRONG)].into_iter().chain(table.dense(row).map(styled)).collect(),
        )?;
    }
    Ok(())
}

fn write_list(out: &mut dyn Write, table: &ParseTable, row: &TableRow) -> io::Result<()> {
    writeln!(out, "{STRONG}{}{STRONG:#}", sanitize(&row.label))?;
    let width = row.cells.iter().map(|cell| table.columns[cell.0].width()).max().unwrap_or(0);
    for (column, entries) in &row.cells {
        let title = sanitize(&table.columns[*column]);
        let mark = if entries.len() > 1 { format!("  {WARNING}conflict{WARNING:#}") } else { String::new() };
        writeln!(out, "    {title}{:1$}  {2}{mark}", "", width.saturating_sub(title.width()), cell(entries))?;
    }
    Ok(())
}
