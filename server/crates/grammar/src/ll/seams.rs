//! Traces overlaps to the places that cause them, so that one cause can be told once.
//!
//! A token is in FOLLOW of a decision because of a *seam*: an item that can end with the decision, and that the token
//! can come right after. In `{ stmt }`, the seam after `stmt` makes both `{ "-" term }` and `{ "(" args ")" }` overlap,
//! and a separator there removes both overlaps.
//!
//! In `operand → "not" expr`, the loop of each level of `expr` is its own seam, since its operand can end with the same
//! loop. What those overlaps share is the use of `expr`. Such an *open end* is the last item of a rule, and names a rule
//! further out. Seams that a decision only reaches through open ends are blamed on those open ends.
//!
//! Either way, every path that brings a token to the decision passes one of its places.

use super::{Branch, Overlap, Predictor};
use crate::edge::{self, Edge};
use crate::graph::Graph;
use crate::id::PlaceId;
use crate::{AtomSet, Budget, Exhausted, Id, IdSet, IdVec, Node, NodeId, RuleId, TokenSet, Union};

/// An overlap with more places than this has no one cause that a message could name.
const MAX_PLACES: usize = 20;
/// Tracing runs on each edit, so its steps and its memory are bounded by these for each node of the grammar.
const STEPS_PER_NODE: usize = 16;
const BYTES_PER_NODE: usize = 256;
/// An operation on a set of places is charged one step for this many of them.
const PLACES_PER_STEP: usize = 512;
/// A smaller grammar gets the allowance of this many nodes.
const MIN_NODES: usize = 2_000;

/// What puts the tokens of an overlap after its decision.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// The seams and open ends, in order. A token of its own after each of these items would keep them away.
    Places(Vec<NodeId>),
    /// A rule that can be empty, where another branch is empty too. Nothing else overlaps.
    EmptyRule(RuleId),
}

/// Holds, for each node, the places that it can end.
struct Reach {
    /// The seams, each with the tokens that come right after it, and then the open ends, which have none.
    places: Vec<(NodeId, TokenSet)>,
    /// The indices of the seams that each atom can come after, and those of the open ends.
    bringing: Vec<IdSet<PlaceId>>,
    open_ends: IdSet<PlaceId>,
    /// The indices of the seams, on all paths.
    seams: Vec<IdSet<PlaceId>>,
    /// The indices of the seams and open ends, on paths that stop at an open end.
    direct: Vec<IdSet<PlaceId>>,
}

/// Finds the source of each overlap. One that has several kinds of cause, or is past the limits, has none.
pub fn sources(predictor: Predictor, overlaps: &[&Overlap]) -> Vec<Option<Source>> {
    let tokens = Vec::from_iter(overlaps.iter().map(|overlap| from_first_and_follow(predictor, overlap)));
    let mut all = Union::default();
    tokens.iter().flatten().for_each(|tokens| all.add(tokens));
    let size = predictor.grammar.nodes().len().max(MIN_NODES);
    let is_worth_tracing = tokens.iter().flatten().filter(|tokens| !tokens.is_empty()).nth(1).is_some();
    let reach = is_worth_tracing.then(|| Reach::new(predictor, &all.take(), size * BYTES_PER_NODE)).flatten();
    let mut budget = Budget::new(size * STEPS_PER_NODE);
    let source = |(overlap, tokens): (&&Overlap, Option<AtomSet>)| match tokens? {
        tokens if tokens.is_empty() => empty_rule(predictor, overlap).map(Source::EmptyRule),
        tokens => reach.as_ref()?.places_of(overlap.decision, &tokens, &mut budget).ok().map(Source::Places),
    };
    overlaps.iter().zip(tokens).map(source).collect()
}

/// Returns the lookaheads that one branch starts with, and that can follow. Returns `None` if two start with the same.
fn from_first_and_follow(predictor: Predictor, overlap: &Overlap) -> Option<AtomSet> {
    overlap.branches.iter().any(|&branch| predictor.can_be_empty(branch)).then_some(())?;
    let mut tokens = Union::default();
    for &branch in &overlap.branches {
        let first = predictor.first(branch).intersection(&overlap.lookaheads);
        tokens.shared_with(&first).is_empty().then(|| tokens.add(&first))?;
    }
    Some(tokens.take())
}

/// Returns the rule that is all of one branch, if the only other branch is plainly empty.
fn empty_rule(predictor: Predictor, overlap: &Overlap) -> Option<RuleId> {
    let grammar = predictor.grammar;
    let is_plainly_empty = |branch: Branch| match branch {
        Branch::Enter(node) => grammar.node(node) == Node::Sequence && grammar.children(node).is_empty(),
        Branch::Leave(_) => true,
    };
    let mut node = match overlap.branches[..] {
        [empty, other] | [other, empty] if is_plainly_empty(empty) => other.node(),
        _ => return None,
    };
    while let (Node::Choice | Node::Sequence, &[only]) = (grammar.node(node), grammar.children(node)) {
        node = only;
    }
    grammar.referenced(node)
}

