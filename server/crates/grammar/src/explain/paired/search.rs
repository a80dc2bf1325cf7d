//! Follows two derivations from a decision through the same tokens, the simplest pairs first.
//!
//! A *side* is the stack of items that one derivation has yet to match. Each token takes three kinds of move. The sides
//! *aim*: each drops some items that can be empty, and its top must then read the token. They *descend* into their
//! tops, until those are the same rule or terminal. Then they *match* it. A side that has nothing left *climbs* out of
//! the part that both are in, and both gain what comes after that part. For `s → { e }` and `e → [ - ] n { - n }`:
//!
//! ```text
//!                            one side             other side            matched
//! the decision at { - n }    - n { - n }
//! climb to the loop in s     - n { - n } { e }    { e }
//! descend                    - n { - n } { e }    - n { - n } { e }
//! match                      n { - n } { e }      n { - n } { e }       -
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::PairedSearch;
use super::stacks::{Item, Stack, Stacks};
use crate::ll::{Branch, Overlap, Predictor, around};
use crate::{AtomSet, Budget, Exhausted, Id, Node, NodeId};

/// Queueing a pair is charged as this many steps.
const STEPS_PER_PAIR: usize = 8;
/// A higher stack is given up. It bounds the work of one move.
const MAX_HEIGHT: u32 = 120;
/// The effort of descending into a rule that both sides could match whole. That seldom helps.
const SHARED_DESCENT_EFFORT: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    TwoTrees,
    EndlessPrefix,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Start([Branch; 2]),
    /// Each side drops this many items.
    Aim([u32; 2]),
    Descend {
        side: usize,
        child: NodeId,
    },
    Match([Item; 2]),
    /// Both sides leave `child`, which `earlier` rounds came before if its parent is a repetition. With `dropped`, they
    /// gain the rest of the parent, and each drops that many items. Without, that rest is empty on both.
    Climb {
        child: NodeId,
        earlier: u32,
        dropped: Option<[u32; 2]>,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub parent: Option<usize>,
    pub last: Move,
    /// The node that both sides are a remainder of.
    pub root: NodeId,
    pub sides: [Stack; 2],
    /// How many tokens of the root's phrase come before the sides.
    read: u32,
    effort: u32,
}

pub(super) struct Search<'a> {
    shared: &'a PairedSearch<'a>,
    goal: Goal,
    /// Whether no sentence passes the decision, so that a phrase of an unused rule will do.
    is_unused: bool,
    pub stacks: Stacks<'a>,
    pub pairs: Vec<Pair>,
    queue: BinaryHeap<Reverse<(u32, u32, usize)>>,
    seen: FxHashSet<(NodeId, [Stack; 2], bool)>,
    /// The pair that was returned last, whose moves are yet to be queued.
    current: Option<usize>,
}

impl Pair {
    /// Whether each side's top must read the next token.
    pub fn is_aimed(&self) -> bool {
        !matches!(self.last, Move::Start(_) | Move::Match(_))
    }
}

impl<'a> Search<'a> {
    /// Starts from each two branches that share one of the overlap's lookaheads.
    pub fn new(
        shared: &'a PairedSearch<'a>,
        overlap: &Overlap,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let (pairs, queue, seen) = Default::default();
        let is_unused = shared.is_unused(overlap.decision);
        let mut search =
            Self { shared, goal, is_unused, stacks: Stacks::new(shared), pairs, queue, seen, current: None };
        let mut earlier: Vec<(Branch, Stack, AtomSet)> = Vec::new();
        for group in overlap.sides(shared.predictor.grammar) {
            let other_groups = earlier.len();
            for branch in group {
                let stack = search.start(overlap.decision, branch);
                let tokens = shared.predictor.first_plus(branch).intersection(&overlap.lookaheads);
                budget.spend(1 + other_groups)?;
                for other in earlier[..other_groups].iter().filter(|other| other.2.intersects(&tokens)) {
                    let (last, sides) = (Move::Start([other.0, branch]), [other.1, stack]);
                    let pair = Pair { parent: None, last, root: overlap.decision, sides, read: 0, effort: 0 };
                    search.offer(pair, budget)?;
                }
                earlier.push((branch, stack, tokens));
            }
            // A decision with very many branches would spend all its steps here.
            if search.pairs.len() * STEPS_PER_PAIR > budget.left() {
                break;
            }
        }
        Ok(search)
    }

    /// Returns the index of the next pair, or `None` if no pair is left.
    pub fn next(&mut self, budget: &mut Budget) -> Result<Option<usize>, Exhausted> {
        if let Some(at) = self.current.take() {
            let pair = self.pairs[at];
            if self.seen.insert((pair.root, pair.sides, pair.is_aimed())) {
                self.step(Pair { parent: Some(at), ..pair }, budget)?;
            }
        }
        self.current = self.queue.pop().map(|Reverse((.., at))| at);
        Ok(self.current)
    }

