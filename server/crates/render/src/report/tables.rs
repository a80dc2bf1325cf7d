//! The parse table of each class: a grid where that can be read, and else a list of its rows.

use bnf_ls_analysis::tables::{self, ParseTable};
use bnf_ls_analysis::{Analysis, LimitError, ParserClass, classes};
use maud::{Markup, html};

use super::frame::Section;
use super::page::Page;
use super::table_parts::{row_count, table_command};
use super::{ReportKind, grid, sparse};

/// Of a larger LR table, only some states are spelled out.
const MAX_CELLS: usize = 200_000;
const MAX_GRID_COLUMNS: usize = 60;
const MAX_GRID_ROWS: usize = 200;

#[derive(Debug, thiserror::Error)]
enum NotBuilt {
    #[error("the automaton is large, and LALR(1) settles the verdict without it")]
    NotNeeded,
    #[error(transparent)]
    Limit(LimitError),
}

pub(super) fn section(page: &Page, analysis: &Analysis) -> Section {
    if page.kind == ReportKind::PanelSoFar {
        return Section::pending("tables", "Tables");
    }
    let classes = ParserClass::ALL.iter().take_while(|_| !(page.stop)());
    Section::new("tables", "Tables", html! { @for &class in classes { (fold(page, analysis, class)) } })
}

fn fold(page: &Page, analysis: &Analysis, class: ParserClass) -> Markup {
    let table = if class == ParserClass::Lr1 && classes::can_skip_lr1(analysis, page.stop) {
        Err(NotBuilt::NotNeeded)
    } else {
        tables::excerpt(analysis, class, MAX_CELLS, page.stop).map_err(NotBuilt::Limit)
    };
    let is_open = analysis.target.name() == class.name() && table.as_ref().is_ok_and(fits_grid);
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
                    "Not built: " (reason.to_string()) ". " code { "bnf-ls " (table_command(class)) } " prints any table within the limit."
                },
            }
        }
    }
}

fn fits_grid(table: &ParseTable) -> bool {
    table.columns.len() <= MAX_GRID_COLUMNS && row_count(table) <= MAX_GRID_ROWS
}
