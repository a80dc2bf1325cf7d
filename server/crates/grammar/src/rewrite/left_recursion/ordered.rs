//! Removes indirect left recursion as textbooks do, so that a student can compare the result with their own.
//!
//! The rules are taken in the order of the file. Each first gets the alternatives of the earlier rules that it starts
//! with, and then loses its direct recursion:
//!
//! ```text
//! S → A a | b        A → A c | S d | ε
//! substitute S       A → A c | A a d | b d | ε
//! remove A           A → b d A' | A'               A' → c A' | a d A' | ε
//! ```
//!
//! This can double the grammar with each rule, and misses recursion behind something empty. So it is only used where
//! it works and stays small.

use super::components_within;
use super::expose::Exposer;
use super::tail::with_tail;
use crate::rewrite::item::{distinct, size};
use crate::rewrite::{Alternative, Draft, Refusal};
use crate::{Id, RuleId};

/// The most symbols by which the rules may grow.
const MAX_GROWTH: usize = 64;
/// The most rules that may start with each other.
const MAX_RULES: usize = 8;

/// One step of the algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderedStep {
    /// Writes the alternatives of `earlier` where `rule` starts with it.
    Substitute {
        earlier: RuleId,
        rule: RuleId,
    },
    RemoveDirect(RuleId),
}

/// Lists the steps that remove the left recursion of `component`. Returns `None` if they would not, or not briefly.
pub fn ordered_steps(unchanged: &Draft, component: &[RuleId]) -> Option<Vec<OrderedStep>> {
    if !(2..=MAX_RULES).contains(&component.len()) {
        return None;
    }
    let (mut draft, mut steps) = (unchanged.clone(), Vec::new());
    let scope = |draft: &Draft| {
        let added = (unchanged.rule_count()..draft.rule_count()).map(RuleId::new);
        Vec::from_iter(component.iter().copied().chain(added))
    };
    let total = |draft: &Draft| scope(draft).iter().map(|&rule| size(&draft.body(rule))).sum::<usize>();
    for (index, &rule) in component.iter().enumerate() {
        for &first in &component[..=index] {
            if draft.body(rule).iter().all(|alternative| alternative.first_rule() != Some(first)) {
                continue;
            }
            let step = if first == rule {
                OrderedStep::RemoveDirect(rule)
            } else {
                OrderedStep::Substitute { earlier: first, rule }
            };
            step.apply(&mut draft).ok().filter(|()| total(&draft) <= total(unchanged) + MAX_GROWTH)?;
            steps.push(step);
        }
    }
    components_within(&draft, &scope(&draft)).is_empty().then_some(steps)
}

impl OrderedStep {
    pub fn apply(self, draft: &mut Draft) -> Result<(), Refusal> {
        match self {
            Self::Substitute { earlier, rule } => substitute(draft, earlier, rule),
            Self::RemoveDirect(rule) => {
                let body = draft.body(rule).into_owned();
                let body = with_tail(draft, &mut Exposer::default(), rule, body, |_| false)?;
                draft.set(rule, body)
            }
        }
    }
}

fn substitute(draft: &mut Draft, earlier: RuleId, rule: RuleId) -> Result<(), Refusal> {
    if draft.grammar.is_incomplete(earlier) {
        return Err(Refusal::Incomplete(earlier));
    }
    let starts = draft.body(earlier).into_owned();
    let mut body: Vec<Alternative> = Vec::new();
    for alternative in draft.body(rule).into_owned() {
        if alternative.first_rule() == Some(earlier) {
            draft.charge(size(&starts) + starts.len() * alternative.items.len())?;
            body.extend(starts.iter().map(|start| alternative.with_first_replaced(&start.items)));
        } else {
            body.push(alternative);
        }
    }
    draft.set(rule, distinct(body))
}
