//! Parse tables and automata as plain text cells, for any format to lay out.

mod bottom_up;
mod items;
pub mod names;
mod top_down;

use std::collections::BTreeMap;

use bnf_ls_grammar::{Atom, AtomSet, Id, IdVec, Stop};

use crate::automata::MAX_AUTOMATON_SIZE;
use crate::classes::Counts;
use crate::{Analysis, LimitError, ParserClass};
pub use bottom_up::numbers;
pub use items::item_automaton;
pub use items::{ItemAutomaton, ItemText, StateText};
pub use top_down::entry;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTable {
    pub class: ParserClass,
    /// A line on its size and its conflicts.
    pub summary: String,
    /// For the LR classes, whose cells name productions by their place here.
    pub productions: Vec<String>,
    pub counts: Option<Counts>,
    /// The lookaheads, then the nonterminals of the goto part.
    pub columns: Vec<String>,
    pub lookaheads: usize,
    pub rows: Vec<TableRow>,
    /// One for each row of an LR table.
    pub states: Vec<StateText>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableRow {
    /// A state's number, a rule, or a group or repetition in a rule.
    pub label: String,
    /// Only those that are filled, by rising column. More than one entry is a conflict.
    pub cells: Vec<(usize, Vec<String>)>,
}

impl TableRow {
    pub fn has_conflict(&self) -> bool {
        self.cells.iter().any(|cell| cell.1.len() > 1)
    }

    pub fn accepts(&self) -> bool {
        self.cells.iter().flat_map(|cell| &cell.1).any(|entry| entry == "acc")
    }

    /// In an LR table, each state that a shift or a goto leads to, with the columns that do.
    pub fn transitions(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut targets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (column, entries) in &self.cells {
            if let Ok(target) = entries[0].trim_start_matches('s').parse() {
                targets.entry(target).or_default().push(*column);
            }
        }
        targets
    }
}

/// Spells out the whole table of a class. Fails if it would pass the size limit.
pub fn table(analysis: &Analysis, class: ParserClass, stop: Stop) -> Result<ParseTable, LimitError> {
    excerpt(analysis, class, usize::MAX, stop)
}

/// An LR table with more than `most_cells` keeps only some states, first of all those with conflicts.
pub fn excerpt(
    analysis: &Analysis,
    class: ParserClass,
    most_cells: usize,
    stop: Stop,
) -> Result<ParseTable, LimitError> {
    let Some(bottom_up) = class.bottom_up() else { return top_down::table(analysis) };
    let (bnf, table) = analysis
        .bnf()
        .and_then(|bnf| Ok((bnf, analysis.table(bottom_up, stop)?)))
        .map_err(|_| too_large(class.title()))?;
    bottom_up::table(analysis, class, bnf, table, most_cells)
}

pub(crate) fn too_large(class: &'static str) -> LimitError {
    LimitError::Table { class, limit: MAX_AUTOMATON_SIZE }
}

/// The titles of the used lookaheads, with `$` last as textbooks have it, and the column of each.
fn columns(analysis: &Analysis, used: &AtomSet) -> (Vec<String>, IdVec<Atom, usize>) {
    let mut places = IdVec::filled(0, analysis.alphabet.atoms().len());
    let atoms = used.iter().filter(|atom| atom.index() > 0).chain([Atom::END]).enumerate();
    let titles = atoms.map(|(column, atom)| {
        places[atom] = column;
        analysis.show_atom(atom)
    });
    (titles.collect(), places)
}
