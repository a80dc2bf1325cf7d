//! The parse table: an automaton's actions, after precedence has resolved what it can.
//!
//! Conflicts are resolved and counted as Bison does it.

use std::cmp::Ordering;

use super::{Automaton, Class, State, StateId};
use crate::bnf::{Bnf, ProductionId};
use crate::{Associativity, Atom, AtomSet, Grammar, Id, IdVec, Level};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Accept,
    Reduce(ProductionId),
}

/// A set of lookaheads on each of which one state has the same two or more actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub lookaheads: AtomSet,
    /// Whether one action is a shift. Accepting counts as shifting `$`, except in LR(0), where it is a reduction.
    pub shifts: bool,
    pub reductions: Vec<ProductionId>,
}

#[derive(Debug)]
pub struct Table {
    pub automaton: Automaton,
    /// The unresolved conflicts, in the order of their states.
    pub conflicts: Vec<Conflict>,
    /// Whether precedence resolved a conflict. If so, having none left does not make the grammar unambiguous.
    pub uses_precedence: bool,
    rows: IdVec<StateId, Row>,
    is_reached: IdVec<StateId, bool>,
}

/// The changes that precedence makes to one state's actions.
#[derive(Clone, Debug, Default)]
struct Row {
    dropped_shifts: AtomSet,
    /// The lookaheads on which a non-associative operator forbids any action.
    errors: AtomSet,
    /// The reductions in source order, with what is left of their lookaheads.
    reductions: Vec<(ProductionId, AtomSet)>,
    is_changed: bool,
}

impl Table {
    pub fn new(grammar: &Grammar, bnf: &Bnf, automaton: Automaton) -> Self {
        let mut levels = IdVec::filled(None, bnf.alphabet.atoms().len());
        for (&terminal, &level) in &grammar.precedence().of_terminals {
            bnf.alphabet.atoms_of(terminal).iter().for_each(|atom| levels[atom] = Some(level));
        }
        let ranked: AtomSet = levels.ids().filter(|&atom| levels[atom].is_some()).collect();
        let rows = automaton
            .states
            .values()
            .map(|state| resolve_by_precedence(grammar, bnf, state, &levels, &ranked))
            .collect();
        let (conflicts, is_reached) = Default::default();
        let mut table = Self { automaton, conflicts, uses_precedence: false, rows, is_reached };
        table.is_reached = table.reachable_states(grammar.precedence().keeps_unreachable_states);
        let uses_precedence = table.states().any(|state| table.rows[state].is_changed);
        let conflicts = table.states().flat_map(|state| table.conflicts_in(state)).collect();
        Self { conflicts, uses_precedence, ..table }
    }

