//! Follows two derivations from a fork, from left to right, until what is left of them is the same.
//!
//! For `E → E + E | n` the sides start as `E + E` and `n`. Expanding and matching `n` leaves `+ E` and nothing. The
//! empty side can only go on in a context, and `E → E • + E` gives `+ E + E` and `+ E`. Matching `+` and expanding the
//! second side makes both `E + E`, so the sentence is `n + n + n`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::survey::Survey;
use crate::bnf::{Item, Nonterminal, Origin, Symbol};
use crate::{Atom, AtomSet, Budget, Exhausted};

/// Symbols that can be empty cost no tokens, so a side could grow for ever.
const MOST_EMPTY_SYMBOLS: usize = 12;
/// The effort of opening a nonterminal that both sides start with. Most often it is the same phrase on both.
const SPLIT: u32 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// By the effort of the derivations. It reaches long sentences in large grammars, but skips some.
    Simplest,
    /// By the length of the sentence.
    Shortest,
}

pub(super) struct Candidate {
    pub sentence: Vec<Atom>,
    /// A rule that matches `phrase` in two ways.
    pub root: Nonterminal,
    pub phrase: Range<usize>,
}

#[derive(Clone, Copy)]
enum Move {
    Expand,
    /// The first symbol of each side.
    Match(Symbol, Symbol),
    /// Into the production around the root.
    Climb(Item),
}

/// Where a pair of sides comes from.
#[derive(Clone, Copy)]
struct Trail {
    parent: Option<usize>,
    last: Move,
    /// What both sides are the rest of.
    root: Nonterminal,
    /// How many tokens of the root lie behind.
    read: u32,
    effort: u32,
}

struct Search<'a> {
    survey: &'a Survey<'a>,
    order: Order,
    to_beat: u32,
    pairs: Vec<(Trail, [Vec<Symbol>; 2])>,
    queue: BinaryHeap<Reverse<(u32, u32, usize)>>,
}

/// A sentence of fewer than `to_beat` tokens, whose derivations fork at this nonterminal.
pub(super) fn search(
    survey: &Survey,
    fork: Nonterminal,
    order: Order,
    to_beat: u32,
    budget: &mut Budget,
) -> Result<Option<Candidate>, Exhausted> {
    let mut search = Search { survey, order, to_beat, pairs: Vec::new(), queue: BinaryHeap::new() };
    search.seed(fork, budget)?;
    // A clash of hashes can only lose a candidate.
    let mut seen = FxHashSet::default();
    while let Some(Reverse((.., at))) = search.queue.pop() {
        let (trail, sides) = (search.pairs[at].0, std::mem::take(&mut search.pairs[at].1));
        if sides[0] == sides[1] || sides.iter().all(|side| survey.length(side.iter().copied()) == 0) {
            return search.candidate(at, &sides[0], budget).map(Some);
        }
        let [one, other] = sides.each_ref().map(|side| FxBuildHasher.hash_one(side));
        if seen.insert((trail.root, one.min(other), one.max(other))) {
            search.go_on(
                Trail { parent: Some(at), last: Move::Expand, ..trail },
                [&sides[0], &sides[1]],
                budget,
            )?;
        }
    }
    Ok(None)
}

