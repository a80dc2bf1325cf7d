//! Finds the shortest input that brings an LL(1) parser to an overlap.
//!
//! If two branches start with the lookahead, any path to the decision will do. If a branch takes it only by being
//! empty, the path must be one on which it really comes next: in `if c if c s • else`, one `if` is not enough. That
//! path is searched upward from the decision by A*, with the shortest prefix of each node as the estimate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::graph::Graph;
use crate::ll::{Branch, Overlap, Predictor, around};
use crate::{
    Atom, AtomSet, Budget, Exhausted, Grammar, Id, IdVec, Node, NodeId, Shortest, TerminalId, TokenSet, Union,
};

/// The most tokens in an example. A longer one would not be read.
const MAX_EXAMPLE_LENGTH: u32 = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub prefix: Vec<TerminalId>,
    pub lookahead: Atom,
    /// Two branches that some sentence with this prefix and lookahead takes.
    pub branches: [Branch; 2],
}

pub struct Examples<'a> {
    predictor: Predictor<'a>,
    shortest: &'a Shortest,
    uses: &'a Graph,
    /// FIRST of each node, without the unproductive alternatives.
    first: IdVec<NodeId, TokenSet>,
    /// The length of the shortest prefix before each node that some sentence passes, and the node entered before it.
    prefixes: IdVec<NodeId, Option<(u32, NodeId)>>,
}

/// A node on the way up, and the one below it.
struct Step {
    node: NodeId,
    below: Option<usize>,
}

impl<'a> Examples<'a> {
    /// Prepares the searches in one grammar. `uses` is [`Grammar::uses`].
    pub fn new(predictor: Predictor<'a>, shortest: &'a Shortest, uses: &'a Graph) -> Self {
        let grammar = predictor.grammar;
        let first = predictor.sets.first_within(grammar, |node| shortest.length(node).is_some());
        Self { predictor, shortest, uses, first, prefixes: prefixes(grammar, shortest) }
    }

    /// Finds an example of the overlap. Returns `None` if no sentence of the grammar gets to it.
    pub fn of(&self, overlap: &Overlap, budget: &mut Budget) -> Result<Option<Example>, Exhausted> {
        let Predictor { sets, .. } = self.predictor;
        let decision = overlap.decision;
        budget.spend(overlap.branches.len())?;
        let is_empty = |branch: &&Branch| !matches!(**branch, Branch::Enter(node) if !sets.nullable(node));
        let shared = AtomSet::in_several(overlap.branches.iter().map(|&branch| self.starts(branch)));
        let found = match shared.intersection(&overlap.lookaheads).first() {
            Some(lookahead) => self.prefixes[decision].map(|_| (vec![decision], lookahead)),
            None => match overlap.branches.iter().filter(is_empty).count() {
                0 => None,
                1 => {
                    let non_nullable = overlap.branches.iter().filter(|branch| !is_empty(branch));
                    let mut starts = Union::default();
                    non_nullable.for_each(|&branch| starts.add(&self.starts(branch)));
                    self.path_before(decision, &starts.take().intersection(&overlap.lookaheads), budget)?
                }
                _ => self.path_before(decision, &overlap.lookaheads, budget)?,
            },
        };
        let Some((path, lookahead)) = found else { return Ok(None) };
        let starting = overlap.branches.iter().filter(|&&branch| self.starts(branch).contains(lookahead));
        let empty =
            overlap.branches.iter().filter(|it| is_empty(it) && !self.starts(**it).contains(lookahead));
        let mut branches = starting.chain(empty).copied();
        let Some(branches) = branches.next().zip(branches.next()) else { return Ok(None) };
        Ok(Some(Example { prefix: self.prefix(&path, budget)?, lookahead, branches: branches.into() }))
    }

    fn starts(&self, branch: Branch) -> AtomSet {
        match branch {
            Branch::Enter(node) => self.predictor.alphabet.expand(&self.first[node]),
            Branch::Leave(_) => AtomSet::default(),
        }
    }

    /// Climbs from the decision through the nodes that can end with it, to one that a `wanted` lookahead follows.
    /// Returns those nodes, outermost first, and the lookahead.
    fn path_before(
        &self,
        decision: NodeId,
        wanted: &AtomSet,
        budget: &mut Budget,
    ) -> Result<Option<(Vec<NodeId>, Atom)>, Exhausted> {
        let grammar = self.predictor.grammar;
        let mut steps = vec![Step { node: decision, below: None }];
        let mut queue =
            BinaryHeap::from_iter(self.prefixes[decision].map(|(length, _)| Reverse((length, 0, 0u32))));
        let mut seen = FxHashSet::default();
        while let Some(Reverse((_, index, inside))) = queue.pop() {
            let node = steps[index].node;
            if !seen.insert(node) {
                continue;
            }
            let (next, may_end) = self.after(node, wanted, budget)?;
            if let Some(lookahead) = next {
                let path = std::iter::successors(Some(&steps[index]), |step| Some(&steps[step.below?]));
                return Ok(Some((path.map(|step| step.node).collect(), lookahead)));
            }
            let users = grammar
                .parent(node)
                .is_none()
                .then(|| self.uses.successors(grammar.rule_of(node).index()).map(NodeId::new));
            for above in
                grammar.parent(node).filter(|_| may_end).into_iter().chain(users.into_iter().flatten())
            {
                let before = self.before(above, node, true);
                budget.spend(1 + before.len())?;
                let Some((outside, _)) = self.prefixes[above] else { continue };
                let inside = before.fold(inside, |sum, item| {
                    sum.saturating_add(self.shortest.length(item).unwrap_or(u32::MAX))
                });
                steps.push(Step { node: above, below: Some(index) });
                queue.push(Reverse((outside.saturating_add(inside), steps.len() - 1, inside)));
            }
        }
        Ok(None)
    }