    /// Lists the states that can still be reached once precedence has removed some shifts.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.rows.ids().filter(|&state| self.is_reached[state])
    }

    /// Lists the actions on a lookahead. A parser takes the first: a shift, else the earliest production.
    pub fn actions(&self, state: StateId, atom: Atom) -> impl Iterator<Item = Action> + '_ {
        let (row, state) = (&self.rows[state], &self.automaton.states[state]);
        let shift = state.shift(atom).filter(|_| !row.dropped_shifts.contains(atom)).map(Action::Shift);
        let fitting = row.reductions.iter().filter(move |(_, lookaheads)| lookaheads.contains(atom));
        let reductions = fitting.filter_map(move |&(production, _)| {
            if production == ProductionId::accept() {
                (atom == Atom::END).then_some(Action::Accept)
            } else {
                Some(Action::Reduce(production))
            }
        });
        shift.into_iter().chain(reductions).filter(move |_| !row.errors.contains(atom))
    }

    /// Counts one conflict for each state and lookahead with both a shift and a reduction.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|it| it.shifts).map(|it| it.lookaheads.len()).sum()
    }

    /// Counts one conflict for each state and lookahead, and each reduction past the first.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(|it| it.lookaheads.len() * (it.reductions.len() - 1)).sum()
    }

    /// Lists the states that one shift or goto leads to, without the shifts that precedence has removed.
    pub(crate) fn successors(&self, id: StateId) -> impl Iterator<Item = StateId> {
        let (state, dropped) = (&self.automaton.states[id], &self.rows[id].dropped_shifts);
        let shifted = state.shifts.iter().filter(|shift| !dropped.contains(shift.0)).map(|shift| shift.1);
        shifted.chain(state.gotos.iter().map(|goto| goto.1))
    }

    fn reachable_states(&self, keeps_all: bool) -> IdVec<StateId, bool> {
        let mut reached = IdVec::filled(keeps_all, self.rows.len());
        let mut pending = vec![StateId::new(0)];
        reached[pending[0]] = true;
        while let Some(id) = pending.pop() {
            pending.extend(self.successors(id).filter(|&next| !std::mem::replace(&mut reached[next], true)));
        }
        reached
    }

    fn conflicts_in(&self, id: StateId) -> Vec<Conflict> {
        let (row, state) = (&self.rows[id], &self.automaton.states[id]);
        let accepting_shifts = state.accepts() && self.automaton.class != Class::Lr0;
        let reductions = &row.reductions[usize::from(accepting_shifts)..];
        if reductions.is_empty() {
            return Vec::new();
        }
        let shifted = state.shifts.iter().map(|shift| shift.0).chain(accepting_shifts.then_some(Atom::END));
        let shifted = AtomSet::from_iter(shifted).difference(&row.dropped_shifts);
        let contested = AtomSet::in_several(reductions.iter().map(|it| &it.1).chain([&shifted]));
        // Partition the contested lookaheads by each action in turn, so that each part has the same actions.
        let whole = |shifts, lookaheads| Conflict { state: id, lookaheads, shifts, reductions: Vec::new() };
        let mut conflicts =
            vec![whole(true, contested.intersection(&shifted)), whole(false, contested.difference(&shifted))];
        for (production, lookaheads) in reductions.iter().filter(|it| it.1.intersects(&contested)) {
            for index in 0..conflicts.len() {
                let conflict = &mut conflicts[index];
                if conflict.lookaheads.intersects(lookaheads) {
                    let outside = conflict.lookaheads.difference(lookaheads);
                    let rest =
                        (!outside.is_empty()).then(|| Conflict { lookaheads: outside, ..conflict.clone() });
                    conflict.lookaheads = conflict.lookaheads.intersection(lookaheads);
                    conflict.reductions.push(*production);
                    conflicts.extend(rest);
                }
            }
        }
        conflicts.retain(|conflict| !conflict.lookaheads.is_empty());
        conflicts.sort_by_key(|conflict| conflict.lookaheads.first());
        conflicts
    }
}

/// Resolves a state's shift/reduce conflicts by precedence. Reductions are taken in source order, so a shift that one
/// removes is no longer there for the next.
fn resolve_by_precedence(
    grammar: &Grammar,
    bnf: &Bnf,
    state: &State,
    levels: &IdVec<Atom, Option<Level>>,
    ranked: &AtomSet,
) -> Row {
    let mut row = Row::default();
    let mut reductions = Vec::from_iter(&state.reductions);
    reductions
        .sort_by_key(|reduction| grammar.precedence().source_order.get(&bnf.productions[reduction.0].node));
    for (production, lookaheads) in reductions {
        let (mut dropped, mut lost, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        let Some(own) = bnf.productions[*production].level else {
            row.reductions.push((*production, lookaheads.clone()));
            continue;
        };
        let contested = lookaheads.intersection(ranked).difference(&row.dropped_shifts);
        for (atom, token) in
            contested.iter().filter_map(|atom| Some((atom, state.shift(atom).and(levels[atom])?)))
        {
            match (token.rank.cmp(&own.rank), token.associativity) {
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => dropped.push(atom),
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => lost.push(atom),
                (Ordering::Equal, Associativity::NonAssociative) => errors.push(atom),
                (Ordering::Equal, Associativity::Unspecified) => {}
            }
        }
        row.is_changed |= dropped.len() + lost.len() + errors.len() > 0;
        let errors = AtomSet::from_iter(errors);
        row.dropped_shifts = row.dropped_shifts.union(&dropped.into_iter().collect()).union(&errors);
        row.reductions
            .push((*production, lookaheads.difference(&lost.into_iter().collect()).difference(&errors)));
        row.errors = row.errors.union(&errors);
    }
    row
}
