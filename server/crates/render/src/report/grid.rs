//! A small parse table as textbooks print it, with its productions, its automaton and its states.

use bnf_ls_analysis::tables::{ParseTable, TableRow};
use bnf_ls_analysis::text::{counted, shorten};
use maud::{Markup, html};

use super::ReportKind;
use super::table_parts::{MAX_ITEM_CHARS, items, no_picture, reduced_production, table_command};
use super::text::{left_out, more, truncated};
use crate::anchors::state_id;
use crate::pictures;

const MAX_ENTRIES: usize = 8;
const MAX_ITEMS: usize = 30;

pub(super) fn grid(kind: ReportKind, table: &ParseTable) -> Markup {
    let is_lr = table.counts.is_some();
    let gotos = table.columns.len() - table.lookaheads;
    html! {
        div.scroll tabindex="0" role="region" aria-label={ (table.class.title()) " table" } {
            table.grid.lr[is_lr] {
                thead {
                    @if is_lr {
                        tr.parts {
                            td {}
                            th colspan=(table.lookaheads) scope="colgroup" { "Action" }
                            @if gotos > 0 { th.gotos colspan=(gotos) scope="colgroup" { "Goto" } }
                        }
                    }
                    tr {
                        th.corner scope="col" { @if is_lr { "State" } @else { "Rule" } }
                        @for (column, title) in table.columns.iter().enumerate() {
                            th.gotos[column == table.lookaheads] scope="col" { (shorten(title)) }
                        }
                    }
                }
                tbody { @for own in &table.rows { (row(table, own)) } }
            }
        }
        @if is_lr { (automaton(kind, table)) }
    }
}

fn row(table: &ParseTable, row: &TableRow) -> Markup {
    html! {
        tr {
            th scope="row" { @if table.counts.is_some() { (to_state(table, &row.label, &row.label)) } @else { (shorten(&row.label)) } }
            @for (column, entries) in table.dense(row).enumerate() {
                td.gotos[column == table.lookaheads].conflict[entries.len() > 1] {
                    @if entries.len() > 1 { span.flag { "conflict" } }
                    @for own in entries.iter().take(MAX_ENTRIES) { div { (entry(table, own)) } }
                    (more(entries.len(), MAX_ENTRIES))
                }
            }
        }
    }
}

fn entry(table: &ParseTable, entry: &str) -> Markup {
    match reduced_production(table, entry) {
        Some(production) => html! { abbr title={ "reduce " (shorten(production)) } { (entry) } },
        None if table.counts.is_none() || entry == "acc" => truncated(entry, MAX_ITEM_CHARS),
        None => to_state(table, entry.trim_start_matches('s'), entry),
    }
}

fn to_state(table: &ParseTable, number: &str, label: &str) -> Markup {
    html! { a href={ "#" (state_id(table, number)) } { (label) } }
}

fn automaton(kind: ReportKind, table: &ParseTable) -> Markup {
    html! {
        h3 { "Productions" }
        ol.productions start="0" { @for production in &table.productions { li { (truncated(production, MAX_ITEM_CHARS)) } } }
        h3 { "Automaton" }
        @match pictures::automaton(table) {
            Some(picture) => (kind.figure(&format!("{}-automaton", table.class.name()), None, picture)),
            None => (no_picture(table)),
        }
        h3 { "States" }
        div.states {
            @for (row, state) in table.rows.iter().zip(&table.states) {
                div.card.conflict[row.has_conflict()] id=(state_id(table, &row.label)) {
                    h4 { "State " (row.label) @if row.has_conflict() { " " span.flag { "conflict" } } }
                    (items(state, MAX_ITEMS))
                }
            }
        }
        @if table.states.iter().any(|state| state.kernel.len() + state.closure.len() > MAX_ITEMS) {
            (left_out(&format!("A state shows up to {}.", counted(MAX_ITEMS, "item")), &table_command(table.class)))
        }
    }
}
