//! Finds how many tokens of lookahead tell some branches apart, as strong LL(k) defines it.
//!
//! FIRST_k and FOLLOW_k can hold a word for each k tokens, so they are never built. Instead the branches read the same
//! tokens side by side, and only those tokens that several of them can read. In `S → a b | a c`, both read `a`, and then
//! have no next token in common, so two tokens decide.
//!
//! Each side is a set of positions. A position has a *frame*, which lists where to go on when its rule ends. All calls
//! of a rule at one token share a frame, so left recursion needs no special care. A position without a frame goes on
//! wherever its rule is used, as FOLLOW_k does.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{AtomSets, Branch, Predictor};
use crate::graph::Graph;
use crate::{Atom, AtomSet, Budget, Count, Exhausted, Id, Node, NodeId, Union};

/// Visiting one position is charged as this many steps.
const STEPS_PER_POSITION: usize = 2;

/// How much lookahead some branches need.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Need {
    Tokens(usize),
    /// More than the bound, since two sides can both start with these tokens. There are as many as the bound, unless
    /// the last is the end of the input.
    More(Vec<Atom>),
}

/// Answers questions about lookahead in one grammar.
pub struct Lookahead<'a> {
    predictor: Predictor<'a>,
    atoms: AtomSets<'a>,
    uses: Graph,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// The node comes next, and may be empty.
    Before(NodeId),
    /// The node reads the next token.
    Inside(NodeId),
    After(NodeId),
    /// This much of a repetition is left.
    Rounds(NodeId, Count),
}

/// A place, and the index of its frame.
type Position = (Place, Option<usize>);

struct Search<'a, 'b> {
    lookahead: &'a Lookahead<'a>,
    /// For each call of a rule or of a repetition's body, the positions to return to.
    frames: Vec<Vec<Position>>,
    read: Vec<Atom>,
    bound: usize,
    budget: &'a mut Budget<'b>,
}

impl<'a> Lookahead<'a> {
    pub fn new(predictor: Predictor<'a>) -> Self {
        Self { predictor, atoms: AtomSets::new(predictor), uses: predictor.grammar.uses() }
    }

    /// Finds how many tokens, up to `bound`, tell the sides apart if the first is in `first`. A side is some branches
    /// of one decision, which need not be told from each other.
    pub fn needed(
        &self,
        sides: &[Vec<Branch>],
        first: &AtomSet,
        bound: usize,
        budget: &mut Budget,
    ) -> Result<Need, Exhausted> {
        let mut search = Search { lookahead: self, frames: Vec::new(), read: Vec::new(), bound, budget };
        let sides = Vec::from_iter(
            sides.iter().map(|side| Vec::from_iter(side.iter().map(|&branch| search.start(branch)))),
        );
        search.needed(&sides, Some(first))
    }
}

impl Search<'_, '_> {
    fn start(&mut self, branch: Branch) -> Position {
        let grammar = self.lookahead.predictor.grammar;
        let Branch::Enter(node) = branch else { return (Place::After(branch.node()), None) };
        let Some((parent, Node::Repeat(count))) = grammar.parent(node).map(|it| (it, grammar.node(it)))
        else {
            return (Place::Before(node), None);
        };
        // The parser first has a choice after the required rounds, and each later choice has fewer ways to go on.
        let left = Count { min: 0, max: count.max.map(|max| max.saturating_sub(count.min)) }.less_one();
        self.frames.push(vec![(Place::Rounds(parent, left), None)]);
        (Place::Before(node), Some(self.frames.len() - 1))
    }

    /// Goes on from the tokens in `self.read`. It recurses once for each token, so no deeper than the bound.
    fn needed(&mut self, sides: &[Vec<Position>], only: Option<&AtomSet>) -> Result<Need, Exhausted> {
        let next: Vec<AtomSet> = sides.iter().map(|side| self.next(side)).collect::<Result<_, _>>()?;
        let shared = AtomSet::in_several(&next);
        let shared = only.map_or(shared.clone(), |only| shared.intersection(only));
        let Some(least) = shared.first() else { return Ok(Need::Tokens(self.read.len() + 1)) };
        if least == Atom::END || self.read.len() + 1 >= self.bound {
            return Ok(Need::More([&self.read[..], &[least]].concat()));
        }
        let mut moves: BTreeMap<Atom, Vec<(usize, Position)>> = BTreeMap::new();
        for (index, side) in sides.iter().enumerate().filter(|&(index, _)| next[index].intersects(&shared)) {
            for (terminal, frame) in self.terminals(side, &shared)? {
                let (atoms, after) = (self.lookahead.atoms.first(terminal), self.lookahead.after(terminal));
                self.budget.spend(atoms.len())?;
                for atom in atoms.iter().filter(|&atom| shared.contains(atom)) {
                    moves.entry(atom).or_default().push((index, (after, frame)));
                }
            }
        }
        let (mut most, mut tried) = (0, FxHashSet::default());
        // Tokens that lead to the same positions, as the keywords of one list do, are followed once.
        for (&atom, moved) in moves.iter().filter(|&(_, moved)| tried.insert(moved)) {
            let sides = moved.chunk_by(|one, other| one.0 == other.0);
            let sides = Vec::from_iter(sides.map(|side| Vec::from_iter(side.iter().map(|it| it.1))));
            self.read.push(atom);
            match self.needed(&sides, None)? {
                Need::Tokens(tokens) => most = most.max(tokens),
                more => return Ok(more),
            }
            self.read.pop();
        }
        Ok(Need::Tokens(most.max(self.read.len() + 2)))
    }

