//! Removes rules that no other rule needs.

use super::Draft;
use crate::graph::Graph;
use crate::{Id, RuleId};

/// Finds the `candidates` that can be removed together: no rule that stays leads to them in `uses`.
pub fn removable(uses: &Graph, rule_count: usize, candidates: &[RuleId]) -> Vec<RuleId> {
    let mut stays = vec![true; rule_count];
    candidates.iter().for_each(|rule| stays[rule.index()] = false);
    let needed = uses.reachable_from((0..rule_count).filter(|&rule| stays[rule]));
    candidates.iter().copied().filter(|rule| !needed[rule.index()]).collect()
}

/// Removes the rules. No rule that stays may use them.
pub fn remove_rules(draft: &mut Draft, rules: &[RuleId]) {
    rules.iter().for_each(|&rule| draft.remove(rule));
}