    /// Whether the search has gone on from an equal pair before.
    pub fn has_seen(&self, pair: &Pair) -> bool {
        self.seen.contains(&(pair.root, pair.sides, pair.is_aimed()))
    }

    /// Lists a pair and those that led to it, the last first.
    pub fn path(&self, last: usize) -> impl Iterator<Item = &Pair> {
        std::iter::successors(Some(&self.pairs[last]), |pair| Some(&self.pairs[pair.parent?]))
    }

    fn start(&mut self, decision: NodeId, branch: Branch) -> Stack {
        let grammar = self.shared.predictor.grammar;
        let Branch::Enter(child) = branch else { return Stack::EMPTY };
        let rest = Item::of(grammar, decision).rest(grammar, child, self.shared.required_rounds(decision));
        self.stacks.push_all([Item::of(grammar, child)].into_iter().chain(rest), Stack::EMPTY)
    }

    fn step(&mut self, pair: Pair, budget: &mut Budget) -> Result<(), Exhausted> {
        match pair.sides.map(|side| self.stacks.top(side)) {
            _ if !pair.is_aimed() => self.aim(pair, budget),
            [Some(one), Some(other)] => self.approach(pair, [one, other], budget),
            [Some(top), None] => self.climb(pair, 0, top, budget),
            [None, Some(top)] => self.climb(pair, 1, top, budget),
            [None, None] => Ok(()),
        }
    }

    /// Queues each way in which both sides can get to the same next token.
    fn aim(&mut self, pair: Pair, budget: &mut Budget) -> Result<(), Exhausted> {
        let shared = self.shared;
        let [ones, others] = pair.sides.map(|side| {
            let is_optional = |stack| self.stacks.top(stack).is_some_and(|top| shared.length(top) == 0);
            let rests =
                std::iter::successors(Some(side), |&it| is_optional(it).then(|| self.stacks.below(it)));
            let next =
                |top: Option<Item>| top.map_or(shared.atoms.follow(pair.root), |top| shared.first(top));
            Vec::from_iter(
                (0..).zip(rests).map(|(drops, it)| (drops, it, next(self.stacks.top(it)), is_optional(it))),
            )
        });
        budget.spend(ones.len() * others.len() / 2)?;
        for one in &ones {
            for other in others.iter().filter(|other| other.2.intersects(one.2)) {
                let effort = pair.effort + u32::from(one.3) + u32::from(other.3);
                let (last, sides) = (Move::Aim([one.0, other.0]), [one.1, other.1]);
                self.offer(Pair { last, sides, effort, ..pair }, budget)?;
            }
        }
        Ok(())
    }

    /// Matches the two tops, or descends into one of them.
    fn approach(&mut self, mut pair: Pair, tops: [Item; 2], budget: &mut Budget) -> Result<(), Exhausted> {
        let length = self.shared.length(tops[0]);
        let are_terminals = matches!(tops, [Item::Terminal(_), Item::Terminal(_)]);
        if are_terminals || tops[0] == tops[1] && length > 0 {
            let (last, sides) = (Move::Match(tops), pair.sides.map(|side| self.stacks.below(side)));
            let (read, effort) = (pair.read.saturating_add(length), pair.effort + 1);
            self.offer(Pair { last, sides, read, effort, ..pair }, budget)?;
            pair.effort += SHARED_DESCENT_EFFORT;
        }
        // The top that may start with the other goes first, so that they can meet in a rule.
        let ranks = tops.map(|top| self.rank(top));
        let is_tied_rule = ranks[0] == ranks[1] && ranks[0] != usize::MAX && tops[0] != tops[1];
        let first = usize::from(ranks[1] > ranks[0]);
        for side in [first].into_iter().chain(is_tied_rule.then_some(1)) {
            self.descend(pair, side, tops, budget)?;
        }
        Ok(())
    }

    fn rank(&self, item: Item) -> usize {
        let grammar = self.shared.predictor.grammar;
        match item {
            Item::Terminal(_) => 0,
            Item::Node(node) if grammar.parent(node).is_none() => self.shared.ranks[grammar.rule_of(node)],
            _ => usize::MAX,
        }
    }

    fn descend(
        &mut self,
        pair: Pair,
        side: usize,
        tops: [Item; 2],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (shared, Predictor { grammar, sets, .. }) = (self.shared, self.shared.predictor);
        let (Item::Node(node) | Item::Rounds(node, _)) = tops[side] else { return Ok(()) };
        let (children, wanted) = (sets.leading_children(grammar, node), shared.first(tops[1 - side]));
        budget.spend(children.len())?;
        for &child in children.iter().filter(|&&child| shared.atoms.first(child).intersects(wanted)) {
            let (mut sides, rest) = (pair.sides, tops[side].rest(grammar, child, 0));
            budget.spend(2 * rest.size_hint().0)?;
            let rest = self.stacks.push_all(rest, self.stacks.below(sides[side]));
            sides[side] = self.stacks.push(Item::of(grammar, child), rest);
            self.offer(Pair { last: Move::Descend { side, child }, sides, ..pair }, budget)?;
        }
        Ok(())
    }

