//! Chooses the overlaps that one pass of `fix` removes.

use std::rc::Rc;

use bnf_ls_analysis::{Allows, Analysis, Code, STEPS_PER_OVERLAP};
use bnf_ls_grammar::ll::{Overlap, nullable_repetitions};
use bnf_ls_grammar::rewrite::{Draft, OverlapRemover, Removal};
use bnf_ls_grammar::{Budget, RuleId};
use rustc_hash::FxHashSet;

use super::batch::Job;
use crate::diagnostics::first_plus_overlap;

/// Each check analyses the whole grammar. Past this many nodes in a pass, several rewrites are checked at once.
const MAX_NODES_CHECKED: usize = 1_000_000;
/// The step budget of all the searches of one pass.
const MAX_STEPS: usize = 20_000_000;

struct Candidate {
    overlap: Overlap,
    removal: Removal,
}

/// Lists jobs that each remove an overlap, and that share no rule. The smaller change wins, and the other waits for the
/// next pass.
pub(super) fn jobs(analysis: &Analysis) -> Vec<Job<'_>> {
    let overlaps = wanted(analysis);
    if overlaps.is_empty() {
        return Vec::new();
    }
    let (remover, form) = (Rc::new(analysis.overlap_remover(Allows::Heeded)), analysis.reading.form());
    let (mut waiting, mut budget) = (Vec::new(), Budget::new(MAX_STEPS));
    for overlap in overlaps {
        let removals = budget.share(STEPS_PER_OVERLAP, |budget| remover.removals(&[&overlap], form, budget));
        let candidate = |removal| Candidate { overlap: overlap.clone(), removal };
        waiting.extend(removals.into_iter().flatten().map(candidate));
    }
    waiting.sort_by_key(|candidate| candidate.removal.growth);
    while !waiting.is_empty() {
        let mut taken: FxHashSet<RuleId> = FxHashSet::default();
        let is_free = |candidate: &mut Candidate| {
            let is_free = candidate.removal.involved().all(|rule| !taken.contains(&rule));
            taken.extend(candidate.removal.involved().filter(|_| is_free));
            is_free
        };
        let mut apart = Vec::from_iter(waiting.extract_if(.., is_free));
        apart.retain(|candidate| !analysis.makes_a_token(&candidate.removal));
        let mut helpful = helpful(analysis, &apart);
        if !helpful.is_empty() {
            helpful.sort_by_key(|candidate| candidate.overlap.decision);
            return helpful.into_iter().map(|candidate| job(analysis, &remover, candidate)).collect();
        }
    }
    Vec::new()
}

/// Lists the overlaps that are reported, and those of loops whose rounds can be empty.
fn wanted(analysis: &Analysis) -> Vec<Overlap> {
    let rule_of = |node| analysis.grammar().rule_of(node);
    let empty_loops = nullable_repetitions(analysis.grammar(), &analysis.sets)
        .filter(|&node| analysis.is_in_complete_parser_rule(node))
        .filter(|&node| !analysis.allows(Code::NullableRepetition, rule_of(node)))
        .filter_map(|node| analysis.predictor().overlap(node));
    let reported = first_plus_overlap::find(analysis)
        .filter(|overlap| !analysis.allows(Code::FirstPlusOverlap, rule_of(overlap.decision)));
    let all = empty_loops.chain(reported.cloned());
    all.filter(|overlap| analysis.check_reachable_by_rewrites(overlap.decision).is_ok()).collect()
}

/// Keeps the candidates that leave fewer conflicts, each on top of those before it.
fn helpful<'c>(analysis: &Analysis, candidates: &'c [Candidate]) -> Vec<&'c Candidate> {
    let at_once = (candidates.len() * analysis.grammar().nodes().len()).div_ceil(MAX_NODES_CHECKED);
    let mut pending = Vec::from_iter(candidates.chunks(at_once.max(1)).rev());
    let (mut draft, mut kept) = (analysis.draft(), Vec::new());
    let mut conflicts = analysis.conflict_count();
    while let Some(some) = pending.pop() {
        let mut tried: Draft = draft.clone();
        let is_applied = some.iter().all(|it| tried.attempt(|draft| it.removal.apply(draft)).is_ok());
        let left = analysis.conflicts_after(tried.clone());
        if is_applied && left.len() + some.len() <= conflicts && some.iter().all(|it| it.removal.pays(&left))
        {
            (draft, conflicts) = (tried, left.len());
            kept.extend(some);
        } else if some.len() > 1 {
            pending.extend(some.chunks(some.len().div_ceil(2)).rev());
        }
    }
    kept
}

fn job<'f>(analysis: &'f Analysis, remover: &Rc<OverlapRemover<'f>>, candidate: &Candidate) -> Job<'f> {
    let (remover, overlap, removal) =
        (Rc::clone(remover), candidate.overlap.clone(), candidate.removal.clone());
    let rule = analysis.quote_rule(analysis.grammar().rule_of(overlap.decision));
    Job {
        verb: ("remove the overlap", "removed the overlap"),
        subject: format!(
            "on {} in {rule}{}",
            analysis.quote_lookaheads(&overlap.lookaheads),
            analysis.describe_removal(&overlap, &removal)
        ),
        rewrite: Box::new(move |draft| {
            if draft.form == analysis.reading.form() {
                return removal.apply(draft);
            }
            // The file cannot take new brackets after all.
            let plain = remover.removals(&[&overlap], draft.form, &mut Budget::new(STEPS_PER_OVERLAP));
            let is_apart =
                |other: &&Removal| other.involved().all(|rule| removal.involved().any(|it| it == rule));
            plain.iter().flatten().find(is_apart).map_or(Ok(()), |plain| plain.apply(draft))
        }),
    }
}
