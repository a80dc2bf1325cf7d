//! An LR table with its action and goto parts.

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::lr::{Action, StateId, Table};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Id, IdVec};

use super::{MAX_AUTOMATON_SIZE, ParseTable, TableRow, columns, items, too_large};
use crate::{Analysis, LimitError, ParserClass, classes};

/// States that precedence cuts off leave no gap in the numbers.
pub fn numbers(table: &Table) -> IdVec<StateId, usize> {
    let mut numbers = IdVec::filled(0, table.automaton.states.len());
    table.states().enumerate().for_each(|(number, state)| numbers[state] = number);
    numbers
}

pub(super) fn table(
    analysis: &Analysis,
    class: ParserClass,
    bnf: &Bnf,
    table: &Table,
    most_cells: usize,
) -> Result<ParseTable, LimitError> {
    let (states, numbers) = (&table.automaton.states, numbers(table));
    let shifted: AtomSet =
        states.values().flat_map(|state| &state.shifts).map(|shift| shift.0).chain([Atom::END]).collect();
    let (mut columns, places) = columns(analysis, &shifted);
    let lookaheads = columns.len();
    let mut goto_places = IdVec::filled(None, bnf.origins.len());
    states.values().flat_map(|state| &state.gotos).for_each(|goto| goto_places[goto.0] = Some(0));
    for nonterminal in bnf.origins.ids() {
        if let Some(place) = &mut goto_places[nonterminal] {
            *place = columns.len();
            columns.push(analysis.show_nonterminal(bnf, nonterminal));
        }
    }
    let entry = |action| match action {
        Action::Shift(state) => format!("s{}", numbers[state]),
        Action::Accept => "acc".to_owned(),
        Action::Reduce(production) => format!("r{}", production.index()),
    };
    let mut budget = Budget::new(MAX_AUTOMATON_SIZE);
    let mut rows = Vec::new();
    let kept = kept_states(table, most_cells / columns.len());
    let atoms_in = |id: StateId| {
        let own = AtomSet::from_iter(states[id].shifts.iter().map(|shift| shift.0));
        states[id]
            .reductions
            .iter()
            .fold(own, |all, reduction| all.union(&reduction.1))
            .intersection(&shifted)
    };
    for &id in &kept {
        budget
            .spend(4 * (atoms_in(id).len() + states[id].gotos.len()))
            .map_err(|_| too_large(class.title()))?;
    }
    for &id in &kept {
        let atoms = atoms_in(id);
        let cell = |atom| {
            // Left to itself a list takes room for four, and there are millions.
            let mut entries = Vec::with_capacity(1);
            table.actions(id, atom).for_each(|action| entries.push(entry(action)));
            (places[atom], entries)
        };
        let actions = atoms.iter().map(cell);
        let gotos = states[id]
            .gotos
            .iter()
            .filter_map(|&(symbol, to)| Some((goto_places[symbol]?, vec![numbers[to].to_string()])));
        let mut cells: Vec<_> = actions.filter(|cell| !cell.1.is_empty()).chain(gotos).collect();
        cells.sort_by_key(|cell| cell.0);
        cells.shrink_to_fit();
        rows.push(TableRow { label: numbers[id].to_string(), cells });
    }
    let counts = classes::counts(analysis, table);
    Ok(ParseTable {
        class,
        summary: classes::describe(counts),
        productions: bnf
            .productions
            .ids()
            .map(|production| analysis.show_bnf_production(bnf, production))
            .collect(),
        counts: Some(counts),
        columns,
        lookaheads,
        rows,
        states: items::states(analysis, bnf, table, &kept),
    })
}

/// In order.
fn kept_states(table: &Table, most: usize) -> Vec<StateId> {
    let mut is_torn = IdVec::filled(false, table.automaton.states.len());
    table.conflicts.iter().for_each(|conflict| is_torn[conflict.state] = true);
    let mut states = Vec::from_iter(table.states());
    states.sort_by_key(|&state| !is_torn[state]);
    states.truncate(most);
    states.sort_unstable();
    states
}