impl Reach {
    /// Finds the seams that bring any of the `wanted` tokens. Returns `None` if the sets take more than `max_bytes`.
    fn new(predictor: Predictor, wanted: &AtomSet, max_bytes: usize) -> Option<Self> {
        let Predictor { grammar, sets, alphabet } = predictor;
        let terminals = grammar.terminals().ids();
        let wanted = TokenSet::from_iter(terminals.filter(|&it| alphabet.atoms_of(it).intersects(wanted)));
        // Each edge leads from a node to one that can end with it.
        let (mut places, mut edges) = (Vec::new(), Vec::new());
        let matters =
            |node| !matches!(grammar.node(node), Node::Terminal(_)) && sets.follow(node).intersects(&wanted);
        for node in grammar.nodes() {
            let (mut next, mut is_last) = (TokenSet::default(), true);
            for &child in grammar.children(node).iter().rev() {
                let is_row = matches!(grammar.node(node), Node::Sequence | Node::Text);
                if matches!(grammar.node(node), Node::Repeat(count) if count.allows(2)) {
                    next = sets.first(child).clone();
                }
                if matters(child) {
                    places.extend(next.intersects(&wanted).then(|| (child, next.clone())));
                    edges.extend(is_last.then_some((child, node)));
                }
                if is_row && sets.nullable(child) {
                    next = next.union(&sets.first(child).intersection(&wanted));
                } else if is_row {
                    (next, is_last) = (sets.first(child).clone(), false);
                }
            }
        }
        let uses = grammar.references().iter().filter(|it| grammar.kind(it.from) == grammar.kind(it.to));
        let uses = Vec::from_iter(uses.filter(|it| matters(it.node)));
        edges.extend(uses.iter().map(|it| (grammar.body(it.to), it.node)));

        let close = |places: &[(NodeId, TokenSet)], is_cut: &dyn Fn(NodeId) -> bool| {
            let mut reached = vec![IdSet::default(); grammar.nodes().len()];
            for (index, (node, _)) in places.iter().enumerate() {
                reached[node.index()] = reached[node.index()].union(&IdSet::of(PlaceId::new(index)));
            }
            let edges =
                edges.iter().filter(|edge| !is_cut(edge.0)).map(|(from, to)| (from.index(), to.index()));
            Graph::new(reached.len(), edges).close_within(&mut reached, max_bytes).then_some(reached)
        };
        let seams = close(&places, &|_| false)?;

        let mut bringing = vec![Vec::new(); alphabet.atoms().len()];
        let mut bytes = Budget::new(max_bytes);
        for (index, (_, next)) in places.iter().enumerate() {
            let atoms = alphabet.expand(&next.intersection(&wanted));
            bytes.spend(atoms.len() * size_of::<PlaceId>()).ok()?;
            atoms.iter().for_each(|atom| bringing[atom.index()].push(PlaceId::new(index)));
        }
        let (bringing, first_open_end) = (bringing.into_iter().map(IdSet::from_iter).collect(), places.len());

        let is_at_end = Edge::End.nodes(grammar, sets);
        let cycles = edge::users(grammar, &is_at_end).component_numbers();
        let ranks = edge::ranks(grammar, sets, Edge::Start);
        let mut is_open_end = IdVec::filled(false, grammar.nodes().len());
        for it in uses.iter().filter(|it| is_at_end[it.node]) {
            if cycles[it.to.index()] == cycles[it.from.index()] && ranks[it.to] > ranks[it.from] {
                is_open_end[it.node] = true;
                places.push((it.node, TokenSet::default()));
            }
        }
        let direct = close(&places, &|node| is_open_end[node])?;
        let open_ends = (first_open_end..places.len()).map(PlaceId::new).collect();
        Some(Self { places, bringing, open_ends, seams, direct })
    }

    fn places_of(
        &self,
        decision: NodeId,
        tokens: &AtomSet,
        budget: &mut Budget,
    ) -> Result<Vec<NodeId>, Exhausted> {
        let (seams, direct) = (&self.seams[decision.index()], &self.direct[decision.index()]);
        let steps_per_set = 1 + self.places.len() / PLACES_PER_STEP;
        budget.spend(tokens.len() * steps_per_set)?;
        let mut bringing = Union::default();
        tokens.iter().for_each(|atom| bringing.add(&self.bringing[atom.index()]));
        let (seams, open_ends) = (bringing.shared_with(seams), direct.intersection(&self.open_ends));
        budget.spend((seams.len() + open_ends.len()) * steps_per_set)?;
        let node = |index: PlaceId| self.places[index.index()].0;
        let beyond = seams.difference(direct);
        let leads_beyond = |open_end: &NodeId| self.seams[open_end.index()].intersects(&beyond);
        let mut places = Vec::from_iter(seams.intersection(direct).iter().map(node));
        places.extend(open_ends.iter().map(node).filter(leads_beyond));
        places.sort_unstable();
        places.dedup();
        if (1..=MAX_PLACES).contains(&places.len()) { Ok(places) } else { Err(Exhausted) }
    }
}
