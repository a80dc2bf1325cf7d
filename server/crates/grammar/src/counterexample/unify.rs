//! Searches for one input with two derivations, one through each conflicting item.
//!
//! Each of two sides holds an item, and the *pending* symbols that it still has to derive after the conflict. The sides
//! share one state, since they have read the same prefix. A step moves both dots back through the automaton, takes one
//! side out to a caller of its item, expands a pending nonterminal, or matches the first pending symbols. For `E → E +
//! E | n` and the lookahead `+`:
//!
//! ```text
//!                       reducing side   pending     shifting side   pending
//! the conflict          E → E + E •                 E → E • + E     + E
//! back over E           E → E + • E                 E → • E + E     + E
//! climb on the right    E → E + • E                 E → E + • E     + E
//! back over + and E     E → • E + E                 E → • E + E     + E
//! climb on the left     E → • E + E     + E         E → • E + E     + E
//! match + and E         E → • E + E                 E → • E + E
//! ```
//!
//! Now both sides derive the same symbols from the same nonterminal, as `[[E + E •] + E]` and `[E + [E • + E]]`. The
//! search is best-first and need not end, so only the budget bounds it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::derivation::{Move, Plan};
use super::finder::CounterexampleFinder;
use super::{ConflictPair, Counterexample};
use crate::bnf::{Item, Symbol};
use crate::lr::StateId;
use crate::{Atom, Budget, Exhausted};

/// The cost of a step that picks one of several callers or productions. A forced step costs 1.
const GUESS: usize = 3;
/// The cost of a step back to a state off the shared path. Both derivations nearly always lie on that path.
const DETOUR: usize = 12;
/// What making and keeping one configuration takes from the [`Budget`].
const STEPS_PER_CONFIGURATION: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    state: StateId,
    items: [Item; 2],
    pending: [Vec<Symbol>; 2],
    /// The lookahead, until it has been matched.
    awaited: Option<Atom>,
}

/// A step between two configurations. A `usize` is the side that it changes.
#[derive(Clone, Copy)]
enum Step {
    Back(StateId),
    Climb(usize, Item),
    One(usize, Move),
    Both(Move),
}

