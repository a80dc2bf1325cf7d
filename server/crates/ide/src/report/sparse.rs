//! A large parse table as a list: each row names its actions, and the lookaheads on which it takes them.

use maud::{Markup, html};
use rustc_hash::FxHashMap;

use super::grid::items;
use super::tables::{arguments, reduced, row_count};
use super::text::{left_out, more, tokens};
use crate::wording::shorten;
use crate::{ParseTable, StateText, TableRow, counted};

/// The bytes that the rows of one table may take.
const ROOM: usize = 400_000;
const MOST_ACTIONS: usize = 12;
const MOST_RIVALS: usize = 4;
const MOST_LOOKAHEADS: usize = 12;
const MOST_ITEMS: usize = 6;

pub(super) fn list(table: &ParseTable) -> Markup {
    let mut order = Vec::from_iter(0..table.rows.len());
    order.sort_by_cached_key(|&at| !table.rows[at].has_conflict());
    let mut taken = 0;
    let rows = order.iter().map(|&at| row(table, &table.rows[at], table.states.get(at)));
    let rows = Vec::from_iter(rows.take_while(|row| {
        taken += row.0.len();
        taken <= ROOM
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
        (left_out(&note, &arguments(table.class)))
        @if table.counts.is_some() { (no_picture(table)) }
        div.rows.long { @for row in rows { (row) } }
    }
}

pub(super) fn no_picture(table: &ParseTable) -> Markup {
    html! {
        p.note {
            "A picture of " (counted(row_count(table), "state")) " and their edges would be too large to read. "
            code { "bnf-ls " (arguments(table.class)) " --format dot" } " prints the automaton for Graphviz."
        }
    }
}

fn row(table: &ParseTable, row: &TableRow, state: Option<&StateText>) -> Markup {
    let actions = actions(table, row);
    html! {
        div.card.conflict[row.has_conflict()] {
            h4 { @if state.is_some() { "State " } (shorten(&row.label)) }
            @if let Some(state) = state { (items(state, state.kernel.len().min(MOST_ITEMS))) }
            dl.actions {
                @for (entries, columns) in actions.iter().take(MOST_ACTIONS) {
                    div.clash[entries.len() > 1] {
                        dt { @if entries.len() > 1 { span.flag { "conflict" } " " } (tokens(columns, MOST_LOOKAHEADS)) }
                        dd {
                            @for entry in entries.iter().take(MOST_RIVALS) { div { (action(table, entry)) } }
                            (more(entries.len(), MOST_RIVALS))
                        }
                    }
                }
            }
            (more(actions.len(), MOST_ACTIONS))
        }
    }
}

/// Each distinct cell with the columns that hold it. Conflicts come first, and then reductions.
fn actions<'t>(table: &'t ParseTable, row: &'t TableRow) -> Vec<(&'t [String], Vec<&'t str>)> {
    let (mut places, mut actions) = (FxHashMap::default(), Vec::new());
    for (column, entries) in &row.cells {
        let place = *places.entry(entries).or_insert_with(|| {
            actions.push((&entries[..], Vec::new()));
            actions.len() - 1
        });
        actions[place].1.push(table.columns[*column].as_str());
    }
    actions.sort_by_key(|(entries, _)| (entries.len() == 1, reduced(table, &entries[0]).is_none()));
    actions
}

fn action(table: &ParseTable, entry: &str) -> String {
    match (reduced(table, entry), entry.strip_prefix('s')) {
        _ if table.counts.is_none() => shorten(entry),
        (Some(production), _) => format!("reduce {}", shorten(production)),
        (_, Some(state)) => format!("shift {state}"),
        _ if entry == "acc" => "accept".to_owned(),
        _ => format!("go to {entry}"),
    }
}
