//! The lookaheads on which a decision has more than one branch to take.

use crate::{Alphabet, AtomSet, Grammar, Node, NodeId, Sets, Union};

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

    /// The lookaheads that the branch itself starts with.
    pub fn first(&self, branch: Branch) -> AtomSet {
        match branch {
            Branch::Enter(node) => self.alphabet.expand(self.sets.first(node)),
            Branch::Leave(_) => AtomSet::default(),
        }
    }

    pub fn first_plus(&self, branch: Branch) -> AtomSet {
        match branch {
            Branch::Enter(node) => self.alphabet.expand(&self.sets.first_plus(node)),
            Branch::Leave(node) => self.alphabet.expand(self.sets.follow(node)),
        }
    }

    /// Finds all overlapping lookaheads at the decision, whatever their cause.
    pub fn overlap(&self, decision: NodeId) -> Option<Overlap> {
        // Most decisions have two branches and no overlap, which takes no allocation to see.
        let mut branches = self.branches(decision);
        if let (Some(one), Some(other), None) = (branches.next(), branches.next(), branches.next())
            && !self.first_plus(one).intersects(&self.first_plus(other))
        {
            return None;
        }
        self.overlap_between(decision, self.branches(decision).map(|branch| [branch]))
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
