//! The LR parser, for a table of any class.

use rustc_hash::FxHashSet;

use super::{Outcome, Step, lookahead};
use crate::bnf::{Bnf, Nonterminal};
use crate::lr::{Action, StateId, Table};
use crate::{AtomSet, Budget, Exhausted, Id};

/// A state, with the symbol that led to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub state: StateId,
    pub symbol: Stacked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacked {
    Bottom,
    /// A token, by its position in the input.
    Token(usize),
    Nonterminal(Nonterminal),
}

/// Runs the LR parser on the input, and calls `watch` before each step.
pub fn parse(
    bnf: &Bnf,
    table: &Table,
    input: &[AtomSet],
    budget: &mut Budget,
    mut watch: impl FnMut(Step<Entry, Action>),
) -> Result<Outcome<Nonterminal>, Exhausted> {
    let mut stack = vec![Entry { state: StateId::new(0), symbol: Stacked::Bottom }];
    let mut position = 0;
    // The gotos since the last shift whose states are still on the stack. To take one again is to loop.
    let (mut gotos, mut taken) = (Vec::new(), FxHashSet::default());
    loop {
        budget.spend(1)?;
        let state = stack[stack.len() - 1].state;
        let mut moves = Vec::new();
        for action in lookahead(input, position).iter().flat_map(|atom| table.actions(state, atom)) {
            moves.extend((!moves.contains(&action)).then_some(action));
        }
        moves.sort_by_key(|action| matches!(action, Action::Reduce(_)));
        watch(Step { stack: &stack, position, moves: &moves });
        match moves.first() {
            None => {
                let has_action = |&atom: &_| table.actions(state, atom).next().is_some();
                let expected = bnf.alphabet.atoms().filter(has_action).collect();
                return Ok(Outcome::Rejected { position, expected });
            }
            Some(Action::Accept) => return Ok(Outcome::Accepted),
            Some(&Action::Shift(state)) => {
                stack.push(Entry { state, symbol: Stacked::Token(position) });
                if position < input.len() {
                    position += 1;
                    gotos.drain(..).for_each(|(_, goto)| _ = taken.remove(&goto));
                }
            }
            Some(&Action::Reduce(production)) => {
                stack.truncate(stack.len() - bnf.length(production));
                let (from, head) = (stack[stack.len() - 1].state, bnf.productions[production].head);
                while let Some((_, goto)) = gotos.pop_if(|(height, _)| *height > stack.len()) {
                    taken.remove(&goto);
                }
                if !taken.insert((from, head)) {
                    return Ok(Outcome::Loops(head));
                }
                gotos.push((stack.len(), (from, head)));
                let state = table.automaton.states[from].goto(head).expect("a reduction has its goto");
                stack.push(Entry { state, symbol: Stacked::Nonterminal(head) });
            }
        }
    }
}
