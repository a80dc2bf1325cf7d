//! Hands each comment to the new alternative that best stands for its old one.
//!
//! One old alternative can live on in several places. When `a b | a c` becomes `a ( b | c )`, both the whole and `b`
//! were made from `a b`. The comment goes to the innermost of them that still holds one of its symbols.

use std::cmp::Reverse;

use bnf_ls_grammar::{Node, NodeId, RuleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::anchors::Anchored;
use super::{Comment, Place};
use crate::base::Reading;
use crate::print::layout::tree::Branch;

/// The most siblings that are compared with an alternative that has left no trace.
const MAX_COMPARED: usize = 1000;

/// Holds the new body of a rule.
pub(in crate::print) struct NewBody {
    pub rule: RuleId,
    /// The old rule that it is, or was added for.
    pub home: RuleId,
    pub branches: Vec<Branch>,
}

/// Says how well a new alternative stands for an old one. The fields are in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// A copy in another rule gets the comment only if the alternative's own rule has no place for it.
    is_at_home: bool,
    tie: Tie,
    /// In an added rule, the last of the alternative's symbols that the rule holds. Helpers take over its end.
    reach: Option<NodeId>,
    depth: usize,
    number: Reverse<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tie {
    HoldsInnerSymbol,
    MadeFrom,
    HoldsSymbol,
    MadeFromAndHoldsSymbol,
}

/// Records where the parts of the old rules have gone. New alternatives are numbered in the order of a walk.
pub(in crate::print) struct Heirs<'r> {
    reading: &'r Reading,
    /// The best heir of each old alternative, and the last of its parts that came from there.
    alternatives: FxHashMap<NodeId, (Fit, Option<usize>)>,
    /// The first alternative and part that holds each old item, by preference in the item's own rule.
    items: FxHashMap<NodeId, (bool, usize, usize)>,
    /// The first new body that holds something of each old rule.
    rules: FxHashMap<RuleId, RuleId>,
    count: usize,
}

/// Holds the best heir of an old alternative within one new body.
struct Found {
    fit: Fit,
    part: Option<usize>,
    last_symbol: Option<NodeId>,
}

/// Names a part of a new alternative. The comment goes right beside it if `is_exact`, and else to the nearest end.
#[derive(Clone, Copy)]
struct Address {
    part: Option<usize>,
    is_exact: bool,
}

impl<'r> Heirs<'r> {
    pub fn of(reading: &'r Reading, bodies: &[NewBody]) -> Self {
        let (alternatives, items, rules) = Default::default();
        let mut heirs = Self { reading, alternatives, items, rules, count: 0 };
        for body in bodies {
            let mut found = FxHashMap::default();
            body.branches.iter().for_each(|branch| heirs.record(body, branch, 0, &mut found));
            for (old, Found { fit, part, last_symbol }) in found {
                let fit = Fit { reach: last_symbol.filter(|_| body.rule != body.home), ..fit };
                let best = heirs.alternatives.entry(old).or_insert((fit, part));
                *best = (*best).max((fit, part));
            }
        }
        heirs
    }

    /// Returns the rule that has taken in some of `rule`.
    pub fn of_rule(&self, rule: RuleId) -> Option<RuleId> {
        self.rules.get(&rule).copied()
    }

    pub fn has_heir(&self, alternative: NodeId) -> bool {
        self.alternatives.contains_key(&alternative)
    }

    fn record(
        &mut self,
        body: &NewBody,
        branch: &Branch,
        depth: usize,
        found: &mut FxHashMap<NodeId, Found>,
    ) {
        let (grammar, number) = (&self.reading.grammar, self.count);
        self.count += 1;
        let mut ties = Vec::from_iter(branch.origin.map(|origin| (origin, Tie::MadeFrom, None)));
        for (index, part) in branch.parts.iter().enumerate() {
            let Some(item) = part.origin else { continue };
            let is_at_home = grammar.rule_of(item) == body.home;
            let known = self.items.entry(item).or_insert((is_at_home, number, index));
            if is_at_home && !known.0 {
                *known = (true, number, index);
            }
            let around = grammar.ancestors(item).filter(|&node| grammar.node(node) == Node::Sequence);
            ties.extend(around.enumerate().map(|(distance, old)| {
                let tie = match distance {
                    0 if branch.origin == Some(old) => Tie::MadeFromAndHoldsSymbol,
                    0 => Tie::HoldsSymbol,
                    _ => Tie::HoldsInnerSymbol,
                };
                (old, tie, Some(index))
            }));
        }
        for (old, tie, part) in ties {
            let is_at_home = grammar.rule_of(old) == body.home;
            let fit = Fit { is_at_home, tie, reach: None, depth, number: Reverse(number) };
            let best = found.entry(old).or_insert(Found { fit, part, last_symbol: None });
            (best.fit, best.part) = (best.fit, best.part).max((fit, part));
            best.last_symbol = best.last_symbol.max(part.and_then(|part| branch.parts[part].origin));
            self.rules.entry(grammar.rule_of(old)).or_insert(body.rule);
        }
        for inner in branch.parts.iter().flat_map(|part| part.branches()) {
            self.record(body, inner, depth + 1, found);
        }
    }

