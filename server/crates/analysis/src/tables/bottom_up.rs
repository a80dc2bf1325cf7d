//! An LR table with its action and goto parts.

use std::collections::BTreeSet;

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::lr::{Action, StateId, Table};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Id, IdVec};

use super::{MAX_AUTOMATON_SIZE, ParseTable, TableRow, columns, items, too_large};
use crate::{Analysis, LimitError, ParserClass, classes};

/// Numbers the states for display. Those that precedence makes unreachable leave no gap.
pub(crate) fn numbers(table: &Table) -> IdVec<StateId, usize> {
    let mut numbers = IdVec::filled(0, table.automaton.states.len());
    for (number, state) in table.states().enumerate() {
        numbers[state] = number;
    }
    numbers
}

pub(super) fn table(
    analysis: &Analysis,
    class: ParserClass,
    bnf: &Bnf,
    table: &Table,
    max_cells: usize,
) -> Result<ParseTable, LimitError> {
    let (states, numbers) = (&table.automaton.states, numbers(table));
    let shifted: AtomSet =
        states.values().flat_map(|state| &state.shifts).map(|shift| shift.0).chain([Atom::END]).collect();
    let (mut columns, column_of) = columns(analysis, &shifted);
    let lookaheads = columns.len();
    let mut goto_column_of = IdVec::filled(None, bnf.origins.len());
    let goto_symbols = states.values().flat_map(|state| &state.gotos).map(|goto| goto.0);
    for nonterminal in BTreeSet::from_iter(goto_symbols) {
        goto_column_of[nonterminal] = Some(columns.len());
        columns.push(analysis.show_nonterminal(bnf, nonterminal));
    }
    let entry = |action| match action {
        Action::Shift(state) => format!("s{}", numbers[state]),
        Action::Accept => "acc".to_owned(),
        Action::Reduce(production) => format!("r{}", production.index()),
    };
    let mut budget = Budget::new(MAX_AUTOMATON_SIZE);
    let mut rows = Vec::new();
    let kept = kept_states(table, max_cells / columns.len());
    let atoms_in = |id: StateId| {
        let own = AtomSet::from_iter(states[id].shifts.iter().map(|shift| shift.0));
        let all = states[id].reductions.iter().fold(own, |all, reduction| all.union(&reduction.1));
        all.intersection(&shifted)
    };
    for &id in &kept {
        let cost = 4 * (atoms_in(id).len() + states[id].gotos.len());
        budget.spend(cost).map_err(|_| too_large(class.title()))?;
    }
    for &id in &kept {
        let atoms = atoms_in(id);
        let cell = |atom| {
            // A `Vec` would otherwise reserve four entries, and there are millions of cells.
            let mut entries = Vec::with_capacity(1);
            entries.extend(table.actions(id, atom).map(entry));
            (column_of[atom], entries)
        };
        let actions = atoms.iter().map(cell);
        let gotos = states[id]
            .gotos
            .iter()
            .filter_map(|&(symbol, to)| Some((goto_column_of[symbol]?, vec![numbers[to].to_string()])));
        let mut cells: Vec<_> = actions.filter(|cell| !cell.1.is_empty()).chain(gotos).collect();
        cells.sort_by_key(|cell| cell.0);
        cells.shrink_to_fit();
        rows.push(TableRow { label: numbers[id].to_string(), cells });
    }
    let counts = classes::counts(analysis, table);
    Ok(ParseTable {
        class,
        summary: classes::describe(counts),
        productions: bnf.productions.ids().map(|it| analysis.show_bnf_production(bnf, it)).collect(),
        counts: Some(counts),
        columns,
        lookaheads,
        rows,
        states: items::states(analysis, bnf, table, &kept),
    })
}

/// Picks up to `max_states` states, those with conflicts before the others, and returns them in order.
fn kept_states(table: &Table, max_states: usize) -> Vec<StateId> {
    let mut has_conflict = IdVec::filled(false, table.automaton.states.len());
    for conflict in &table.conflicts {
        has_conflict[conflict.state] = true;
    }
    let mut states = Vec::from_iter(table.states());
    states.sort_by_key(|&state| !has_conflict[state]);
    states.truncate(max_states);
    states.sort_unstable();
    states
}
