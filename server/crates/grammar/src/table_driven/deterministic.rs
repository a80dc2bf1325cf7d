//! An LR parser that gives the Earley parser's answer in less time and memory, or gives up.
//!
//! Every tree of an input is one path through the automaton. If each step has only one action, before precedence has
//! removed any, there is no other path and so no other tree. The table may have conflicts that the input never meets.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bnf::{Bnf, ProductionId};
use crate::earley::Parse;
use crate::leftmost::{Leftmost, MAX_PRODUCTIONS};
use crate::lr::{Action, Automaton, State, StateId};
use crate::{Atom, AtomSet, BlockVec, Budget, Exhausted, Id, Input, Union};

/// The cache of actions starts again at this size, since a grammar may have many states and many kinds of token.
const MAX_CACHED: usize = 1 << 20;
/// This many reductions that neither read a token nor reach deeper into the stack are taken for a loop.
const MAX_IDLE_REDUCTIONS: usize = 10_000;

#[derive(Clone, Copy)]
enum Cell {
    Empty,
    One(Action),
    Conflict,
}

/// Parses from the grammar's start. Returns `None` if it meets a conflict or a loop, or if the tree grows past its limit.
pub fn parse(
    bnf: &Bnf,
    automaton: &Automaton,
    input: &Input,
    budget: &mut Budget,
) -> Result<Option<Parse>, Exhausted> {
    let (mut stack, mut reductions) = (BlockVec::default(), BlockVec::default());
    let (mut state, mut position) = (StateId::new(0), 0);
    stack.push(state);
    // LALR(1) may reduce on a token that then has no action. What was expected shows only in the stack as the last
    // shift left it: the states below `intact`, and then those of `popped` in reverse.
    let (mut intact, mut popped) = (1, BlockVec::default());
    let (mut cells, mut idle) = (FxHashMap::default(), 0);
    while reductions.len() <= MAX_PRODUCTIONS && idle <= MAX_IDLE_REDUCTIONS {
        budget.spend(1)?;
        if cells.len() > MAX_CACHED {
            cells.clear();
        }
        let find = || cell(&automaton.states[state], input.get(position));
        match *cells.entry((state, input.kind(position))).or_insert_with(find) {
            Cell::Conflict => return Ok(None),
            Cell::One(Action::Accept) => {
                drop((stack, popped));
                return Ok(Some(Parse::Accepted {
                    tree: Leftmost::from_reductions(bnf, reductions),
                    other: None,
                }));
            }
            Cell::One(Action::Shift(next)) => {
                (state, position, intact, idle) = (next, position + 1, stack.len() + 1, 0);
                while popped.pop().is_some() {}
            }
            Cell::One(Action::Reduce(production)) => {
                for _ in 0..bnf.length(production) {
                    if let Some(top) = stack.pop().filter(|_| stack.len() < intact) {
                        popped.push(top);
                        (intact, idle) = (intact - 1, 0);
                    }
                }
                reductions.push(production);
                idle += 1;
                let below = &automaton.states[stack[stack.len() - 1]];
                state = below.goto(bnf.productions[production].head).expect("a reduction has its goto");
            }
            Cell::Empty => {
                stack.truncate(intact);
                popped.iter().rev().for_each(|&state| stack.push(state));
                let expected = expected(bnf, automaton, &stack, budget)?;
                return Ok(Some(Parse::Rejected { position, expected }));
            }
        }
        stack.push(state);
    }
    Ok(None)
}

/// Finds the actions for all atoms that a token could be. `None` is the end of the input, which unlike a token for `$`
/// is accepted and never shifted.
fn cell(state: &State, token: Option<&AtomSet>) -> Cell {
    let shifts = token.into_iter().flat_map(AtomSet::iter).filter_map(|atom| state.shift(atom));
    let reductions = state.reductions.iter().filter_map(|(production, lookaheads)| {
        if *production == ProductionId::accept() {
            return token.is_none().then_some(Action::Accept);
        }
        let fits = token.map_or(lookaheads.contains(Atom::END), |atoms| lookaheads.intersects(atoms));
        fits.then_some(Action::Reduce(*production))
    });
    let mut actions = shifts.map(Action::Shift).chain(reductions);
    let Some(first) = actions.next() else { return Cell::Empty };
    if actions.all(|other| other == first) { Cell::One(first) } else { Cell::Conflict }
}

/// Returns the atoms that can follow a stack: FIRST of the rest of each kernel item on its top and, where that rest
/// can be empty, what can follow the stack that the item's reduction leaves.
fn expected(
    bnf: &Bnf,
    automaton: &Automaton,
    stack: &BlockVec<StateId>,
    budget: &mut Budget,
) -> Result<AtomSet, Exhausted> {
    let mut expected = Union::default();
    // Each is a state on top of the first `height` states of the stack. A reduction never raises the height, so the
    // states that were seen need to be kept for one height only.
    let mut pending = BinaryHeap::from([(stack.len() - 1, stack[stack.len() - 1])]);
    let (mut seen, mut seen_at) = (FxHashSet::default(), stack.len());
    while let Some((height, state)) = pending.pop() {
        if std::mem::replace(&mut seen_at, height) != height {
            seen.clear();
        }
        if !seen.insert(state) {
            continue;
        }
        for &item in &automaton.states[state].kernel {
            budget.spend(1)?;
            bnf.leading(item).for_each(|symbol| expected.add(bnf.first(symbol)));
            if !bnf.rest_is_nullable(item) {
                continue;
            }
            if bnf.production(item) == ProductionId::accept() {
                expected.insert(Atom::END);
            } else {
                let below = height - bnf.dot(item);
                pending.extend(
                    automaton.states[stack[below]].goto(bnf.head(item)).map(|next| (below + 1, next)),
                );
            }
        }
    }
    Ok(expected.take())
}