impl CounterexampleFinder<'_> {
    /// Finds one input with two derivations. `None` means that the search ended without one, which proves nothing.
    pub fn unifying(
        &self,
        pair: &ConflictPair,
        lookahead: Atom,
        budget: &mut Budget,
    ) -> Result<Option<Counterexample>, Exhausted> {
        let Some(path) = self.shared_path(pair, lookahead, budget)? else {
            return Ok(None);
        };
        let near = FxHashSet::from_iter(path);
        let pending = pair.items.map(|item| self.bnf.rest(item).collect());
        let ConflictPair { state, items, .. } = *pair;
        let start = Rc::new(Configuration { state, items, pending, awaited: Some(lookahead) });
        let mut reached = vec![(Rc::clone(&start), None)];
        let (mut seen, mut queue) = (FxHashSet::from_iter([start]), BinaryHeap::from([Reverse((0, 0, 0))]));
        while let Some(Reverse((_, index, cost))) = queue.pop() {
            let now = Rc::clone(&reached[index].0);
            if self.is_unified(&now) {
                let trail =
                    std::iter::successors(reached[index].1, |&(from, _): &(usize, Step)| reached[from].1);
                let steps = Vec::from_iter(trail.map(|(_, step)| step));
                if let Some(found) = self.replay(pair, lookahead, &now, &steps, budget)? {
                    return Ok(Some(found));
                }
            }
            for (more, step) in self.steps(&now, &near) {
                let next = self.after(&now, step);
                let left = next.pending[0].len().max(next.pending[1].len());
                budget.spend(STEPS_PER_CONFIGURATION + left / 4)?;
                if self.can_match(&next) && !seen.contains(&next) {
                    let next = Rc::new(next);
                    let estimate =
                        left + next.items.map(|item| self.bnf.dot(item)).into_iter().max().unwrap_or(0);
                    queue.push(Reverse((cost + more + estimate, reached.len(), cost + more)));
                    reached.push((Rc::clone(&next), Some((index, step))));
                    seen.insert(next);
                }
            }
        }
        Ok(None)
    }

    fn is_unified(&self, now: &Configuration) -> bool {
        now.pending.iter().all(Vec::is_empty)
            && now.items.iter().all(|&item| self.bnf.dot(item) == 0)
            && self.bnf.head(now.items[0]) == self.bnf.head(now.items[1])
    }

    /// Lists the steps that lead on from a configuration, with their costs. `near` has the states of the shared path.
    fn steps(&self, now: &Configuration, near: &FxHashSet<StateId>) -> Vec<(usize, Step)> {
        let heads = [0, 1].map(|side| now.pending[side].first().copied());
        let is_at_start = now.items.map(|item| self.bnf.dot(item) == 0);
        let mut steps = Vec::new();
        if let [Some(one), Some(other)] = heads {
            steps.extend(self.matching(one, other, now.awaited).map(|step| (1, Step::Both(step))));
        } else if is_at_start == [false; 2] {
            let cost = |state| if near.contains(&state) { 1 } else { DETOUR };
            steps.extend(self.states_before(now.state).map(|state| (cost(state), Step::Back(state))));
        }
        let guess = if heads[0] == heads[1] && heads[0].is_some() { 3 * GUESS } else { GUESS };
        for (side, other) in [(0, 1), (1, 0)] {
            if is_at_start[side] && (heads[side].is_none() || heads[other].is_none() && !is_at_start[other]) {
                steps.extend(
                    self.callers(now.state, now.items[side]).map(|it| (GUESS, Step::Climb(side, it))),
                );
            }
            let Some(Symbol::Nonterminal(head)) = heads[side] else { continue };
            steps.extend(self.bnf.nullable(head).then_some((guess, Step::One(side, Move::Empty))));
            let productions =
                self.bnf.productions_of(head).filter(|&it| heads[other].is_some() && self.bnf.length(it) > 0);
            steps.extend(productions.map(|it| (guess, Step::One(side, Move::Expand(it)))));
        }
        steps
    }

    /// Returns how the first pending symbols of both sides can derive the same tokens, if they can.
    fn matching(&self, one: Symbol, other: Symbol, awaited: Option<Atom>) -> Option<Move> {
        let (first, second) = (self.bnf.first(one), self.bnf.first(other));
        let are_terminals = matches!((one, other), (Symbol::Terminal(_), Symbol::Terminal(_)));
        match awaited {
            _ if one != other && !are_terminals => None,
            Some(atom) => (first.contains(atom) && second.contains(atom)).then_some(Move::StartWith(atom)),
            None if one == other => Some(Move::Shortest),
            None => self.printable_atom(first.intersection(second).iter()).map(Move::StartWith),
        }
    }

    fn after(&self, now: &Configuration, step: Step) -> Configuration {
        let mut next = now.clone();
        match step {
            Step::Back(state) => (next.state, next.items) = (state, now.items.map(Item::retreated)),
            Step::Climb(side, caller) => {
                next.items[side] = caller;
                next.pending[side].extend(self.bnf.rest(caller.advanced()));
            }
            Step::One(side, Move::Expand(production)) => {
                _ = next.pending[side].splice(..1, self.bnf.body(production))
            }
            Step::One(side, _) => _ = next.pending[side].remove(0),
            Step::Both(_) => {
                next.awaited = None;
                next.pending.iter_mut().for_each(|pending| _ = pending.remove(0));
            }
        }
        next
    }

    /// Whether both sides can go on with the same token.
    fn can_match(&self, now: &Configuration) -> bool {
        let is_non_nullable =
            |symbol: &Symbol| !matches!(*symbol, Symbol::Nonterminal(it) if self.bnf.nullable(it));
        let leading = now.pending.each_ref().map(|all| Some(&all[..=all.iter().position(is_non_nullable)?]));
        let first = |&symbol: &Symbol| self.bnf.first(symbol);
        match (now.awaited, leading) {
            (Some(atom), _) => {
                leading.iter().flatten().all(|side| side.iter().any(|it| first(it).contains(atom)))
            }
            (None, [Some(one), Some(other)]) => {
                one.iter().any(|a| other.iter().any(|b| first(a).intersects(first(b))))
            }
            (None, _) => true,
        }
    }

    /// Builds both derivations from the steps, which come last first, and adds a context from the start symbol. Returns
    /// `None` if the lookahead is still awaited and cannot follow here.
    fn replay(
        &self,
        pair: &ConflictPair,
        lookahead: Atom,
        end: &Configuration,
        steps: &[Step],
        budget: &mut Budget,
    ) -> Result<Option<Counterexample>, Exhausted> {
        let (mut path, mut spines, mut moves) =
            (Vec::new(), pair.items.map(|item| vec![item]), [vec![], vec![]]);
        let mut state = pair.state;
        for &step in steps.iter().rev() {
            match step {
                Step::Back(before) => path.push(std::mem::replace(&mut state, before)),
                Step::Climb(side, caller) => spines[side].push(caller),
                Step::One(side, step) => moves[side].push(step),
                Step::Both(step) => moves.iter_mut().for_each(|moves| moves.push(step)),
            }
        }
        let waiting = [end.awaited.and(Some(end.items[0])), None];
        let Some(outer_path) = self.path_from(state, waiting, lookahead, budget)? else { return Ok(None) };
        let outer = self.spine(&outer_path, end.items[0], end.awaited, budget)?.split_off(1);
        path.extend(outer_path);
        let mut derive = |side: usize| {
            let (spine, lookahead) = ([&spines[side][..], &outer].concat(), Some(lookahead));
            let plan =
                Plan { path: &path, spine: &spine, shared: outer.len(), moves: &moves[side], lookahead };
            self.derive(&plan, budget)
        };
        Ok(Some(Counterexample { derivations: [derive(0)?, derive(1)?], unifies: true }))
    }
}
