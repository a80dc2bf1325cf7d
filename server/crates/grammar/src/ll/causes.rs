//! Sorts overlaps by cause, so that each cause is told once.
//!
//! In `E → E + T | E - T | T` all three alternatives overlap and two share a prefix, yet the one cause is left
//! recursion. Branches that a known cause explains are set aside, and what still overlaps is a cause of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Branch, Overlap, Predictor};
use crate::duplicates::Duplicates;
use crate::left_recursion::{Recursion, nullable_prefix};
use crate::shape::{Shape, group_by_key};
use crate::{Grammar, Node, NodeId, Sets, Union};

#[derive(Clone, Debug)]
pub struct CommonPrefix {
    /// All alternatives of one choice that start with the same item.
    pub alternatives: Vec<NodeId>,
}

#[derive(Debug, Default)]
pub struct Conflicts {
    pub prefixes: Vec<CommonPrefix>,
    /// The overlaps that neither left recursion, a prefix, a duplicate nor a nullable repetition explains.
    pub overlaps: Vec<Overlap>,
}

impl Conflicts {
    pub fn new(predictor: Predictor, left_recursion: &Recursion, duplicates: &Duplicates) -> Self {
        let grammar = predictor.grammar;
        let emptiness_explained = explained_emptiness(predictor, left_recursion);
        let mut conflicts = Self::default();
        let mut seen = Union::default();
        for decision in predictor.decisions().filter(|&decision| predictor.has_overlap(decision, &mut seen)) {
            let unexplained = predictor.branches(decision).filter(|branch| match *branch {
                Branch::Leave(_) => !emptiness_explained.contains(&decision),
                Branch::Enter(node) => {
                    let is_explained_empty =
                        predictor.sets.nullable(node) && emptiness_explained.contains(&decision);
                    !(is_explained_empty
                        || left_recursion.runs_through(node)
                        || duplicates.contains_key(&node))
                }
            });
            let groups = by_first_item(grammar, unexplained);
            for group in groups.iter().filter(|group| group.len() > 1) {
                let alternatives = group.iter().map(|branch| branch.node()).collect();
                conflicts.prefixes.push(CommonPrefix { alternatives });
            }
            conflicts.overlaps.extend(predictor.overlap_between(decision, groups.iter()));
        }
        conflicts
    }
}

impl Overlap {
    /// Groups the branches that a common prefix joins. The overlap is between these groups.
    pub fn sides(&self, grammar: &Grammar) -> Vec<Vec<Branch>> {
        by_first_item(grammar, self.branches.iter().copied())
    }
}

fn by_first_item(grammar: &Grammar, branches: impl Iterator<Item = Branch>) -> Vec<Vec<Branch>> {
    group_by_key(branches, |branch| {
        let is_alternative = grammar.node(branch.node()) == Node::Sequence;
        let first = grammar.children(branch.node()).first().filter(|_| is_alternative)?;
        Some(Shape(grammar, *first))
    })
}

impl CommonPrefix {
    /// Lists each alternative by itself, as the sides that lookahead has to tell apart.
    pub fn sides(&self) -> Vec<Vec<Branch>> {
        self.alternatives.iter().map(|&alternative| vec![Branch::Enter(alternative)]).collect()
    }

    /// How many items all the alternatives share.
    pub fn length(&self, grammar: &Grammar) -> usize {
        let shared = self.alternatives.windows(2).map(|pair| shared_length(grammar, pair[0], pair[1]));
        shared.min().unwrap_or(0)
    }

    /// Finds the longest prefix that any two alternatives share. Returns its length, and the alternatives that have it.
    pub fn longest(&self, grammar: &Grammar) -> (usize, Vec<NodeId>) {
        let mut length = 0;
        let mut groups = vec![self.alternatives.clone()];
        loop {
            let mut longer: FxHashMap<_, Vec<NodeId>> = FxHashMap::default();
            for (index, group) in groups.iter().enumerate() {
                for &alternative in group {
                    if let Some(&item) = grammar.children(alternative).get(length) {
                        longer.entry((index, Shape(grammar, item))).or_default().push(alternative);
                    }
                }
            }
            let mut longer: Vec<_> = longer.into_values().filter(|group| group.len() > 1).collect();
            if longer.is_empty() {
                return (length, groups.swap_remove(0));
            }
            longer.sort_unstable();
            (length, groups) = (length + 1, longer);
        }
    }
}

/// Lists the loops whose body is nullable, so that they can repeat without reading anything.
pub fn nullable_repetitions(grammar: &Grammar, sets: &Sets) -> impl Iterator<Item = NodeId> {
    grammar.nodes().filter(|&node| {
        matches!(grammar.node(node), Node::Repeat(count) if count.allows(2) && count.varies())
            && sets.nullable(grammar.children(node)[0])
    })
}

/// Finds the decisions whose empty branch overlaps only because it hides left recursion or is the body of a loop.
fn explained_emptiness(predictor: Predictor, left_recursion: &Recursion) -> FxHashSet<NodeId> {
    let Predictor { grammar, sets, .. } = predictor;
    let recursive_rules = left_recursion.components().iter().flatten();
    let last_corners =
        recursive_rules.flat_map(|&rule| left_recursion.uses_in(grammar, rule)).map(|(node, _)| node);
    // Each corner of a sequence hides the later ones, so the last one alone finds them all.
    let last_corners: FxHashMap<_, _> = last_corners.map(|node| (grammar.parent(node), node)).collect();
    let mut pending: Vec<NodeId> =
        last_corners.values().flat_map(|&node| nullable_prefix(grammar, node)).collect();
    pending.extend(nullable_repetitions(grammar, sets));
    let mut explained = FxHashSet::default();
    while let Some(node) = pending.pop() {
        if explained.insert(node) {
            pending.extend(grammar.referenced(node).map(|rule| grammar.body(rule)));
            pending.extend(grammar.children(node).iter().filter(|&&child| sets.nullable(child)));
        }
    }
    explained
}

fn shared_length(grammar: &Grammar, a: NodeId, b: NodeId) -> usize {
    let pairs = grammar.children(a).iter().zip(grammar.children(b));
    pairs.take_while(|&(&a, &b)| Shape(grammar, a) == Shape(grammar, b)).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RandomGrammar, Shape};
    use crate::{Alphabet, duplicates, left_recursion};

    #[test]
    fn a_grammar_with_an_overlap_always_has_a_cause() {
        for seed in 0..2000 {
            let grammar = &RandomGrammar::new(seed, Shape::COUNTED).grammar();
            let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
            let predictor = Predictor { grammar, sets, alphabet };
            let (recursion, duplicates) = (left_recursion::find(grammar, sets), duplicates::find(grammar));
            let conflicts = Conflicts::new(predictor, &recursion, &duplicates);
            let own_causes = conflicts.prefixes.len() + conflicts.overlaps.len();
            let other_causes =
                recursion.components().len() + duplicates.len() + nullable_repetitions(grammar, sets).count();
            if predictor.decisions().any(|decision| predictor.overlap(decision).is_some()) {
                assert!(own_causes + other_causes > 0, "seed {seed}");
            } else {
                assert_eq!(own_causes, 0, "seed {seed}");
            }
        }
    }
}
