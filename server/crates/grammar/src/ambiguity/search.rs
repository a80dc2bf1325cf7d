//! Follows two derivations from a fork, from left to right, until what is left of them is the same.
//!
//! A *side* is the symbols that one derivation has yet to match. A move expands the first symbol of one side, or
//! matches the first symbols of both. When a side is empty, both *climb* into a production that uses their root, and
//! gain the rest of that production. For `E → E + E | n`:
//!
//! ```text
//!                         one side     other side    tokens so far
//! the fork                E + E        n
//! expand E → n            n + E        n
//! match n                 + E                        n
//! climb to E → E • + E    + E + E      + E           n
//! match +                 E + E        E             n +
//! expand E → E + E        E + E        E + E         n +
//! ```
//!
//! Equal sides derive the same tokens, and their shortest phrase completes the sentence `n + n + n`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::symbol_info::SymbolInfo;
use crate::bnf::{Item, Nonterminal, Origin, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted};

/// How many more symbols than tokens a side may have. Nullable symbols cost no tokens, so it could grow for ever.
const MAX_EMPTY_SYMBOLS: usize = 12;
/// The effort of expanding a nonterminal that both sides start with. That seldom helps, so it costs more than 1.
const SHARED_EXPANSION_EFFORT: u32 = 3;

/// The order in which pairs of sides are explored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// Least effort first, which counts expansions and climbs. It reaches long sentences, but skips some pairs.
    Simplest,
    /// Shortest possible sentence first.
    Shortest,
}

pub(super) struct Candidate {
    pub sentence: Vec<Atom>,
    /// A rule that derives `phrase` in two ways.
    pub root: Nonterminal,
    pub phrase: Range<usize>,
}

#[derive(Clone, Copy)]
enum Move {
    Expand,
    /// Consumes the first symbol of each side.
    Match(Symbol, Symbol),
    /// Moves out to this item, which has the root after its dot.
    Climb(Item),
}

/// How the search got to a pair of sides.
#[derive(Clone, Copy)]
struct Trail {
    parent: Option<usize>,
    last: Move,
    /// The nonterminal that both sides are a remainder of.
    root: Nonterminal,
    /// How many tokens of the root's phrase have been matched.
    read: u32,
    effort: u32,
}

struct Search<'a> {
    info: &'a SymbolInfo<'a>,
    order: Order,
    to_beat: u32,
    pairs: Vec<(Trail, [Vec<Symbol>; 2])>,
    queue: BinaryHeap<Reverse<(u32, u32, usize)>>,
}

/// Finds a sentence of fewer than `to_beat` tokens, whose derivations fork at this nonterminal.
pub(super) fn search(
    info: &SymbolInfo,
    fork: Nonterminal,
    order: Order,
    to_beat: u32,
    budget: &mut Budget,
) -> Result<Option<Candidate>, Exhausted> {
    let mut search = Search { info, order, to_beat, pairs: Vec::new(), queue: BinaryHeap::new() };
    search.seed(fork, budget)?;
    // A hash collision can only lose a candidate.
    let mut seen = FxHashSet::default();
    while let Some(Reverse((.., at))) = search.queue.pop() {
        let (trail, sides) = (search.pairs[at].0, std::mem::take(&mut search.pairs[at].1));
        if sides[0] == sides[1] || sides.iter().all(|side| info.length(side.iter().copied()) == 0) {
            return search.candidate(at, &sides[0], budget).map(Some);
        }
        let [one, other] = sides.each_ref().map(|side| FxBuildHasher.hash_one(side));
        if seen.insert((trail.root, one.min(other), one.max(other))) {
            let trail = Trail { parent: Some(at), last: Move::Expand, ..trail };
            search.step(trail, [&sides[0], &sides[1]], budget)?;
        }
    }
    Ok(None)
}

