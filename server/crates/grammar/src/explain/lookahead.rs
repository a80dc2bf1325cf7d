//! Tells whether a few more tokens of lookahead would resolve an overlap.
//!
//! All branches read the same tokens side by side, each as a set of positions with a stack of rules to return to. In `S
//! → a b | a c`, both read `a`, and then have no next token in common, so two tokens decide. Past the bottom of its
//! stack a position continues wherever the rule is used, as FOLLOW does. That can only add inputs, so the answer holds
//! in every context.

use rustc_hash::{FxHashMap, FxHashSet};

use super::around;
use crate::graph::Graph;
use crate::ll::{Branch, Overlap, Predictor};
use crate::{Atom, AtomSet, Budget, Exhausted, Id, Node, NodeId, Union};

pub const MAX_LOOKAHEAD: usize = 3;

/// A position in the grammar, about to enter or to leave a node, with the index of its stack's top frame.
type Position = (Branch, Option<usize>);

struct Search<'a, 'b> {
    predictor: Predictor<'a>,
    uses: &'a Graph,
    /// A use of a rule to return to, and the frame below it. Equal stacks have one index.
    frames: Vec<(NodeId, Option<usize>)>,
    indices: FxHashMap<(NodeId, Option<usize>), usize>,
    budget: &'a mut Budget<'b>,
}

/// Returns how many tokens decide the overlap, or `None` if [`MAX_LOOKAHEAD`] are not shown to be enough. `uses` is
/// [`crate::Grammar::uses`].
pub fn lookahead_needed(
    predictor: Predictor,
    uses: &Graph,
    overlap: &Overlap,
    budget: &mut Budget,
) -> Option<usize> {
    let mut search = Search { predictor, uses, frames: Vec::new(), indices: FxHashMap::default(), budget };
    // Every branch counts, also those that another finding sets aside.
    let sides: Vec<Vec<Position>> =
        predictor.branches(overlap.decision).map(|branch| vec![(branch, None)]).collect();
    search.needed(&sides, &overlap.lookaheads, 1).ok()
}

impl Search<'_, '_> {
    /// Returns how many tokens tell the sides apart. `shared` is what several of them can read as token number `depth`.
    fn needed(
        &mut self,
        sides: &[Vec<Position>],
        shared: &AtomSet,
        depth: usize,
    ) -> Result<usize, Exhausted> {
        if !shared.is_empty() && depth == MAX_LOOKAHEAD || shared.contains(Atom::END) {
            return Err(Exhausted);
        }
        let mut needed = depth;
        for atom in shared.iter() {
            let (mut next, mut moved) = (Vec::new(), Vec::new());
            for side in sides {
                let after = self.read(side, atom)?;
                next.push(self.next(&after)?);
                moved.extend((!after.is_empty()).then_some(after));
            }
            needed = needed.max(self.needed(&moved, &AtomSet::in_several(next), depth + 1)?);
        }
        Ok(needed)
    }

    /// Reads `atom`, and returns the positions just after the terminals that match it.
    fn read(&mut self, side: &[Position], atom: Atom) -> Result<Vec<Position>, Exhausted> {
        let Predictor { grammar, sets, alphabet } = self.predictor;
        let (mut pending, mut seen, mut after) = (side.to_vec(), FxHashSet::default(), Vec::new());
        while let Some((branch, stack)) = pending.pop() {
            self.budget.spend(1)?;
            if !seen.insert((branch, stack)) {
                continue;
            }
            let Branch::Enter(node) = branch else {
                self.leave(branch.node(), stack, atom, &mut pending);
                continue;
            };
            pending.extend(sets.nullable(node).then_some((Branch::Leave(node), stack)));
            match grammar.node(node) {
                Node::Unknown => return Err(Exhausted),
                _ if !alphabet.expand(sets.first(node)).contains(atom) => {}
                Node::Terminal(_) => after.push((Branch::Leave(node), stack)),
                Node::Rule(rule) => pending.extend(
                    self.push(node, stack)?.map(|top| (Branch::Enter(grammar.body(rule)), Some(top))),
                ),
                _ => pending.extend(
                    sets.leading_children(grammar, node).iter().map(|&child| (Branch::Enter(child), stack)),
                ),
            }
        }
        Ok(after)
    }

    fn leave(&self, node: NodeId, stack: Option<usize>, atom: Atom, pending: &mut Vec<Position>) {
        let Predictor { grammar, sets, alphabet } = self.predictor;
        let Some(parent) = grammar.parent(node) else {
            let users = self.uses.successors(grammar.rule_of(node).index()).map(NodeId::new);
            let fitting = users.filter(|&user| alphabet.expand(sets.follow(user)).contains(atom));
            return match stack {
                Some(top) => pending.push((Branch::Leave(self.frames[top].0), self.frames[top].1)),
                None => pending.extend(fitting.map(|user| (Branch::Leave(user), None))),
            };
        };
        let next = match grammar.node(parent) {
            Node::Sequence | Node::Text => around(grammar, parent, node).1.first().copied(),
            Node::Repeat(count) if count.allows(2) => {
                pending.push((Branch::Enter(node), stack));
                None
            }
            _ => None,
        };
        pending.push((next.map_or(Branch::Leave(parent), Branch::Enter), stack));
    }

    /// Pushes a use of a rule on a stack, unless left recursion has put more copies there than there are tokens to
    /// read.
    fn push(&mut self, node: NodeId, below: Option<usize>) -> Result<Option<usize>, Exhausted> {
        let stack = || std::iter::successors(below, |&frame| self.frames[frame].1);
        let (height, copies) =
            (stack().count(), stack().filter(|&frame| self.frames[frame].0 == node).count());
        self.budget.spend(height / 8)?;
        let add = || {
            self.frames.push((node, below));
            self.frames.len() - 1
        };
        Ok((copies <= MAX_LOOKAHEAD).then(|| *self.indices.entry((node, below)).or_insert_with(add)))
    }

    /// Returns the atoms that can come after any of these positions, which all leave a node.
    fn next(&mut self, positions: &[Position]) -> Result<AtomSet, Exhausted> {
        let Predictor { grammar, sets, alphabet } = self.predictor;
        let mut tokens = Union::default();
        for &(branch, mut stack) in positions {
            let mut node = branch.node();
            while let Some(top) = stack {
                self.budget.spend(1)?;
                let Some(parent) = grammar.parent(node) else {
                    (node, stack) = self.frames[top];
                    continue;
                };
                let rest = match grammar.node(parent) {
                    Node::Sequence | Node::Text => around(grammar, parent, node).1,
                    Node::Repeat(count) if count.allows(2) => {
                        tokens.add(sets.first(node));
                        &[]
                    }
                    _ => &[],
                };
                let non_nullable = rest.iter().position(|&item| !sets.nullable(item));
                rest[..non_nullable.map_or(rest.len(), |non_nullable| non_nullable + 1)]
                    .iter()
                    .for_each(|&item| tokens.add(sets.first(item)));
                if non_nullable.is_some() {
                    break;
                }
                node = parent;
            }
            if stack.is_none() {
                tokens.add(sets.follow(node));
            }
        }
        Ok(alphabet.expand(&tokens.take()))
    }
}
