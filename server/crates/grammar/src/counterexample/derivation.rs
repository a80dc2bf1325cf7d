//! Writes what a search found as a tree over real tokens.

use std::ops::Range;

use super::finder::{CounterexampleFinder, cheapest_path};
use crate::bnf::{Item, Nonterminal, ProductionId, Symbol};
use crate::lr::StateId;
use crate::{Atom, Budget, Exhausted, Id};

/// The most tokens in an example. A longer one would not be read.
const MAX_TOKENS: usize = 500;

/// A derivation tree from `S'`, as a flat list of brackets and leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub pieces: Vec<Piece>,
    /// The pieces of the subtree that shows the conflict. The rest is only its context.
    pub focus: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Open(ProductionId),
    Close,
    /// A symbol whose own tree does not matter, with tokens that it derives.
    Leaf(Symbol, Vec<Atom>),
    /// A nonterminal that has to be empty here.
    Empty(Nonterminal),
    Dot,
}

/// How the next symbol after the dot is derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Expand(ProductionId),
    Empty,
    Shortest,
    StartWith(Atom),
}

/// What a search found for one of the two derivations.
pub(super) struct Plan<'p> {
    /// The parser's stack of states, from the conflict back to the start.
    pub path: &'p [StateId],
    /// The unfinished items, from the conflict's outwards. [`super::prefix`] has an example.
    pub spine: &'p [Item],
    /// How many of the spine's outer items the other derivation has too.
    pub shared: usize,
    /// How the symbols after the dot are derived, in order. Any further symbols get their shortest sentences.
    pub moves: &'p [Move],
    /// The token that must come first after the dot.
    pub lookahead: Option<Atom>,
}

impl Derivation {
    /// Returns the tokens, and how many of them come before the dot.
    pub fn input(&self) -> (Vec<Atom>, usize) {
        let (mut tokens, mut dot) = (Vec::new(), 0);
        for piece in &self.pieces {
            match piece {
                Piece::Leaf(_, atoms) => tokens.extend(atoms),
                Piece::Dot => dot = tokens.len(),
                _ => {}
            }
        }
        (tokens, dot)
    }
}