impl Search<'_> {
    /// Queues each pair of the fork's productions that can start with the same token.
    fn seed(&mut self, root: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let bnf = self.info.bnf;
        let trail = Trail { parent: None, last: Move::Expand, root, read: 0, effort: 0 };
        let mut earlier: Vec<Vec<Symbol>> = Vec::new();
        for production in bnf.productions_of(root) {
            let body = Vec::from_iter(bnf.body(production));
            budget.spend(1 + earlier.len() / 4)?;
            for other in &earlier {
                // Variants of one alternative share a long start, and most differ right after it.
                let shared = body.iter().zip(other).take_while(|(one, other)| one == other);
                let tokens = shared.take_while(|(one, _)| matches!(one, Symbol::Terminal(_))).count();
                if self.can_agree(root, other[tokens..].iter().copied(), body[tokens..].iter().copied()) {
                    self.offer(trail, other.iter().copied(), body.iter().copied(), budget)?;
                }
            }
            earlier.push(body);
        }
        Ok(())
    }

    /// Queues every pair that is one move away from `sides`.
    fn step(&mut self, trail: Trail, sides: [&[Symbol]; 2], budget: &mut Budget) -> Result<(), Exhausted> {
        let [[one, rest @ ..], [other, other_rest @ ..]] = sides else {
            return self.climb(trail, sides, budget);
        };
        let ranks = [self.info.rank(*one), self.info.rank(*other)];
        if one == other || ranks == [None, None] {
            let read = trail.read.saturating_add(self.info.length([*one]));
            let trail = Trail { last: Move::Match(*one, *other), read, ..trail };
            self.offer(trail, rest.iter().copied(), other_rest.iter().copied(), budget)?;
            if self.order == Order::Simplest && rest.first() == other_rest.first() {
                return Ok(());
            }
        }
        let trail =
            Trail { effort: trail.effort + if one == other { SHARED_EXPANSION_EFFORT } else { 1 }, ..trail };
        // Either side would do. The one that can start with the other's symbol, or that has to catch up, is quicker.
        let shorter = usize::from(sides[1].len() < sides[0].len());
        let is_expanded =
            |&side: &usize| if one == other { side == shorter } else { ranks[side] >= ranks[1 - side] };
        (0..2).filter(is_expanded).try_for_each(|it| self.expand(trail, [sides[it], sides[1 - it]], budget))
    }

    /// Moves out to each production that uses the root, and appends the rest of that production to both sides.
    fn climb(&mut self, trail: Trail, sides: [&[Symbol]; 2], budget: &mut Budget) -> Result<(), Exhausted> {
        let (info, bnf) = (self.info, self.info.bnf);
        for item in info.uses(trail.root) {
            let read = trail.read.saturating_add(info.length(bnf.before_dot(item)));
            let (root, effort) = (bnf.head(item), trail.effort + 1);
            let [one, other] = sides.map(|side| side.iter().copied().chain(bnf.rest(item.advanced())));
            self.offer(Trail { last: Move::Climb(item), root, read, effort, ..trail }, one, other, budget)?;
        }
        Ok(())
    }

    /// Replaces the nonterminal that the first side starts with by each of its productions.
    fn expand(&mut self, trail: Trail, sides: [&[Symbol]; 2], budget: &mut Budget) -> Result<(), Exhausted> {
        let (bnf, [Symbol::Nonterminal(head), rest @ ..]) = (self.info.bnf, sides[0]) else {
            return Ok(());
        };
        for item in bnf.initial_items(*head) {
            // A loop `L → L x` is expanded as `x L`. The phrases are the same, with no guess at how many `x` come.
            let is_loop = matches!(bnf.origins[*head], Origin::Rounds(_, None));
            let moved = usize::from(is_loop && bnf.next_nonterminal(item) == Some(*head));
            let body = bnf.rest(item).skip(moved).chain(bnf.rest(item).take(moved));
            self.offer(trail, body.chain(rest.iter().copied()), sides[1].iter().copied(), budget)?;
        }
        Ok(())
    }

    /// Queues a pair of sides, unless they cannot agree or cannot give a short enough sentence.
    fn offer(
        &mut self,
        trail: Trail,
        one: impl Iterator<Item = Symbol> + Clone,
        other: impl Iterator<Item = Symbol> + Clone,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(1)?;
        if !self.can_agree(trail.root, one.clone(), other.clone()) {
            return Ok(());
        }
        let sides: [Vec<Symbol>; 2] = [one.collect(), other.collect()];
        budget.spend(4 + (sides[0].len() + sides[1].len()) / 8)?;
        let lengths = sides.each_ref().map(|side| self.info.length(side.iter().copied()));
        let around = self.info.context(trail.root).map_or(u32::MAX, |context| context.0);
        let least = around.saturating_add(trail.read).saturating_add(lengths[0].max(lengths[1]));
        let is_bloated =
            (0..2).any(|at| sides[at].len().saturating_sub(MAX_EMPTY_SYMBOLS) > lengths[at] as usize);
        if least < self.to_beat && !is_bloated {
            let gap =
                if sides[0] == sides[1] { 0 } else { 1 + sides[0].len().abs_diff(sides[1].len()) as u32 };
            self.queue.push(Reverse(match self.order {
                Order::Simplest => (if gap == 0 { 0 } else { trail.effort + gap }, least, self.pairs.len()),
                Order::Shortest => (least, trail.effort + gap, self.pairs.len()),
            }));
            self.pairs.push((trail, sides));
        }
        Ok(())
    }

    /// Whether the same token can come next on both sides.
    fn can_agree(
        &self,
        root: Nonterminal,
        one: impl Iterator<Item = Symbol>,
        other: impl Iterator<Item = Symbol> + Clone,
    ) -> bool {
        self.starts(root, one).any(|one| self.starts(root, other.clone()).any(|other| one.intersects(other)))
    }

    /// Lists the sets that a side's next token can come from: FIRST of its leading symbols, then FOLLOW of the root.
    fn starts(
        &self,
        root: Nonterminal,
        side: impl Iterator<Item = Symbol>,
    ) -> impl Iterator<Item = &AtomSet> {
        let (bnf, mut is_open) = (self.info.bnf, true);
        side.map(Some).chain([None]).map_while(move |symbol| {
            let is_empty = matches!(symbol, Some(Symbol::Nonterminal(it)) if bnf.nullable(it));
            std::mem::replace(&mut is_open, is_empty)
                .then(|| symbol.map_or(&self.info.follow[root], |symbol| bnf.first(symbol)))
        })
    }

    /// Builds the sentence from the moves that led to the pair `last`, whose sides are both `rest`.
    fn candidate(&self, last: usize, rest: &[Symbol], budget: &mut Budget) -> Result<Candidate, Exhausted> {
        // Writing has its own budget, so that a sentence found with the last few steps is not lost.
        let write_budget = &mut Budget::new(super::MAX_STEPS);
        let (info, bnf) = (self.info, self.info.bnf);
        let path = Vec::from_iter(std::iter::successors(Some(last), |&at| self.pairs[at].0.parent));
        let mut sentence = Vec::new();
        for &at in path.iter().rev() {
            match self.pairs[at].0.last {
                Move::Expand => {}
                Move::Match(one, other) if one == other => {
                    sentence.extend(info.shortest_phrase([one], write_budget)?)
                }
                Move::Match(one, other) => {
                    sentence.extend(bnf.alphabet.pick(&bnf.first(one).intersection(bnf.first(other))))
                }
                Move::Climb(item) => {
                    drop(sentence.splice(..0, info.shortest_phrase(bnf.before_dot(item), write_budget)?))
                }
            }
        }
        sentence.extend(info.shortest_phrase(rest.iter().copied(), write_budget)?);
        // Wrap the phrase in its shortest context. `before` is reversed, and `inner` is the innermost rule around it.
        let (mut head, mut inner, mut before) = (self.pairs[last].0.root, None, Vec::new());
        while let Some((_, item)) = info.context(head) {
            if inner.is_none() && matches!(bnf.origins[head], Origin::Rule(_)) {
                inner = Some((head, before.len(), before.len() + sentence.len()));
            }
            before.extend(info.shortest_phrase(bnf.before_dot(item), write_budget)?.into_iter().rev());
            sentence.extend(info.shortest_phrase(bnf.rest(item.advanced()), write_budget)?);
            write_budget.spend(1)?;
            head = bnf.head(item);
        }
        budget.spend(super::MAX_STEPS - write_budget.left()).ok();
        let (root, own_before, length) = inner.ok_or(Exhausted)?;
        let start = before.len() - own_before;
        sentence.splice(..0, before.into_iter().rev());
        Ok(Candidate { sentence, root, phrase: start..start + length })
    }
}
