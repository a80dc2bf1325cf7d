//! What one token of lookahead sees at the two ends of an expression.

use crate::edge::Edge;
use crate::graph::Graph;
use crate::ll::Predictor;
use crate::{AtomSet, Id, IdVec, Node, RuleId, TokenSet};

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Lookahead {
    pub first: AtomSet,
    /// The tokens on which it would read on, at a point where it could also be complete. The literature calls this set
    /// *FollowLast*. None of them may come after the expression.
    pub follow_last: AtomSet,
    pub nullable: bool,
}

impl Lookahead {
    /// Returns the lookahead of the empty sequence.
    pub fn empty() -> Self {
        Self { nullable: true, ..Self::default() }
    }

    pub fn token(atoms: AtomSet) -> Self {
        Self { first: atoms, ..Self::default() }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            first: if self.nullable { self.first.union(&next.first) } else { self.first },
            follow_last: if next.nullable {
                self.follow_last.union(&next.follow_last)
            } else {
                next.follow_last
            },
            nullable: self.nullable && next.nullable,
        }
    }

    pub fn or(self, other: Self) -> Self {
        let (first, nullable) = (self.first.union(&other.first), self.nullable || other.nullable);
        let follow_last = self.follow_last.union(&other.follow_last);
        Self { follow_last: if nullable { follow_last.union(&first) } else { follow_last }, first, nullable }
    }
}

/// Computes the lookahead of each rule.
pub(super) fn of_rules(Predictor { grammar, sets, alphabet }: Predictor) -> IdVec<RuleId, Lookahead> {
    let is_at_end = Edge::End.nodes(grammar, sets);
    let mut follow_last = vec![TokenSet::default(); grammar.rules().len()];
    let mut edges = Vec::new();
    for node in grammar.nodes().filter(|&node| is_at_end[node]) {
        let rule = grammar.rule_of(node).index();
        if sets.nullable(node) || matches!(grammar.node(node), Node::Repeat(count) if count.varies()) {
            follow_last[rule] = follow_last[rule].union(sets.first(node));
        }
        edges.extend(grammar.referenced(node).map(|used| (rule, used.index())));
    }
    Graph::new(follow_last.len(), edges).close(&mut follow_last);
    let of_rule = |rule: RuleId| Lookahead {
        first: alphabet.expand(sets.first(grammar.body(rule))),
        follow_last: alphabet.expand(&follow_last[rule.index()]),
        nullable: sets.nullable(grammar.body(rule)),
    };
    grammar.rules().map(of_rule).collect()
}
