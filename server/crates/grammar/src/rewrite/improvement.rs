//! Tells the rewrites that resolve an LL(1) conflict from those that only move or copy one.

use std::collections::{BTreeMap, VecDeque};

use super::{Draft, Refusal};
use crate::ll::{Conflicts, Predictor};
use crate::{Alphabet, IdVec, NodeId, RuleId, Sets, duplicates, left_recursion};

/// The most trials. Each analyses the whole grammar, and tries one place in every rule.
const MAX_TRIALS: usize = 16;

/// How far a rule and those added for it are from LL(1). Fewer conflicts count first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    conflicts: usize,
    branches: usize,
}

/// Finds, for each rule, the first of `places` at which `rewrite` brings that rule nearer to LL(1), or is refused.
///
/// `rewrite` must change no rule but the one that holds the place, and only ever narrow what follows the others.
pub fn improving_places(
    unchanged: &Draft,
    places: impl IntoIterator<Item = NodeId>,
    rewrite: impl Fn(&mut Draft, NodeId) -> Result<(), Refusal>,
) -> Vec<NodeId> {
    let mut untried: BTreeMap<RuleId, VecDeque<NodeId>> = BTreeMap::new();
    for place in places {
        untried.entry(unchanged.grammar.rule_of(place)).or_default().push_back(place);
    }
    let (mut before, mut kept) = (None, Vec::new());
    for _ in 0..MAX_TRIALS {
        let mut draft = unchanged.clone();
        let mut tried = Vec::new();
        kept.clear();
        for (&rule, places) in &mut untried {
            while let Some(&place) = places.front() {
                match draft.attempt(|draft| rewrite(draft, place)) {
                    Ok(true) => tried.push((rule, place)),
                    Ok(false) => {
                        places.pop_front();
                        continue;
                    }
                    Err(_) => kept.push(place),
                }
                break;
            }
        }
        if tried.is_empty() {
            break;
        }
        let (before, after) = (before.get_or_insert_with(|| distances(unchanged)), distances(&draft));
        let (gains, losses): (Vec<_>, Vec<_>) =
            tried.iter().partition(|&&(rule, _)| after[rule] < before[rule]);
        kept.extend(gains.iter().map(|&(_, place)| place));
        if losses.is_empty() {
            break;
        }
        for (rule, _) in losses {
            untried.entry(rule).or_default().pop_front();
        }
    }
    kept
}

fn distances(draft: &Draft) -> IdVec<RuleId, Distance> {
    let grammar = &draft.to_grammar();
    let (sets, alphabet) = (&Sets::new(grammar), &Alphabet::new(grammar));
    let (recursion, copies) = (left_recursion::find(grammar, sets), duplicates::find(grammar));
    let found = Conflicts::new(Predictor { grammar, sets, alphabet }, &recursion, &copies);
    let overlaps = found.overlaps.iter().map(|overlap| (overlap.decision, overlap.branches.len()));
    let prefixes = found.prefixes.iter().map(|prefix| (prefix.alternatives[0], prefix.alternatives.len()));
    let mut distances = IdVec::filled(Distance::default(), draft.grammar.rules().len());
    for (node, branches) in overlaps.chain(prefixes) {
        let distance: &mut Distance = &mut distances[draft.home(grammar.rule_of(node))];
        distance.conflicts += 1;
        distance.branches += branches;
    }
    distances
}
