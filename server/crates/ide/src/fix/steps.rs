//! Defines the steps of `fix`. Each step lists the jobs of one kind of rewrite that a grammar needs.

use std::collections::BTreeSet;
use std::rc::Rc;

use bnf_ls_analysis::text::list;
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::rewrite::{self, Draft, Foldable, Refusal};
use bnf_ls_grammar::{NodeId, RuleId};

use rustc_hash::FxHashSet;

use super::batch::Job;

use super::{left_recursion as recursion, overlaps};
use crate::diagnostics::{common_prefix, duplicate_alternative, left_recursion};

type Step = for<'f> fn(&'f Analysis) -> Vec<Job<'f>>;

/// Lists the steps in order. Each is repeated until it changes nothing, and can leave work for those after it.
pub(super) const STEPS: &[Step] = &[
    cascade,
    fold_copies,
    factor_bases,
    remove_left_recursion,
    remove_duplicates,
    left_factor,
    merge_helpers,
    remove_overlaps,
];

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

fn cascade(analysis: &Analysis) -> Vec<Job<'_>> {
    let components = unwanted_recursion(analysis).filter(|it| !recursion::can_be_direct(analysis, it));
    // The rules of a component may hold each other's operators, so each pass takes one.
    let job = |component: &Vec<RuleId>| {
        let mut rules =
            component.iter().filter(|&&it| analysis.is_in_complete_parser_rule(analysis.grammar().body(it)));
        rules.find_map(|&rule| recursion::cascade_job(analysis, rule))
    };
    components.filter_map(job).collect()
}

/// Writes a rule's name where alternatives with a common prefix spell that rule out, so that no new rule is needed.
fn fold_copies(analysis: &Analysis) -> Vec<Job<'_>> {
    let prefixes = Vec::from_iter(common_prefix::find(analysis).map(|prefix| prefix.alternatives[0]));
    if prefixes.is_empty() || !wants_factoring(analysis) {
        return Vec::new();
    }
    let foldable = Rc::new(Foldable::new(analysis.grammar(), |rule| is_reusable(analysis, rule)));
    let verb = ("reuse a rule in", "reused a rule for alternatives that spelled it out in");
    job_for_each_rule(analysis, Code::CommonPrefix, verb, prefixes, move |draft, rule| {
        foldable.fold(draft, rule)
    })
}

/// Returns whether a rule may get new uses. One with an action would run it there.
fn is_reusable(analysis: &Analysis, rule: RuleId) -> bool {
    analysis.is_complete(rule) && !analysis.reading.must_keep(rule) && !analysis.left_recursion().holds(rule)
}

/// Factors a rule before its direct recursion is removed, so that the tail is not copied, and its name comes last.
fn factor_bases(analysis: &Analysis) -> Vec<Job<'_>> {
    let recursive =
        FxHashSet::from_iter(unwanted_recursion(analysis).filter(|it| it.len() == 1).map(|it| it[0]));
    factoring_jobs(analysis, |rule| recursive.contains(&rule))
}

fn remove_left_recursion(analysis: &Analysis) -> Vec<Job<'_>> {
    unwanted_recursion(analysis).map(|component| recursion::job(analysis, component)).collect()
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
    job_for_each_rule(analysis, Code::DuplicateAlternative, verb, duplicates, |draft, rule| {
        rewrite::remove_alternatives(draft, rule, |it| analysis.duplicates().contains_key(&it))
    })
}

fn left_factor(analysis: &Analysis) -> Vec<Job<'_>> {
    factoring_jobs(analysis, |_| true)
}

fn factoring_jobs(analysis: &Analysis, is_chosen: impl Fn(RuleId) -> bool) -> Vec<Job<'_>> {
    if !wants_factoring(analysis) {
        return Vec::new();
    }
    let prefixes = common_prefix::find(analysis).map(|prefix| prefix.alternatives[0]);
    let prefixes = prefixes.filter(|&first| is_chosen(analysis.grammar().rule_of(first)));
    let verb = ("left-factor", "left-factored");
    job_for_each_rule(analysis, Code::CommonPrefix, verb, prefixes, |draft, rule| {
        rewrite::left_factor_rule(draft, rule, analysis.left_recursion())
    })
}

/// Replaces the rules that earlier steps added with equal ones, so that a remainder that recurs is written once.
fn merge_helpers(analysis: &Analysis) -> Vec<Job<'_>> {
    let helpers = Vec::from_iter(analysis.grammar().rules().filter(|&rule| analysis.is_helper(rule)));
    if helpers.is_empty() {
        return Vec::new();
    }
    let equals = rewrite::redundant_helpers(&analysis.draft(), &helpers, |rule| is_reusable(analysis, rule));
    let pair =
        |(&helper, &equal)| format!("{} with {}", analysis.quote_rule(helper), analysis.quote_rule(equal));
    vec![Job {
        verb: ("replace", "replaced"),
        subject: format!("{}, which is equal", list(equals.iter().map(pair))),
        rewrite: Box::new(move |draft| rewrite::replace_rules(draft, &equals)),
    }]
}

fn remove_overlaps(analysis: &Analysis) -> Vec<Job<'_>> {
    if wants_factoring(analysis) { overlaps::jobs(analysis) } else { Vec::new() }
}

/// Returns whether `fix` factors prefixes. A top-down parser with more lookahead does not need that, and for any other
/// target, to ask for `fix` is to ask for LL(1).
pub(crate) fn wants_factoring(analysis: &Analysis) -> bool {
    analysis.target.reports(Code::CommonPrefix) || !analysis.target.is_top_down()
}

/// Makes a job for each rule that holds one of `places` and does not allow `code`.
fn job_for_each_rule<'f>(
    analysis: &'f Analysis,
    code: Code,
    verb: (&'static str, &'static str),
    places: impl IntoIterator<Item = NodeId>,
    rewrite: impl Fn(&mut Draft, RuleId) -> Result<(), Refusal> + Clone + 'f,
) -> Vec<Job<'f>> {
    let places = places.into_iter().filter(|&place| analysis.check_reachable_by_rewrites(place).is_ok());
    let rules = BTreeSet::from_iter(places.map(|place| analysis.grammar().rule_of(place)));
    let job = |rule: RuleId| {
        let rewrite = rewrite.clone();
        Job { verb, subject: analysis.quote_rule(rule), rewrite: Box::new(move |draft| rewrite(draft, rule)) }
    };
    rules.into_iter().filter(|&rule| !analysis.allows(code, rule)).map(job).collect()
}
