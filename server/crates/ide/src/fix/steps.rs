//! Defines the steps of `fix`. Each step lists the jobs of one kind of rewrite that a grammar needs.

use std::collections::BTreeMap;

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::rewrite::{self, Draft, Refusal};
use bnf_ls_grammar::{NodeId, RuleId};

use super::batch::Job;
use crate::diagnostics::{common_prefix, duplicate_alternative, first_plus_overlap, left_recursion};

type Step = for<'f> fn(&'f Analysis) -> Vec<Job<'f>>;

/// Lists the steps in order. Each can leave work for those after it.
pub(super) const STEPS: &[Step] =
    &[remove_left_recursion, remove_duplicates, left_factor, factor_hidden_prefixes];

/// Returns whether `fix` will remove left recursion, which makes the parse tree of `a - b - c` lean right.
pub(crate) fn changes_leaning(analysis: &Analysis) -> bool {
    unwanted_recursion(analysis).any(|component| !left_recursion::is_only_a_cycle(analysis, component))
}

/// Lists the sets of left-recursive rules that neither the target nor a directive accepts.
fn unwanted_recursion(analysis: &Analysis) -> impl Iterator<Item = &Vec<RuleId>> {
    analysis.left_recursion().components().iter().filter(|component| {
        component.iter().any(|&rule| analysis.reading.is_own(rule))
            && !left_recursion::target_accepts(analysis, component)
            && !is_allowed(analysis, component)
    })
}

fn remove_left_recursion(analysis: &Analysis) -> Vec<Job<'_>> {
    unwanted_recursion(analysis).map(|component| left_recursion_job(analysis, component)).collect()
}

/// Makes the job that removes the left recursion from a set of rules that start with each other.
pub(super) fn left_recursion_job<'f>(analysis: &'f Analysis, component: &'f [RuleId]) -> Job<'f> {
    Job {
        verb: ("remove left recursion from", "removed left recursion from"),
        subject: analysis.quote_rules(component),
        rewrite: Box::new(move |draft| {
            if !component.iter().any(|&rule| analysis.is_productive(rule)) {
                return Err(Refusal::NoBaseCase(component[0]));
            }
            rewrite::remove_left_recursion(draft, component)
        }),
    }
}

/// Returns whether a directive allows the recursion. A component's rules change together, so one `allow` keeps all.
fn is_allowed(analysis: &Analysis, component: &[RuleId]) -> bool {
    let allows = |code| component.iter().any(|&rule| analysis.allows(code, rule));
    allows(Code::LeftRecursion)
        || allows(Code::Cycle) && component.iter().any(|&rule| analysis.cycles().holds(rule))
}

fn remove_duplicates(analysis: &Analysis) -> Vec<Job<'_>> {
    let verb = ("remove duplicate alternatives from", "removed duplicate alternatives from");
    let duplicates = duplicate_alternative::find(analysis);
    job_for_each_rule(analysis, Code::DuplicateAlternative, verb, duplicates, |analysis, draft, rule, _| {
        rewrite::remove_alternatives(draft, rule, |it| analysis.duplicates().contains_key(&it))
    })
}

fn left_factor(analysis: &Analysis) -> Vec<Job<'_>> {
    if !wants_factoring(analysis) {
        return Vec::new();
    }
    let prefixes = common_prefix::find(analysis).map(|prefix| prefix.alternatives[0]);
    let verb = ("left-factor", "left-factored");
    job_for_each_rule(analysis, Code::CommonPrefix, verb, prefixes, |analysis, draft, rule, _| {
        rewrite::left_factor_rule(draft, rule, analysis.left_recursion())
    })
}

fn factor_hidden_prefixes(analysis: &Analysis) -> Vec<Job<'_>> {
    if !wants_factoring(analysis) {
        return Vec::new();
    }
    let at_choices = first_plus_overlap::find(analysis)
        .filter(|overlap| first_plus_overlap::is_at_choice(analysis, overlap));
    let choices = at_choices.map(|overlap| overlap.decision).filter(|&choice| {
        analysis.check_reachable_by_rewrites(choice).is_ok()
            && !analysis.allows(Code::FirstPlusOverlap, analysis.grammar().rule_of(choice))
    });
    // Inlining makes a grammar longer, so it has to pay. One choice may lie inside another, so each rule has one
    // rewritten, and the rest wait for the next pass.
    let improving = rewrite::improving_places(&analysis.draft(), choices, |draft, choice| {
        factor_hidden(analysis, draft, choice)
    });
    let verb = ("factor a hidden prefix in", "factored a hidden prefix in");
    job_for_each_rule(analysis, Code::FirstPlusOverlap, verb, improving, |analysis, draft, _, choices| {
        factor_hidden(analysis, draft, choices[0])
    })
}

fn factor_hidden(analysis: &Analysis, draft: &mut Draft, choice: NodeId) -> Result<(), Refusal> {
    rewrite::factor_hidden_prefixes(draft, &analysis.alphabet, analysis.left_recursion(), choice).map(drop)
}

/// Returns whether `fix` factors prefixes. A top-down parser with more lookahead does not need that, and for any other
/// target, to ask for `fix` is to ask for LL(1).
pub(crate) fn wants_factoring(analysis: &Analysis) -> bool {
    analysis.target.reports(Code::CommonPrefix) || !analysis.target.is_top_down()
}

/// Makes a job for each rule that holds one of `places` and does not allow `code`. `rewrite` gets the rule's places.
fn job_for_each_rule<'f>(
    analysis: &'f Analysis,
    code: Code,
    verb: (&'static str, &'static str),
    places: impl IntoIterator<Item = NodeId>,
    rewrite: fn(&Analysis, &mut Draft, RuleId, &[NodeId]) -> Result<(), Refusal>,
) -> Vec<Job<'f>> {
    let mut by_rule: BTreeMap<RuleId, Vec<NodeId>> = BTreeMap::new();
    for place in places.into_iter().filter(|&place| analysis.check_reachable_by_rewrites(place).is_ok()) {
        by_rule.entry(analysis.grammar().rule_of(place)).or_default().push(place);
    }
    by_rule.retain(|&rule, _| !analysis.allows(code, rule));
    let job = |(rule, places): (RuleId, Vec<NodeId>)| Job {
        verb,
        subject: analysis.quote_rule(rule),
        rewrite: Box::new(move |draft| rewrite(analysis, draft, rule, &places)),
    };
    by_rule.into_iter().map(job).collect()
}