impl CounterexampleFinder<'_> {
    pub(super) fn derive(&self, plan: &Plan, budget: &mut Budget) -> Result<Derivation, Exhausted> {
        let (mut pieces, opens) = self.up_to_dot(plan, budget)?;
        // Finish the spine's productions from the inside out. Until the lookahead is written, all else must be empty.
        let mut moves = Vec::from_iter(plan.moves.iter().rev().copied());
        let (mut awaited, mut focus) = (plan.lookahead, None);
        for (level, (&item, &open)) in plan.spine.iter().zip(opens.iter().rev()).enumerate() {
            let mut unfinished = vec![if level == 0 { item } else { item.advanced() }];
            while let Some(item) = unfinished.pop() {
                budget.spend(1)?;
                let Some(symbol) = self.bnf.next(item) else {
                    pieces.push(Piece::Close);
                    continue;
                };
                let mut step = moves.pop().unwrap_or(match awaited {
                    Some(atom) if self.bnf.first(symbol).contains(atom) => Move::StartWith(atom),
                    Some(_) => Move::Empty,
                    None => Move::Shortest,
                });
                if let (Move::StartWith(atom), Symbol::Nonterminal(_)) = (step, symbol) {
                    moves.extend(self.moves_to(item, atom, budget)?.into_iter().rev());
                    step = moves.pop().ok_or(Exhausted)?;
                }
                unfinished.push(item.advanced());
                pieces.push(match (step, symbol) {
                    (Move::Expand(production), _) => {
                        unfinished.push(self.bnf.productions[production].first);
                        Piece::Open(production)
                    }
                    (Move::StartWith(atom), _) => {
                        awaited = None;
                        Piece::Leaf(symbol, vec![atom])
                    }
                    (Move::Empty, Symbol::Nonterminal(empty)) => Piece::Empty(empty),
                    _ => self.leaf(symbol, budget)?,
                });
            }
            if level + 1 + plan.shared >= plan.spine.len() && awaited.is_none_or(|atom| atom == Atom::END) {
                focus.get_or_insert(open..pieces.len());
            }
        }
        let derivation = Derivation { focus: focus.unwrap_or(0..pieces.len()), pieces };
        if derivation.input().0.len() > MAX_TOKENS { Err(Exhausted) } else { Ok(derivation) }
    }

    /// Opens the spine's productions from the outside in, up to the dot. Also returns where each of them opens.
    fn up_to_dot(&self, plan: &Plan, budget: &mut Budget) -> Result<(Vec<Piece>, Vec<usize>), Exhausted> {
        let (mut pieces, mut opens, mut edges) = (Vec::new(), Vec::new(), plan.path.windows(2).rev());
        for &item in plan.spine.iter().rev() {
            opens.push(pieces.len());
            pieces.push(Piece::Open(self.bnf.production(item)));
            for (symbol, edge) in self.bnf.before_dot(item).zip(&mut edges) {
                // Of a character class, only some atoms may lead along the path.
                let shifts = self.table.automaton.states[edge[1]].shifts.iter();
                let atom =
                    self.printable_atom(shifts.filter(|shift| shift.1 == edge[0]).map(|shift| shift.0));
                let shifted = atom.map(|atom| Piece::Leaf(symbol, vec![atom]));
                pieces.push(shifted.map_or_else(|| self.leaf(symbol, budget), Ok)?);
            }
        }
        pieces.push(Piece::Dot);
        Ok((pieces, opens))
    }

    /// Finds moves that derive a short phrase starting with `atom` from the nonterminal after the item's dot.
    fn moves_to(&self, item: Item, atom: Atom, budget: &mut Budget) -> Result<Vec<Move>, Exhausted> {
        let bnf = self.bnf;
        let items_down = cheapest_path(None, budget, |inner: Option<Item>, next| {
            let Some(head) = bnf.next_nonterminal(inner.unwrap_or(item)) else { return true };
            for first in bnf.initial_items(head) {
                let starters = bnf.leading(first).enumerate().filter(|(_, it)| bnf.first(*it).contains(atom));
                let items = starters.map(|(dot, _)| Item::new(first.index() + dot));
                next.extend(items.map(|it| (1 + self.cost_of_rest(it.advanced()), Some(it))));
            }
            false
        })?;
        let (mut moves, mut rests) = (Vec::new(), 0);
        for item in items_down.ok_or(Exhausted)?.into_iter().flatten() {
            moves.push(Move::Expand(bnf.production(item)));
            moves.extend(std::iter::repeat_n(Move::Empty, bnf.dot(item)));
            rests += bnf.rest(item.advanced()).count();
        }
        moves.push(Move::StartWith(atom));
        moves.extend(std::iter::repeat_n(Move::Shortest, rests));
        Ok(moves)
    }

    fn leaf(&self, symbol: Symbol, budget: &mut Budget) -> Result<Piece, Exhausted> {
        let mut terminals = Vec::new();
        match symbol {
            Symbol::Terminal(terminal) => terminals.push(terminal),
            Symbol::Nonterminal(nonterminal) => {
                let node = self.bnf.origins[nonterminal].representative(self.grammar);
                if self.shortest.length(node).is_none_or(|length| length as usize > MAX_TOKENS) {
                    return Err(Exhausted);
                }
                self.shortest.write(self.grammar, node, &mut terminals, budget)?;
            }
        }
        let atoms =
            terminals.into_iter().map(|it| self.printable_atom(self.bnf.alphabet.atoms_of(it).iter()));
        Ok(Piece::Leaf(symbol, atoms.collect::<Option<_>>().ok_or(Exhausted)?))
    }

    /// Picks an atom for an example, preferring one that can be printed.
    pub fn printable_atom(&self, atoms: impl Iterator<Item = Atom>) -> Option<Atom> {
        atoms.min_by_key(|&atom| {
            let ranges = self.bnf.alphabet.chars_of(atom).ranges();
            let is_printed = ranges.is_empty() || ranges.iter().any(|range| range.0 < 0x7f && range.1 > 0x20);
            (!is_printed, atom == Atom::END)
        })
    }
}