    /// Finds a wanted lookahead that can follow the node within its parent. Also says whether the parent can end there.
    fn after(
        &self,
        node: NodeId,
        wanted: &AtomSet,
        budget: &mut Budget,
    ) -> Result<(Option<Atom>, bool), Exhausted> {
        let Predictor { grammar, sets, .. } = self.predictor;
        let start = |item: NodeId| self.starts(Branch::Enter(item)).intersection(wanted).first();
        let Some(parent) = grammar.parent(node) else {
            let ends_input = grammar.is_entry(grammar.rule_of(node)) && wanted.contains(Atom::END);
            return Ok((ends_input.then_some(Atom::END), true));
        };
        match grammar.node(parent) {
            Node::Sequence | Node::Text => {
                for &item in around(grammar, parent, node).1 {
                    budget.spend(1)?;
                    if start(item).is_some() || !sets.nullable(item) {
                        return Ok((start(item), false));
                    }
                }
                Ok((None, true))
            }
            Node::Repeat(count) => Ok((start(node).filter(|_| count.allows(2)), true)),
            _ => Ok((None, true)),
        }
    }

    /// Lists what is read between entering `above` and entering its child `node`. For a repetition to end with the
    /// node, its other required iterations come first.
    fn before(
        &self,
        above: NodeId,
        node: NodeId,
        ends_with_it: bool,
    ) -> impl ExactSizeIterator<Item = NodeId> + use<'a> {
        let grammar = self.predictor.grammar;
        let (items, rounds) = match grammar.node(above) {
            Node::Sequence | Node::Text => (around(grammar, above, node).0, 0),
            Node::Repeat(count) if ends_with_it => {
                (&[][..], count.min.saturating_sub(1).min(MAX_EXAMPLE_LENGTH + 1) as usize)
            }
            _ => (&[][..], 0),
        };
        (0..items.len() + rounds).map(move |index| items.get(index).copied().unwrap_or(node))
    }

    /// Writes the shortest input that gets to the first of the nodes, and on through the others.
    fn prefix(&self, path: &[NodeId], budget: &mut Budget) -> Result<Vec<TerminalId>, Exhausted> {
        let grammar = self.predictor.grammar;
        let came_from =
            |&node: &NodeId| self.prefixes[node].map(|(_, from)| from).filter(|&from| from != node);
        let mut outer: Vec<NodeId> = std::iter::successors(Some(path[0]), came_from).collect();
        outer.reverse();
        budget.spend(outer.len())?;
        let decision = path[path.len() - 1];
        let required = match grammar.node(decision) {
            Node::Repeat(count) => std::iter::repeat_n(
                grammar.children(decision)[0],
                count.min.min(MAX_EXAMPLE_LENGTH + 1) as usize,
            ),
            _ => std::iter::repeat_n(decision, 0),
        };
        let outer_items = outer.windows(2).flat_map(|pair| self.before(pair[0], pair[1], false));
        let inner_items = path.windows(2).flat_map(|pair| self.before(pair[0], pair[1], true));
        let mut prefix = Vec::new();
        for item in outer_items.chain(inner_items).chain(required) {
            let length = self.shortest.length(item).ok_or(Exhausted)?;
            if length.saturating_add(prefix.len() as u32) > MAX_EXAMPLE_LENGTH {
                return Err(Exhausted);
            }
            self.shortest.write(grammar, item, &mut prefix, budget)?;
        }
        Ok(prefix)
    }
}

/// Finds each node's shortest prefix by Dijkstra's algorithm: its length, and the node that is entered just before.
fn prefixes(grammar: &Grammar, shortest: &Shortest) -> IdVec<NodeId, Option<(u32, NodeId)>> {
    let mut prefixes = IdVec::filled(None, grammar.nodes().len());
    let tops = grammar.entries().map(|entry| grammar.body(entry));
    let mut queue = BinaryHeap::from_iter(tops.map(|top| Reverse((0u32, top, top))));
    while let Some(Reverse((length, body, from))) = queue.pop() {
        if prefixes[body].is_some() || shortest.length(body).is_none() {
            continue;
        }
        prefixes[body] = Some((length, from));
        for node in grammar.nodes_of(grammar.rule_of(body)).rev() {
            let Some((mut length, _)) = prefixes[node] else { continue };
            match grammar.node(node) {
                Node::Rule(rule) => queue.push(Reverse((length, grammar.body(rule), node))),
                Node::Repeat(count) if !count.allows(1) => continue,
                _ => {}
            }
            for (child, own) in
                grammar.children(node).iter().filter_map(|&child| Some((child, shortest.length(child)?)))
            {
                prefixes[child] = Some((length, node));
                if matches!(grammar.node(node), Node::Sequence | Node::Text) {
                    length = length.saturating_add(own);
                }
            }
        }
    }
    prefixes
}
