//! Finds a prefix of any length that two branches of an overlap share.
//!
//! The sides have a cycle when the same two items are on top again, after some tokens and with nothing below those
//! items touched. The moves between can then be repeated for ever, even if the stacks grow, as they do for `( ( (`. Two
//! stacks that come back whole are a cycle too, and so is a side that climbs out of the same part again and again, as the
//! empty branch of `S → a S a | ε` does.

use super::search::{Goal, Move, Pair, Search};
use super::stacks::Item;
use super::{PairedSearch, unbounded};
use crate::ll::{Branch, Overlap};
use crate::{Atom, Budget, Exhausted, NodeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EndlessPrefix {
    pub branches: [Branch; 2],
    /// What both branches read first.
    pub start: Vec<Piece>,
    pub growth: Growth,
}

/// How a shared prefix goes on without a bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Growth {
    /// Both branches can read these pieces any number of times.
    Cycle(Vec<Piece>),
    /// Both branches go on with the rule that has this body, and it has no longest sentence.
    Rule(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Token(Atom),
    /// Any sentence of a rule's body, or of a part of it. None is empty.
    Phrase(NodeId),
}

impl PairedSearch<'_> {
    /// Finds a prefix of any length that two of the overlap's branches share. Finding none proves nothing.
    pub fn endless_prefix(
        &self,
        overlap: &Overlap,
        budget: &mut Budget,
    ) -> Result<Option<EndlessPrefix>, Exhausted> {
        let mut search = Search::new(self, overlap, Goal::EndlessPrefix, budget)?;
        while let Some(at) = search.next(budget)? {
            let (start, growth) = if let Some(body) = self.shared_unbounded_rule(&search, at) {
                (self.pieces(search.path(at)), Growth::Rule(body))
            } else if let Some(moves) = cycle(&search, at, budget)? {
                let mut start = self.pieces(search.path(at).skip(moves));
                let mut round = self.pieces(search.path(at).take(moves));
                // `a { b a }` shows the token of the overlap, which `{ a b }` would leave optional.
                if let (true, Some(&first)) = (start.is_empty(), round.first()) {
                    start.push(first);
                    round.rotate_left(1);
                }
                (start, Growth::Cycle(round))
            } else {
                continue;
            };
            // Nothing comes after the end of the input, even if a rule goes on.
            let end = Piece::Token(Atom::END);
            let ends =
                start.contains(&end) || matches!(&growth, Growth::Cycle(round) if round.contains(&end));
            if let Some(Move::Start(branches)) =
                search.path(at).last().map(|pair| pair.last).filter(|_| !ends)
            {
                return Ok(Some(EndlessPrefix { branches, start, growth }));
            }
        }
        Ok(None)
    }

    fn shared_unbounded_rule(&self, search: &Search, at: usize) -> Option<NodeId> {
        let grammar = self.predictor.grammar;
        let [Some(Item::Node(one)), Some(Item::Node(other))] = tops(search, &search.pairs[at]) else {
            return None;
        };
        let is_unbounded = || self.unbounded.get_or_init(|| unbounded::find(grammar, self.shortest))[one];
        (one == other && grammar.parent(one).is_none() && is_unbounded()).then_some(one)
    }

    /// Lists what was matched on a path, which is given last move first.
    fn pieces<'p>(&self, path: impl Iterator<Item = &'p Pair>) -> Vec<Piece> {
        let matched = path.filter_map(|pair| match pair.last {
            Move::Match([Item::Node(node) | Item::Rounds(node, _), _]) => Some(Piece::Phrase(node)),
            Move::Match([one, other]) => self
                .predictor
                .alphabet
                .pick(&self.first(one).intersection(self.first(other)))
                .map(Piece::Token),
            _ => None,
        });
        Vec::from_iter(matched).into_iter().rev().collect()
    }
}

fn tops(search: &Search, pair: &Pair) -> [Option<Item>; 2] {
    pair.sides.map(|side| search.stacks.top(side))
}

/// Returns how many moves ago the sides had the same tops, if the moves since then can be repeated.
fn cycle(search: &Search, at: usize, budget: &mut Budget) -> Result<Option<usize>, Exhausted> {
    let heights = |pair: &Pair| pair.sides.map(|side| search.stacks.cell(side).height);
    let last = &search.pairs[at];
    // One test for each token is enough, and one where the search would go no further.
    if !matches!(last.last, Move::Aim(_)) && !search.has_seen(last) {
        return Ok(None);
    }
    if let Some(empty) = heights(last).iter().position(|&height| height == 0) {
        return climbing_cycle(search, at, 1 - empty, budget);
    }
    let (mut lowest, mut has_read) = (heights(last), false);
    for (moves, pair) in search.path(at).enumerate() {
        budget.spend(1)?;
        lowest = [0, 1].map(|side| lowest[side].min(heights(pair)[side]));
        if lowest.contains(&0) {
            break;
        }
        let has_same_tops = lowest == heights(pair) && tops(search, pair) == tops(search, last);
        if has_read && (has_same_tops || pair.sides == last.sides) {
            return Ok(Some(moves));
        }
        match pair.last {
            Move::Match(_) => has_read = true,
            Move::Climb { .. } => break,
            _ => {}
        }
    }
    Ok(None)
}

/// Returns how many moves ago one side had run out in the same part, with the same item on top of the side `full`.
fn climbing_cycle(
    search: &Search,
    at: usize,
    full: usize,
    budget: &mut Budget,
) -> Result<Option<usize>, Exhausted> {
    let height = |pair: &Pair| search.stacks.cell(pair.sides[full]).height;
    let last = &search.pairs[at];
    // A climb puts items under the full side, so heights are counted as if those had been there all along.
    let (mut lowest, mut gained, mut has_read) = (height(last), 0, false);
    for (moves, pair) in search.path(at).take_while(|&pair| height(pair) > 0).enumerate() {
        budget.spend(1)?;
        lowest = lowest.min(height(pair) + gained);
        let is_same = pair.root == last.root && tops(search, pair) == tops(search, last);
        if has_read && is_same && pair.is_aimed() && lowest == height(pair) + gained {
            return Ok(Some(moves));
        }
        match (pair.last, pair.parent) {
            (Move::Match(_), _) => has_read = true,
            (Move::Climb { .. }, Some(parent)) => gained += height(pair) - height(&search.pairs[parent]),
            _ => {}
        }
    }
    Ok(None)
}
