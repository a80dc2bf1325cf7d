//! A large parse table as a list: each row names its actions, and the lookaheads on which it takes them.

use bnf_ls_analysis::tables::{ParseTable, StateText, TableRow, target_state};
use bnf_ls_analysis::text::{counted, shorten};
use maud::{Markup, html};
use rustc_hash::FxHashMap;

use super::table_parts::{MAX_LOOKAHEADS, items, no_picture, reduced_production, row_count, table_command};
use super::text::{left_out, more, tokens};

const MAX_TABLE_BYTES: usize = 400_000;
const MAX_ACTIONS: usize = 12;
const MAX_CELL_ENTRIES: usize = 4;
const MAX_ITEMS: usize = 6;

/// The entries of a cell, and all columns of its row that have the same.
type Cell<'t> = (&'t [String], Vec<&'t str>);

pub(super) fn list(table: &ParseTable) -> Markup {
    let mut order = Vec::from_iter(0..table.rows.len());
    order.sort_by_cached_key(|&at| !table.rows[at].has_conflict());
    let mut taken = 0;
    let rows = order.iter().map(|&at| row(table, &table.rows[at], table.states.get(at)));
    let rows = Vec::from_iter(rows.take_while(|row| {
        taken += row.0.len();
        taken <= MAX_TABLE_BYTES
    }));
    let (count, noun) = (row_count(table), if table.counts.is_some() { "state" } else { "row" });
    let extent = if rows.len() < count { rows.len().to_string() + " of" } else { "all".to_owned() };
    let note = format!(
        "With {} and {} the table is too large for a grid. The list has {extent} its {noun}s, those with conflicts \
         first, and cuts long ones short.",
        counted(count, noun),
        counted(table.columns.len(), "column")
    );
    html! {
        (left_out(&note, &table_command(table.class)))
        @if table.counts.is_some() { (no_picture(table)) }
        div.rows.long { @for row in rows { (row) } }
    }
}

fn row(table: &ParseTable, row: &TableRow, state: Option<&StateText>) -> Markup {
    let mut actions = actions(table, row);
    let is_move =
        |entries: &[String]| matches!(entries, [only] if state.is_some() && target_state(only).is_some());
    let moves = Vec::from_iter(actions.extract_if(.., |action| is_move(action.0)));
    let (shifts, gotos): (Vec<_>, Vec<_>) = moves.iter().partition(|action| action.0[0].starts_with('s'));
    html! {
        div.card.conflict[row.has_conflict()] {
            h4 { @if state.is_some() { "State " } (shorten(&row.label)) }
            @if let Some(state) = state { (items(state, state.kernel.len().min(MAX_ITEMS))) }
            dl.actions {
                @for (entries, columns) in actions.iter().take(MAX_ACTIONS) {
                    div.clash[entries.len() > 1] {
                        dt { @if entries.len() > 1 { span.flag { "conflict" } " " } (tokens(columns, MAX_LOOKAHEADS)) }
                        dd {
                            @for entry in entries.iter().take(MAX_CELL_ENTRIES) { div { (action(table, entry)) } }
                            (more(entries.len(), MAX_CELL_ENTRIES))
                        }
                    }
                }
            }
            (more(actions.len(), MAX_ACTIONS))
            (on_one_line("shift", &shifts))
            (on_one_line("go to", &gotos))
        }
    }
}

fn on_one_line(name: &str, moves: &[&Cell]) -> Markup {
    html! {
        @if !moves.is_empty() {
            p.moves.gotos[name == "go to"] {
                (name) " "
                @for (entries, columns) in moves.iter().take(MAX_ACTIONS) {
                    span { (tokens(columns, MAX_CELL_ENTRIES)) (target_state(&entries[0]).unwrap_or_default()) } " "
                }
                (more(moves.len(), MAX_ACTIONS))
            }
        }
    }
}

/// Groups the columns of a row that have the same entries. Conflicts come first.
fn actions<'t>(table: &'t ParseTable, row: &'t TableRow) -> Vec<Cell<'t>> {
    let (mut places, mut actions) = (FxHashMap::default(), Vec::new());
    for (column, entries) in &row.cells {
        let place = *places.entry(entries).or_insert_with(|| {
            actions.push((&entries[..], Vec::new()));
            actions.len() - 1
        });
        actions[place].1.push(table.columns[*column].as_str());
    }
    actions.sort_by_key(|(entries, _)| entries.len() == 1);
    actions
}

fn action(table: &ParseTable, entry: &str) -> String {
    match (reduced_production(table, entry), target_state(entry)) {
        _ if table.counts.is_none() => shorten(entry),
        (Some(production), _) => format!("reduce {}", shorten(production)),
        (_, Some(state)) => format!("shift {state}"),
        _ => "accept".to_owned(),
    }
}
