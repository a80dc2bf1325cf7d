//! The lookaheads on which a decision has more than one branch to take.

use std::borrow::Cow;

use crate::{Alphabet, Atom, AtomSet, Grammar, Node, NodeId, Sets, TokenSet, Union};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Branch {
    /// An alternative, or a repetition's body.
    Enter(NodeId),
    /// Going past this repetition.
    Leave(NodeId),
}

impl Branch {
    pub fn node(self) -> NodeId {
        let (Self::Enter(node) | Self::Leave(node)) = self;
        node
    }
}

#[derive(Clone, Debug)]
pub struct Overlap {
    pub decision: NodeId,
    pub lookaheads: AtomSet,
    /// The branches that take some of the lookaheads, in order.
    pub branches: Vec<Branch>,
}

/// Answers what an LL(1) parser would do on a lookahead.
#[derive(Clone, Copy)]
pub struct Predictor<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub alphabet: &'a Alphabet,
}

impl Predictor<'_> {
    pub fn decisions(&self) -> impl Iterator<Item = NodeId> {
        self.grammar.nodes().filter(|&node| match self.grammar.node(node) {
            Node::Choice => self.grammar.children(node).len() > 1,
            Node::Repeat(count) => count.varies(),
            _ => false,
        })
    }

    pub fn branches(&self, decision: NodeId) -> impl Iterator<Item = Branch> {
        let repeats = matches!(self.grammar.node(decision), Node::Repeat(count) if count.varies());
        let entered = self.grammar.children(decision).iter().map(|&child| Branch::Enter(child));
        entered.chain(repeats.then_some(Branch::Leave(decision)))
    }

    pub fn can_be_empty(&self, branch: Branch) -> bool {
        !matches!(branch, Branch::Enter(node) if !self.sets.nullable(node))
    }

    /// The lookaheads that the branch itself starts with.
    pub fn first(&self, branch: Branch) -> AtomSet {
        match branch {
            Branch::Enter(node) => self.alphabet.expand(self.sets.first(node)),
            Branch::Leave(_) => AtomSet::default(),
        }
    }

    pub fn first_plus(&self, branch: Branch) -> AtomSet {
        self.alphabet.expand(&self.first_plus_terminals(branch))
    }

    fn first_plus_terminals(&self, branch: Branch) -> Cow<'_, TokenSet> {
        match branch {
            Branch::Enter(node) if self.sets.nullable(node) => Cow::Owned(self.sets.first_plus(node)),
            Branch::Enter(node) => Cow::Borrowed(self.sets.first(node)),
            Branch::Leave(node) => Cow::Borrowed(self.sets.follow(node)),
        }
    }

    /// Finds all overlapping lookaheads at the decision, whatever their cause.
    pub fn overlap(&self, decision: NodeId) -> Option<Overlap> {
        if !self.has_overlap(decision, &mut Union::default()) {
            return None;
        }
        self.overlap_between(decision, self.branches(decision).map(|branch| [branch]))
    }

    /// Tells whether two branches share a lookahead. `seen` must be empty, and is so again afterwards.
    pub(super) fn has_overlap(&self, decision: NodeId, seen: &mut Union<Atom>) -> bool {
        // Most decisions have two branches, which are compared with no allocation.
        let mut branches = self.branches(decision);
        if let (Some(one), Some(other), None) = (branches.next(), branches.next(), branches.next()) {
            return self.alphabet.overlap(&self.first_plus_terminals(one), &self.first_plus_terminals(other));
        }
        let overlaps = self.branches(decision).map(|branch| self.first_plus(branch)).any(|lookaheads| {
            let is_shared = !seen.shared_with(&lookaheads).is_empty();
            seen.add(&lookaheads);
            is_shared
        });
        seen.take();
        overlaps
    }

    /// Finds the overlap between groups of branches. An overlap within one group does not count.
    pub(super) fn overlap_between<G: AsRef<[Branch]>>(
        &self,
        decision: NodeId,
        groups: impl Iterator<Item = G>,
    ) -> Option<Overlap> {
        let (mut seen, mut twice) = (Union::default(), Union::default());
        let mut predicted = Vec::new();
        for group in groups {
            let from = predicted.len();
            predicted.extend(group.as_ref().iter().map(|&branch| (branch, self.first_plus(branch))));
            predicted[from..].iter().for_each(|(_, lookaheads)| twice.add(&seen.shared_with(lookaheads)));
            predicted[from..].iter().for_each(|(_, lookaheads)| seen.add(lookaheads));
        }
        let lookaheads = Some(twice.take()).filter(|lookaheads| !lookaheads.is_empty())?;
        let involved = predicted.into_iter().filter(|(_, own)| own.intersects(&lookaheads));
        let mut branches: Vec<Branch> = involved.map(|(branch, _)| branch).collect();
        branches.sort_unstable_by_key(|branch| branch.node());
        Some(Overlap { decision, lookaheads, branches })
    }
}
