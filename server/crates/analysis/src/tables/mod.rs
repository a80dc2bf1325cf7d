//! Parse tables and automata as plain text cells, for any format to lay out.

mod bottom_up;
mod items;
mod names;
mod top_down;

use std::collections::BTreeMap;

use bnf_ls_grammar::{Atom, AtomSet, Id, IdVec, Stop};

pub(crate) use self::bottom_up::numbers;
pub use self::items::{ItemAutomaton, ItemText, StateText, item_automaton};
pub(crate) use self::top_down::entry;
use crate::automata::MAX_AUTOMATON_SIZE;
use crate::classes::Counts;
use crate::{Analysis, LimitError, ParserClass};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTable {
    pub class: ParserClass,
    /// A line on its size and its conflicts.
    pub summary: String,
    /// The productions of an LR table, whose cells refer to them by index.
    pub productions: Vec<String>,
    pub counts: Option<Counts>,
    /// The column titles: the `lookaheads` terminals, then the nonterminals of the goto part.
    pub columns: Vec<String>,
    pub lookaheads: usize,
    pub rows: Vec<TableRow>,
    /// The items of each row of an LR table.
    pub states: Vec<StateText>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableRow {
    /// A state's number, a rule, or a group or repetition in a rule.
    pub label: String,
    /// The filled cells, each as its column and its entries, in column order. More than one entry is a conflict.
    pub cells: Vec<(usize, Vec<String>)>,
}

impl ParseTable {
    /// Returns the entries of a row in each column, empty ones included.
    pub fn dense<'t>(&self, row: &'t TableRow) -> impl Iterator<Item = &'t [String]> + use<'t> {
        let mut cells = row.cells.iter().peekable();
        (0..self.columns.len())
            .map(move |column| cells.next_if(|cell| cell.0 == column).map_or(&[][..], |cell| &cell.1))
    }

    /// Returns each state that a shift or a goto leads to from a row, with the symbols that lead there.
    pub fn transitions(&self, row: &TableRow) -> impl Iterator<Item = (usize, String)> {
        let mut targets: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for (column, entries) in &row.cells {
            if let Some(target) = target_state(&entries[0]) {
                targets.entry(target).or_default().push(&self.columns[*column]);
            }
        }
        targets.into_iter().map(|(target, symbols)| (target, symbols.join(" ")))
    }
}

impl TableRow {
    pub fn has_conflict(&self) -> bool {
        self.cells.iter().any(|cell| cell.1.len() > 1)
    }

    pub fn accepts(&self) -> bool {
        self.cells.iter().flat_map(|cell| &cell.1).any(|entry| entry == "acc")
    }
}

/// Returns the state that an entry leads to, if it is a shift such as `s3` or a goto such as `3`.
pub fn target_state(entry: &str) -> Option<usize> {
    entry.trim_start_matches('s').parse().ok()
}

/// Spells out the whole table of a class. Fails if it would pass the size limit.
pub fn table(analysis: &Analysis, class: ParserClass, stop: Stop) -> Result<ParseTable, LimitError> {
    excerpt(analysis, class, usize::MAX, stop)
}

/// Spells out a table, but keeps only as many LR states as fit in `max_cells`, those with conflicts first.
pub fn excerpt(
    analysis: &Analysis,
    class: ParserClass,
    max_cells: usize,
    stop: Stop,
) -> Result<ParseTable, LimitError> {
    let Some(bottom_up) = class.bottom_up() else { return top_down::table(analysis) };
    let (bnf, table) = analysis
        .bnf()
        .and_then(|bnf| Ok((bnf, analysis.table(bottom_up, stop)?)))
        .map_err(|_| too_large(class.title()))?;
    bottom_up::table(analysis, class, bnf, table, max_cells)
}

pub(crate) fn too_large(class: &'static str) -> LimitError {
    LimitError::Table { class, limit: MAX_AUTOMATON_SIZE }
}

/// Returns the titles of the used lookaheads, with `$` last as in textbooks, and the column of each.
fn columns(analysis: &Analysis, used: &AtomSet) -> (Vec<String>, IdVec<Atom, usize>) {
    let mut column_of = IdVec::filled(0, analysis.alphabet.atoms().len());
    let atoms = used.iter().filter(|atom| atom.index() > 0).chain([Atom::END]).enumerate();
    let titles = atoms.map(|(column, atom)| {
        column_of[atom] = column;
        analysis.show_atom(atom)
    });
    (titles.collect(), column_of)
}
