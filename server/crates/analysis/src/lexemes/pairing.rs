//! Sorts all texts by what two lexers make of them, on the product of their automata.
//!
//! With `NUM : [0-9]+ ;` in one grammar and `OCT : [0-7]+ ;` in the other there are two kinds: texts such as `0`, which are
//! a `NUM` and an `OCT`, and texts such as `8`, which are only a `NUM`.

use std::collections::VecDeque;

use bnf_ls_grammar::{Atom, Budget, CharSet, Exhausted, TerminalId};
use rustc_hash::FxHashSet;

use super::classes::CharClasses;
use super::search::TextTree;
use super::{LexemeAutomaton, StateId};
use crate::Analysis;

/// The step budget. Two lexers of SQL, with a few thousand keywords each, fit in it.
const MAX_STEPS: usize = 30_000_000;
/// The limits on the pairs of states and on the length of their texts. Recursive rules reach them.
const MAX_STATES: usize = 100_000;
const MAX_LENGTH: usize = 100;

/// What one lexer makes of a whole text: `None` if it is not one token, and no terminals if it is skipped.
pub(crate) type Types = Option<Vec<TerminalId>>;

#[derive(Default)]
pub(crate) struct Pairing {
    /// Each kind of text, with a shortest one.
    pub kinds: Vec<([Types; 2], String)>,
    /// If the search did not end, the length up to which it has seen all texts.
    pub only_up_to: Option<usize>,
}

pub(crate) fn pairing(pair: [&Analysis; 2]) -> Pairing {
    let mut found = Pairing { only_up_to: Some(0), ..Pairing::default() };
    if search(pair, &mut found, &mut Budget::new(MAX_STEPS)).is_ok() {
        found.only_up_to = None;
    }
    found
}

fn search(pair: [&Analysis; 2], found: &mut Pairing, budget: &mut Budget) -> Result<(), Exhausted> {
    let mut automata = [LexemeAutomaton::new(pair[0], budget)?, LexemeAutomaton::new(pair[1], budget)?];
    let blanks = pair.map(|analysis| &analysis.lexer().tables.skipped);
    let own_classes = automata
        .iter()
        .flat_map(|it| it.classes.alphabet.atoms().map(|atom| it.classes.alphabet.chars_of(atom)));
    let classes = CharClasses::new(own_classes.chain(blanks).map(CharSet::clone));
    let samples =
        Vec::from_iter(classes.by_readability(classes.alphabet.atoms()).into_iter().map(|(_, sample)| {
            (sample, automata.each_ref().map(|it| it.classes.alphabet.atom_of_char(sample)))
        }));
    let mut modes = Vec::from_iter(automata.iter().flat_map(|it| &it.lexemes).map(|lexeme| lexeme.mode));
    modes.sort_unstable();
    modes.dedup();
    let mut pending = VecDeque::new();
    for mode in modes {
        pending.push_back(([automata[0].start(mode, budget)?, automata[1].start(mode, budget)?], 0, 0, true));
    }
    let (mut texts, mut seen, mut kinds) = (TextTree::new(), FxHashSet::default(), FxHashSet::default());
    while let Some((states, text, length, is_space)) = pending.pop_front() {
        found.only_up_to = Some(length);
        if length == MAX_LENGTH || seen.len() > MAX_STATES {
            return Err(Exhausted);
        }
        budget.spend(1 + samples.len() / 8)?;
        let alive = [0, 1].map(|side| automata[side].next_atoms(states[side], None));
        for &(sample, atoms) in &samples {
            let mut step = |side: usize| {
                // No token starts with a blank that is skipped.
                let is_blank = length == 0 && blanks[side].contains(sample.into());
                let atom = atoms[side].filter(|&atom: &Atom| alive[side].contains(atom) && !is_blank);
                atom.map_or(Ok(StateId::DEAD), |atom| automata[side].step(states[side], atom, budget))
            };
            let next = [step(0)?, step(1)?];
            if next == [StateId::DEAD; 2] || !seen.insert(next) {
                continue;
            }
            let (longer, types) =
                (texts.extend(text, Some(sample)), [0, 1].map(|side| automata[side].token(next[side])));
            let is_space = is_space && sample.is_whitespace();
            pending.push_back((next, longer, length + 1, is_space));
            // Skipped blanks are of no interest, and would hide a skipped comment.
            let is_known = |types: &Types| types.as_ref().is_some_and(|it| !it.is_empty() || !is_space);
            if types.iter().any(is_known) && kinds.insert(types.clone()) {
                found.kinds.push((types, texts.text(longer)));
            }
        }
    }
    Ok(())
}
