//! Follows tokens from a decision to the places that put them after it.
//!
//! In `block → begin decls ; end` with `decls → d { ; d }`, the loop reads on at `;`. The trail of `;` leads from the
//! loop to the end of `decls`, then to its use in `block`, and meets the `;` there. So `block` is the rule to rewrite.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::lookahead::Lookahead;
use super::patch::Patch;
use crate::ll::Predictor;
use crate::rewrite::Item;
use crate::{AtomSet, Budget, Exhausted, Id, Node, NodeId, RuleId};

#[derive(Default)]
pub(super) struct Trail {
    /// The nodes that the trail has passed, each with the tokens that it would read on at.
    passed: FxHashMap<NodeId, AtomSet>,
    /// All tokens that must not come after what the attempt has looked at or made.
    tokens: AtomSet,
    /// The rules in which a token on the trail comes next, and that are still to be rewritten.
    pub pending: BTreeSet<RuleId>,
}

impl Trail {
    /// Records that `start` reads on at `tokens`, and so does all that can end with it.
    pub fn extend(
        &mut self,
        patch: &mut Patch,
        start: NodeId,
        tokens: AtomSet,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let Predictor { grammar, sets, alphabet } = patch.base.predictor;
        let mut stack = vec![(start, tokens)];
        while let Some((node, tokens)) = stack.pop() {
            budget.spend(1)?;
            let known = self.passed.entry(node).or_default();
            let tokens = tokens.intersection(&alphabet.expand(sets.follow(node))).difference(known);
            if tokens.is_empty() {
                continue;
            }
            *known = known.union(&tokens);
            self.add_tokens(&tokens);
            let rule = grammar.rule_of(node);
            let Some(parent) = grammar.parent(node) else {
                patch.widen(rule, Lookahead { follow_last: tokens.clone(), ..Lookahead::default() });
                let uses = patch.base.uses.successors(rule.index()).map(NodeId::new);
                let uses = uses.filter(|&it| grammar.kind(grammar.rule_of(it)) == grammar.kind(rule));
                stack.extend(uses.map(|it| (it, tokens.clone())));
                continue;
            };
            let siblings = grammar.children(parent);
            let (next, is_last) = match grammar.node(parent) {
                Node::Sequence => {
                    let later = &siblings[siblings.partition_point(|&it| it <= node)..];
                    let solid = later.iter().position(|&it| !sets.nullable(it));
                    (solid.map_or(later, |solid| &later[..=solid]), solid.is_none())
                }
                Node::Repeat(count) if count.allows(2) => (siblings, true),
                _ => (&[][..], true),
            };
            budget.spend(next.len())?;
            if next.iter().any(|&it| alphabet.expand(sets.first(it)).intersects(&tokens)) {
                self.pending.insert(rule);
                self.passed.entry(parent).or_default();
            }
            stack.extend(is_last.then_some((parent, tokens)));
        }
        Ok(())
    }

    pub fn add_tokens(&mut self, tokens: &AtomSet) {
        self.tokens = self.tokens.union(tokens);
    }

    /// Says whether it is this attempt's business that `item` reads on at tokens that can also come next.
    pub fn concerns(&self, item: &Item, clashing: &AtomSet) -> bool {
        clashing.intersects(&self.tokens) && item.origin.is_none_or(|node| self.passed.contains_key(&node))
    }
}