impl Search<'_> {
    fn seed(&mut self, root: Nonterminal, budget: &mut Budget) -> Result<(), Exhausted> {
        let bnf = self.survey.bnf;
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

    fn go_on(&mut self, trail: Trail, sides: [&[Symbol]; 2], budget: &mut Budget) -> Result<(), Exhausted> {
        let survey = self.survey;
        let all = |side: usize| sides[side].iter().copied();
        let (Some(&one), Some(&other)) = (sides[0].first(), sides[1].first()) else {
            for item in survey.uses(trail.root) {
                let read = trail.read.saturating_add(survey.length(survey.before(item)));
                let (root, effort) = (survey.bnf.head(item), trail.effort + 1);
                let trail = Trail { last: Move::Climb(item), root, read, effort, ..trail };
                self.offer(
                    trail,
                    all(0).chain(survey.after(item)),
                    all(1).chain(survey.after(item)),
                    budget,
                )?;
            }
            return Ok(());
        };
        let ranks = [survey.rank(one), survey.rank(other)];
        if one == other || ranks == [None, None] {
            let read = trail.read.saturating_add(survey.length([one]));
            self.offer(
                Trail { last: Move::Match(one, other), read, ..trail },
                all(0).skip(1),
                all(1).skip(1),
                budget,
            )?;
            if self.order == Order::Simplest && sides[0].get(1) == sides[1].get(1) {
                return Ok(());
            }
        }
        let trail = Trail { effort: trail.effort + if one == other { SPLIT } else { 1 }, ..trail };
        // Either side would do. The one that can start with the other's symbol, or that has to catch up, is quicker.
        let shorter = usize::from(sides[1].len() < sides[0].len());
        let is_opened =
            |&side: &usize| if one == other { side == shorter } else { ranks[side] >= ranks[1 - side] };
        for side in (0..2).filter(is_opened) {
            let Symbol::Nonterminal(head) = sides[side][0] else { continue };
            for production in survey.bnf.productions_of(head) {
                let first = survey.bnf.productions[production].first;
                // A loop has the same phrases if it leans right, and then its rounds need not be guessed ahead.
                let loops = matches!(survey.bnf.origins[head], Origin::Rounds(_, None))
                    && survey.bnf.next_nonterminal(first) == Some(head);
                let lead = survey.bnf.next(first);
                let body = lead.filter(|_| !loops).into_iter().chain(survey.after(first));
                let body = body.chain(lead.filter(|_| loops));
                self.offer(trail, body.chain(all(side).skip(1)), all(1 - side), budget)?;
            }
        }
        Ok(())
    }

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
        let lengths = sides.each_ref().map(|side| self.survey.length(side.iter().copied()));
        let around = self.survey.context(trail.root).map_or(u32::MAX, |context| context.0);
        let least = around.saturating_add(trail.read).saturating_add(lengths[0].max(lengths[1]));
        let is_bloated =
            (0..2).any(|at| sides[at].len().saturating_sub(MOST_EMPTY_SYMBOLS) > lengths[at] as usize);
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

    fn starts(
        &self,
        root: Nonterminal,
        side: impl Iterator<Item = Symbol>,
    ) -> impl Iterator<Item = &AtomSet> {
        let (bnf, mut is_open) = (self.survey.bnf, true);
        side.map(Some).chain([None]).map_while(move |symbol| {
            let is_empty = matches!(symbol, Some(Symbol::Nonterminal(it)) if bnf.nullable(it));
            std::mem::replace(&mut is_open, is_empty)
                .then(|| symbol.map_or(&self.survey.follow[root], |symbol| bnf.first(symbol)))
        })
    }

    fn candidate(&self, last: usize, rest: &[Symbol], budget: &mut Budget) -> Result<Candidate, Exhausted> {
        // What was found is not given up for the few steps that writing it takes.
        let writing = &mut Budget::new(super::MOST_STEPS);
        let (survey, bnf) = (self.survey, self.survey.bnf);
        let path = Vec::from_iter(std::iter::successors(Some(last), |&at| self.pairs[at].0.parent));
        let mut sentence = Vec::new();
        for &at in path.iter().rev() {
            match self.pairs[at].0.last {
                Move::Expand => {}
                Move::Match(one, other) if one == other => sentence.extend(survey.write([one], writing)?),
                Move::Match(one, other) => {
                    sentence.extend(survey.pick(&bnf.first(one).intersection(bnf.first(other))))
                }
                Move::Climb(item) => drop(sentence.splice(..0, survey.write(survey.before(item), writing)?)),
            }
        }
        sentence.extend(survey.write(rest.iter().copied(), writing)?);
        let (mut head, mut inner, mut before) = (self.pairs[last].0.root, None, Vec::new());
        while let Some((_, item)) = survey.context(head) {
            if inner.is_none() && matches!(bnf.origins[head], Origin::Rule(_)) {
                inner = Some((head, before.len(), before.len() + sentence.len()));
            }
            before.extend(survey.write(survey.before(item), writing)?.into_iter().rev());
            sentence.extend(survey.write(survey.after(item), writing)?);
            writing.spend(1)?;
            head = bnf.head(item);
        }
        budget.spend(super::MOST_STEPS - writing.left()).ok();
        let (root, own_before, length) = inner.ok_or(Exhausted)?;
        let start = before.len() - own_before;
        sentence.splice(..0, before.into_iter().rev());
        Ok(Candidate { sentence, root, phrase: start..start + length })
    }
}
