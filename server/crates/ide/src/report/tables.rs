//! The parse table of each class: a grid where that can be read, and else a list of its rows.

use std::fmt::Display;

use bnf_ls_grammar::lr::Class;
use maud::{Markup, html};

use super::frame::Section;
use super::page::Page;
use super::{ReportKind, grid, sparse};
use crate::facts::Facts;
use crate::{ParseTable, ParserClass, classes, tables};

/// Of a larger LR table, only some states are spelled out.
const MOST_CELLS: usize = 200_000;
const MOST_GRID_COLUMNS: usize = 60;
const MOST_GRID_ROWS: usize = 200;

pub(super) fn section(page: &Page, facts: &Facts) -> Section {
    if page.kind == ReportKind::PanelSoFar {
        return Section::pending("tables", "Tables");
    }
    let classes = ParserClass::ALL.iter().take_while(|_| !(page.stop)());
    Section::new("tables", "Tables", html! { @for &class in classes { (fold(page, facts, class)) } })
}

fn fold(page: &Page, facts: &Facts, class: ParserClass) -> Markup {
    let table = match class.bottom_up() == Some(Class::Lr1) && classes::spares_lr1(facts, page.stop) {
        true => Err("the automaton is large, and LALR(1) settles the verdict without it".to_owned()),
        false => tables::excerpt(facts, class, MOST_CELLS, page.stop),
    };
    let is_open = facts.target.name() == class.name() && table.as_ref().is_ok_and(fits_grid);
    html! {
        details.fold id={ "table-" (class.name()) } open[is_open] {
            summary {
                strong { (class.title()) } " "
                span { (table.as_ref().map_or("not built", |table| &table.summary)) }
            }
            @if table.is_ok() { (page.kind.copy_table("table", Some(class))) }
            @match &table {
                Ok(table) if fits_grid(table) => (grid::grid(page.kind, table)),
                Ok(table) => (sparse::list(table)),
                Err(reason) => p.note {
                    "Not built: " (reason) ". " code { "bnf-ls " (arguments(class)) } " prints any table within the limit."
                },
            }
        }
    }
}

fn fits_grid(table: &ParseTable) -> bool {
    table.columns.len() <= MOST_GRID_COLUMNS && row_count(table) <= MOST_GRID_ROWS
}

/// Of the whole table, of which this may be an excerpt.
pub(super) fn row_count(table: &ParseTable) -> usize {
    table.counts.map_or(table.rows.len(), |counts| counts.states)
}

pub(super) fn state_id(table: &ParseTable, number: impl Display) -> String {
    format!("{}-state-{number}", table.class.name())
}

pub(super) fn arguments(class: ParserClass) -> String {
    format!("table FILE --kind {}", class.name())
}

/// The production that an entry such as `r3` reduces.
pub(super) fn reduced<'t>(table: &'t ParseTable, entry: &str) -> Option<&'t String> {
    table.productions.get(entry.strip_prefix('r')?.parse::<usize>().ok()?)
}