    /// Returns the atoms that the side can read next.
    fn next(&mut self, side: &[Position]) -> Result<AtomSet, Exhausted> {
        let Lookahead { predictor, atoms, .. } = self.lookahead;
        let (mut pending, mut seen, mut next) = (side.to_vec(), FxHashSet::default(), Union::default());
        while let Some(position) = pending.pop() {
            self.budget.spend(STEPS_PER_POSITION)?;
            match position {
                _ if !seen.insert(position) => {}
                (Place::Inside(node), _) if predictor.grammar.node(node) == Node::Unknown => {
                    return Err(Exhausted);
                }
                (Place::Inside(node), _) => next.add(atoms.first(node)),
                (Place::After(node), None) => next.add(atoms.follow(node)),
                (Place::Rounds(node, count), _) if count.allows(1) => {
                    next.add(atoms.first(node));
                    self.pass(position, &mut pending);
                }
                _ => self.pass(position, &mut pending),
            }
        }
        Ok(next.take())
    }

    /// Lists the terminals by which the side can read one of the `wanted` atoms next, each with its frame.
    fn terminals(
        &mut self,
        side: &[Position],
        wanted: &AtomSet,
    ) -> Result<Vec<(NodeId, Option<usize>)>, Exhausted> {
        let Lookahead { predictor: Predictor { grammar, sets, .. }, atoms, .. } = self.lookahead;
        let (mut pending, mut seen, mut terminals) = (side.to_vec(), FxHashSet::default(), Vec::new());
        let mut calls = FxHashMap::default();
        let mut call = |frames: &mut Vec<Vec<Position>>, callee: NodeId, back: Position| {
            let frame = *calls.entry(callee).or_insert_with(|| {
                frames.push(Vec::new());
                frames.len() - 1
            });
            frames[frame].push(back);
            (Place::Inside(callee), Some(frame))
        };
        while let Some(position @ (place, frame)) = pending.pop() {
            self.budget.spend(STEPS_PER_POSITION)?;
            match place {
                Place::Inside(node) if !atoms.first(node).intersects(wanted) => {}
                Place::After(node) if frame.is_none() && !atoms.follow(node).intersects(wanted) => {}
                _ if !seen.insert(position) => {}
                Place::Inside(node) => match grammar.node(node) {
                    Node::Terminal(_) => terminals.push((node, frame)),
                    Node::Rule(rule) => pending.push(call(
                        &mut self.frames,
                        grammar.body(rule),
                        (self.lookahead.after(node), frame),
                    )),
                    Node::Repeat(count) => {
                        let back = (Place::Rounds(node, count.less_one()), frame);
                        pending.push(call(&mut self.frames, grammar.children(node)[0], back));
                    }
                    _ => pending.extend(
                        sets.leading_children(grammar, node).iter().map(|&it| (Place::Inside(it), frame)),
                    ),
                },
                Place::Rounds(node, count) if count.allows(1) => {
                    let back = (Place::Rounds(node, count.less_one()), frame);
                    pending.push(call(&mut self.frames, grammar.children(node)[0], back));
                    self.pass(position, &mut pending);
                }
                _ => self.pass(position, &mut pending),
            }
        }
        Ok(terminals)
    }

    /// Adds the positions that come next without reading a token or calling anything.
    fn pass(&self, (place, frame): Position, pending: &mut Vec<Position>) {
        let Lookahead { predictor: Predictor { grammar, sets, .. }, uses, .. } = self.lookahead;
        let node = match place {
            Place::Inside(_) => return,
            Place::Before(node) => {
                pending.extend(sets.nullable(node).then_some((Place::After(node), frame)));
                return pending.push((Place::Inside(node), frame));
            }
            Place::Rounds(node, count) => {
                let may_end = count.min == 0 || sets.nullable(node);
                return pending.extend(may_end.then_some((Place::After(node), frame)));
            }
            Place::After(node) => node,
        };
        match (grammar.parent(node).map(|parent| (parent, grammar.node(parent))), frame) {
            (None | Some((_, Node::Repeat(_))), Some(frame)) => pending.extend(&self.frames[frame]),
            (None, None) => {
                let rule = grammar.rule_of(node);
                let users = uses.successors(rule.index()).map(NodeId::new);
                let users = users.filter(|&user| grammar.kind(grammar.rule_of(user)) == grammar.kind(rule));
                pending.extend(users.map(|user| (Place::After(user), None)));
            }
            // Without a frame, this may have been any of the rounds.
            (Some((parent, Node::Repeat(count))), None) => {
                let left = Count { min: 0, ..count.less_one() };
                pending.extend(count.allows(1).then_some((Place::Rounds(parent, left), None)));
            }
            _ => pending.push((self.lookahead.after(node), frame)),
        }
    }
}

impl Lookahead<'_> {
    /// Returns the place after a node, outside all the sequences and choices that end with it.
    fn after(&self, mut node: NodeId) -> Place {
        let grammar = self.predictor.grammar;
        while let Some(parent) = grammar.parent(node) {
            match grammar.node(parent) {
                Node::Repeat(_) => break,
                Node::Choice => {}
                _ => {
                    if let Some(&next) = super::around(grammar, parent, node).1.first() {
                        return Place::Before(next);
                    }
                }
            }
            node = parent;
        }
        Place::After(node)
    }
}
