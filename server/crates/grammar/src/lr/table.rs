//! What a parser does in each state, once precedence has settled what it can. Conflicts are settled and counted as
//! Bison does it.

use std::cmp::Ordering;

use super::{Automaton, Class, State, StateId};
use crate::bnf::{Bnf, ProductionId};
use crate::{Associativity, Atom, AtomSet, Grammar, Id, IdVec, Level, Union};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Accept,
    Reduce(ProductionId),
}

/// The lookaheads on which a state has the same several actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub lookaheads: AtomSet,
    /// Accepting counts as shifting `$`, except in LR(0), where it is a reduction.
    pub shifts: bool,
    pub reductions: Vec<ProductionId>,
}

#[derive(Debug)]
pub struct Table {
    pub automaton: Automaton,
    /// In the order of their states.
    pub conflicts: Vec<Conflict>,
    /// Whether precedence settled any. If so, having no conflict left does not make the grammar unambiguous.
    pub uses_precedence: bool,
    rows: IdVec<StateId, Row>,
}

/// What precedence made of a state.
#[derive(Clone, Debug, Default)]
struct Row {
    is_reached: bool,
    dropped_shifts: AtomSet,
    /// Where `%nonassoc` forbids any action.
    errors: AtomSet,
    /// The earliest first, with what is left of its lookaheads.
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
        let rows =
            automaton.states.values().map(|state| settle(grammar, bnf, state, &levels, &ranked)).collect();
        let mut table = Self { automaton, conflicts: Vec::new(), uses_precedence: false, rows };
        table.mark_reached(grammar.precedence().keeps_unreachable_states);
        let uses_precedence = table.states().any(|state| table.rows[state].is_changed);
        let conflicts = table.states().flat_map(|state| table.conflicts_in(state)).collect();
        Self { conflicts, uses_precedence, ..table }
    }

    /// Those that precedence has not cut off.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.rows.ids().filter(|&state| self.rows[state].is_reached)
    }

    /// A parser takes the first: a shift, else the earliest production.
    pub fn actions(&self, state: StateId, atom: Atom) -> impl Iterator<Item = Action> + '_ {
        let (row, state) = (&self.rows[state], &self.automaton.states[state]);
        let shift = state.shift(atom).filter(|_| !row.dropped_shifts.contains(atom)).map(Action::Shift);
        let fitting = row.reductions.iter().filter(move |(_, lookaheads)| lookaheads.contains(atom));
        let reductions =
            fitting.filter_map(move |&(production, _)| match production == ProductionId::accept() {
                true => (atom == Atom::END).then_some(Action::Accept),
                false => Some(Action::Reduce(production)),
            });
        shift.into_iter().chain(reductions).filter(move |_| !row.errors.contains(atom))
    }

    /// One for each state and lookahead with a shift and a reduction.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts
            .iter()
            .filter(|conflict| conflict.shifts)
            .map(|conflict| conflict.lookaheads.len())
            .sum()
    }

    /// One for each state and lookahead, and each reduction past the first.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts
            .iter()
            .map(|conflict| conflict.lookaheads.len() * (conflict.reductions.len() - 1))
            .sum()
    }

    fn mark_reached(&mut self, keeps_all: bool) {
        let mut pending = if keeps_all { self.rows.ids().collect() } else { vec![StateId::new(0)] };
        pending.iter().for_each(|&state| self.rows[state].is_reached = true);
        while let Some(id) = pending.pop() {
            let (state, dropped) = (&self.automaton.states[id], self.rows[id].dropped_shifts.clone());
            let shifted = state.shifts.iter().filter(|shift| !dropped.contains(shift.0)).map(|shift| shift.1);
            let targets = shifted.chain(state.gotos.iter().map(|goto| goto.1));
            pending.extend(
                targets.filter(|&target| !std::mem::replace(&mut self.rows[target].is_reached, true)),
            );
        }
    }

    fn conflicts_in(&self, id: StateId) -> Vec<Conflict> {
        let (row, state) = (&self.rows[id], &self.automaton.states[id]);
        let accepting_shifts = state.accepts() && self.automaton.class != Class::Lr0;
        let reductions = || {
            row.reductions
                .iter()
                .map(|(production, lookaheads)| (*production, lookaheads))
                .skip(usize::from(accepting_shifts))
        };
        if reductions().next().is_none() {
            return Vec::new();
        }
        let shifted = state.shifts.iter().map(|shift| shift.0).chain(accepting_shifts.then_some(Atom::END));
        let shifted = AtomSet::from_iter(shifted).difference(&row.dropped_shifts);
        let (mut once, mut twice) = (Union::default(), Union::default());
        for set in reductions().map(|(_, lookaheads)| lookaheads).chain([&shifted]) {
            twice.add(&once.shared_with(set));
            once.add(set);
        }
        // Cut the contested lookaheads by each action in turn.
        let contested = twice.take();
        let whole = |shifts, lookaheads| Conflict { state: id, lookaheads, shifts, reductions: Vec::new() };
        let mut conflicts =
            vec![whole(true, contested.intersection(&shifted)), whole(false, contested.difference(&shifted))];
        for (production, lookaheads) in
            reductions().filter(|(_, lookaheads)| lookaheads.intersects(&contested))
        {
            for index in 0..conflicts.len() {
                let conflict = &mut conflicts[index];
                if conflict.lookaheads.intersects(lookaheads) {
                    let outside = conflict.lookaheads.difference(lookaheads);
                    let rest =
                        (!outside.is_empty()).then(|| Conflict { lookaheads: outside, ..conflict.clone() });
                    conflict.lookaheads = conflict.lookaheads.intersection(lookaheads);
                    conflict.reductions.push(production);
                    conflicts.extend(rest);
                }
            }
        }
        conflicts.retain(|conflict| !conflict.lookaheads.is_empty());
        conflicts.sort_by_key(|conflict| conflict.lookaheads.first());
        conflicts
    }
}

/// Productions have their say in order, so a shift that one removes is no longer there for the next.
fn settle(
    grammar: &Grammar,
    bnf: &Bnf,
    state: &State,
    levels: &IdVec<Atom, Option<Level>>,
    ranked: &AtomSet,
) -> Row {
    let mut row = Row::default();
    let mut reductions = Vec::from_iter(&state.reductions);
    reductions.sort_by_key(|reduction| grammar.precedence().places.get(&bnf.productions[reduction.0].node));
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
                (Ordering::Equal, Associativity::Neither) => errors.push(atom),
                (Ordering::Equal, Associativity::Unsaid) => {}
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