    /// Puts the comments into the bodies, and returns the starts of those that found a place.
    pub fn deliver(&self, comments: &[Anchored], bodies: &mut [NewBody]) -> FxHashSet<usize> {
        let mut by_number: FxHashMap<usize, Vec<(Address, Comment)>> = FxHashMap::default();
        let mut delivered = FxHashSet::default();
        for anchored in comments {
            if let Some((number, address)) = self.address(anchored) {
                by_number.entry(number).or_default().push((address, anchored.comment));
                delivered.insert(anchored.comment.span.start);
            }
        }
        let mut count = 0;
        for branch in bodies.iter_mut().flat_map(|body| &mut body.branches) {
            hand_over(branch, &mut count, &mut by_number);
        }
        delivered
    }

    fn address(&self, anchored: &Anchored) -> Option<(usize, Address)> {
        if let Some(&(_, number, part)) = anchored.item.and_then(|item| self.items.get(&item)) {
            return Some((number, Address { part: Some(part), is_exact: true }));
        }
        let grammar = &self.reading.grammar;
        let around = grammar.ancestors(anchored.alternative?);
        around.filter(|&node| grammar.node(node) == Node::Sequence).find_map(|old| {
            let heir = self.alternatives.get(&old).map(|&(fit, part)| (fit.number.0, part));
            let (number, part) = heir.or_else(|| self.heir_of_twin(old))?;
            Some((number, Address { part, is_exact: false }))
        })
    }

    /// Finds the end of a sibling's prefix that equals the alternative, as when `a b | a` has become `a [ b ]`.
    fn heir_of_twin(&self, old: NodeId) -> Option<(usize, Option<usize>)> {
        let (reading, grammar) = (self.reading, &self.reading.grammar);
        let (items, written) = (grammar.children(old), |&node: &NodeId| &reading.text()[reading.span(node)]);
        grammar.children(grammar.parent(old)?).iter().take(MAX_COMPARED).find_map(|&sibling| {
            let prefix = grammar.children(sibling).get(..items.len())?;
            let &(_, number, part) = self.items.get(prefix.last()?)?;
            prefix.iter().map(written).eq(items.iter().map(written)).then_some((number, Some(part)))
        })
    }
}

fn hand_over(
    branch: &mut Branch,
    count: &mut usize,
    by_number: &mut FxHashMap<usize, Vec<(Address, Comment)>>,
) {
    let mut own = by_number.remove(count).unwrap_or_default();
    *count += 1;
    for bracket in branch.parts.iter_mut().filter_map(|part| part.bracket.as_mut()) {
        bracket.branches.iter_mut().for_each(|inner| hand_over(inner, count, by_number));
    }
    // Later symbols choose first, so that an earlier comment stops short of them.
    own.sort_by_key(|(address, _)| Reverse(address.part.unwrap_or(usize::MAX)));
    for (address, comment) in own {
        let parts = &mut branch.parts;
        let index = match address.part {
            Some(part) if address.is_exact => part,
            _ if comment.place.leads() => 0,
            Some(part) => {
                let later = parts[part + 1..].iter();
                part + later.take_while(|it| !it.is_tall() && !it.has_comment(Place::ends_line)).count()
            }
            None => parts.len() - 1,
        };
        parts[index].comments.push(comment);
    }
    branch.parts.iter_mut().for_each(|part| part.comments.sort_by_key(|comment| comment.span));
}