    /// Moves out of the root, towards something that can start as `top` does, which is the top of the side `full`.
    fn climb(&mut self, pair: Pair, full: usize, top: Item, budget: &mut Budget) -> Result<(), Exhausted> {
        let (shared, grammar) = (self.shared, self.shared.predictor.grammar);
        let (rule, wanted) = (grammar.rule_of(pair.root), shared.first(top));
        let is_body = grammar.parent(pair.root).is_none();
        let users = is_body.then(|| shared.uses.successors(rule.index()).map(NodeId::new));
        for child in users.into_iter().flatten().chain((!is_body).then_some(pair.root)) {
            budget.spend(1)?;
            let is_promising = shared.atoms.follow(child).intersects(wanted)
                && grammar.kind(grammar.rule_of(child)) == grammar.kind(rule);
            let Some(root) = grammar.parent(child).filter(|_| is_promising) else { continue };
            let before = match grammar.node(root) {
                Node::Sequence | Node::Text => around(grammar, root, child).0,
                _ => &[],
            };
            budget.spend(before.len())?;
            let lengths = before.iter().map(|&item| shared.length(Item::of(grammar, item)));
            let pair = Pair { root, read: lengths.fold(pair.read, u32::saturating_add), ..pair };
            // Among required rounds, another can follow the first, and the repetition can end with the last.
            let last = shared.required_rounds(root).saturating_sub(1);
            for earlier in [0].into_iter().chain((last > 0).then_some(last)) {
                self.climb_to(pair, full, wanted, (child, earlier), budget)?;
            }
        }
        Ok(())
    }

    fn climb_to(
        &mut self,
        pair: Pair,
        full: usize,
        wanted: &AtomSet,
        (child, earlier): (NodeId, u32),
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (shared, grammar) = (self.shared, self.shared.predictor.grammar);
        let rest = Item::of(grammar, pair.root).rest(grammar, child, earlier);
        for (drops, item) in rest.clone().enumerate() {
            budget.spend(1)?;
            if shared.first(item).intersects(wanted) {
                let own = Vec::from_iter(self.stacks.items(pair.sides[full]));
                budget.spend(2 * (own.len() + rest.size_hint().0))?;
                let gained = self.stacks.push_all(rest.clone(), Stack::EMPTY);
                let mut sides = [(0..drops).fold(gained, |stack, _| self.stacks.below(stack)); 2];
                sides[full] = self.stacks.push_all(own.into_iter(), gained);
                let dropped = Some([0, 1].map(|side| if side == full { 0 } else { drops as u32 }));
                let last = Move::Climb { child, earlier, dropped };
                self.offer(Pair { last, sides, effort: pair.effort + 1, ..pair }, budget)?;
            }
            if shared.length(item) > 0 {
                return Ok(());
            }
        }
        self.offer(Pair { last: Move::Climb { child, earlier, dropped: None }, ..pair }, budget)
    }

    /// Queues a pair, unless no sentence can come of it.
    fn offer(&mut self, pair: Pair, budget: &mut Budget) -> Result<(), Exhausted> {
        let [one, other] = pair.sides.map(|side| self.stacks.cell(side));
        let (height, length) = (one.height.max(other.height), one.length.max(other.length));
        budget.spend(STEPS_PER_PAIR)?;
        let (around, distance) = match self.goal {
            Goal::TwoTrees if self.is_unused => (Some(0), self.stacks.distance(pair.sides)),
            Goal::TwoTrees => (self.shared.contexts.length(pair.root), self.stacks.distance(pair.sides)),
            // Left recursion raises a stack without reading anything, which must not be free.
            Goal::EndlessPrefix => (Some(0), self.stacks.distance(pair.sides) / 4),
        };
        let least = around.unwrap_or(u32::MAX).saturating_add(pair.read).saturating_add(length);
        if least < u32::MAX && height <= MAX_HEIGHT {
            self.queue.push(Reverse((pair.effort + distance, least, self.pairs.len())));
            self.pairs.push(pair);
        }
        Ok(())
    }
}

impl PairedSearch<'_> {
    /// Returns how many rounds a repetition must have. Any other node has none.
    pub(super) fn required_rounds(&self, node: NodeId) -> u32 {
        if let Node::Repeat(count) = self.predictor.grammar.node(node) { count.min } else { 0 }
    }
}
