//! Converts a parse table to JSON. Cells are listed, not keyed, since two columns can have one title.

use bnf_ls_analysis::tables::{ItemText, ParseTable, TableRow};
use serde::Serialize;

#[derive(Serialize)]
pub struct JsonTable<'t> {
    kind: &'static str,
    terminals: &'t [String],
    nonterminals: &'t [String],
    productions: &'t [String],
    conflicts: usize,
    rows: Vec<JsonRow<'t>>,
}

#[derive(Serialize)]
struct JsonRow<'t> {
    label: &'t str,
    kernel: Vec<JsonItem<'t>>,
    closure: Vec<JsonItem<'t>>,
    cells: Vec<JsonCell<'t>>,
}

#[derive(Serialize)]
struct JsonItem<'t> {
    item: &'t str,
    lookaheads: &'t [String],
}

#[derive(Serialize)]
struct JsonCell<'t> {
    symbol: &'t str,
    entries: &'t [String],
}

impl<'t> JsonTable<'t> {
    pub fn new(table: &'t ParseTable) -> Self {
        let items = |items: &'t [ItemText]| {
            items.iter().map(|it| JsonItem { item: &it.item, lookaheads: &it.lookaheads }).collect()
        };
        let row = |(index, row): (usize, &'t TableRow)| JsonRow {
            label: &row.label,
            kernel: table.states.get(index).map_or_else(Vec::new, |state| items(&state.kernel)),
            closure: table.states.get(index).map_or_else(Vec::new, |state| items(&state.closure)),
            cells: row
                .cells
                .iter()
                .map(|(column, entries)| JsonCell { symbol: &table.columns[*column], entries })
                .collect(),
        };
        let (terminals, nonterminals) = table.columns.split_at(table.lookaheads);
        Self {
            kind: table.class.name(),
            terminals,
            nonterminals,
            productions: &table.productions,
            conflicts: table.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.1.len() > 1).count(),
            rows: table.rows.iter().enumerate().map(row).collect(),
        }
    }
}
