//! The kinds of rewrite that `fix` makes, each as the jobs that a grammar has for it.

use std::collections::BTreeMap;

use bnf_ls_grammar::rewrite::{self, Draft, Refusal};
use bnf_ls_grammar::{NodeId, RuleId};

use super::batch::Job;
use crate::Code;
use crate::diagnostics::{common_prefix, duplicate_alternative, first_plus_overlap, left_recursion};
use crate::facts::Facts;

type Step = for<'f> fn(&'f Facts) -> Vec<Job<'f>>;

/// Each can leave work for those after it.
pub(super) const STEPS: &[Step] =
    &[remove_left_recursion, remove_duplicates, left_factor, factor_hidden_prefixes];

/// Whether trees that lean left will lose that shape.
pub(crate) fn changes_leaning(facts: &Facts) -> bool {
    unwanted_recursion(facts).any(|component| !left_recursion::is_only_a_cycle(facts, component))
}

fn unwanted_recursion(facts: &Facts) -> impl Iterator<Item = &Vec<RuleId>> {
    facts.left_recursion().components().iter().filter(|component| {
        component.iter().any(|&rule| facts.reading.is_own(rule))
            && !left_recursion::target_accepts(facts, component)
            && !is_allowed(facts, component)
    })
}

fn remove_left_recursion(facts: &Facts) -> Vec<Job<'_>> {
    unwanted_recursion(facts)
        .map(|component| Job {
            verb: ("remove left recursion from", "removed left recursion from"),
            subject: facts.quote_rules(component),
            rewrite: Box::new(move |draft| match component.iter().any(|&rule| facts.finishes(rule)) {
                true => rewrite::remove_left_recursion(draft, component),
                false => Err(Refusal::NoBaseCase(component[0])),
            }),
        })
        .collect()
}

/// The rules of a component change together, so one `allow` keeps them all.
fn is_allowed(facts: &Facts, component: &[RuleId]) -> bool {
    let allows = |code| component.iter().any(|&rule| facts.allows(code, rule));
    allows(Code::LeftRecursion)
        || allows(Code::Cycle) && component.iter().any(|&rule| facts.cycles().holds(rule))
}

fn remove_duplicates(facts: &Facts) -> Vec<Job<'_>> {
    let verb = ("remove duplicate alternatives from", "removed duplicate alternatives from");
    job_for_each_rule(
        facts,
        Code::DuplicateAlternative,
        verb,
        duplicate_alternative::find(facts),
        |facts, draft, rule, _| {
            rewrite::remove_alternatives(draft, rule, |alternative| {
                facts.duplicates().contains_key(&alternative)
            })
        },
    )
}

fn left_factor(facts: &Facts) -> Vec<Job<'_>> {
    if !wants_factoring(facts) {
        return Vec::new();
    }
    let prefixes = common_prefix::find(facts).map(|prefix| prefix.alternatives[0]);
    job_for_each_rule(
        facts,
        Code::CommonPrefix,
        ("left-factor", "left-factored"),
        prefixes,
        |facts, draft, rule, _| rewrite::left_factor_rule(draft, rule, facts.left_recursion()),
    )
}

fn factor_hidden_prefixes(facts: &Facts) -> Vec<Job<'_>> {
    if !wants_factoring(facts) {
        return Vec::new();
    }
    let at_choices =
        first_plus_overlap::find(facts).filter(|overlap| first_plus_overlap::is_at_choice(facts, overlap));
    let choices = at_choices.map(|overlap| overlap.decision).filter(|&choice| {
        facts.check_reachable_by_rewrites(choice).is_ok()
            && !facts.allows(Code::FirstPlusOverlap, facts.grammar().rule_of(choice))
    });
    // Inlining makes a grammar longer, so it has to pay. One choice may lie inside another, so each rule has one
    // rewritten, and the rest wait for the next pass.
    let gainful =
        rewrite::gainful(&facts.draft(), choices, |draft, choice| factor_hidden(facts, draft, choice));
    let verb = ("factor a hidden prefix in", "factored a hidden prefix in");
    job_for_each_rule(facts, Code::FirstPlusOverlap, verb, gainful, |facts, draft, _, choices| {
        factor_hidden(facts, draft, choices[0])
    })
}

fn factor_hidden(facts: &Facts, draft: &mut Draft, choice: NodeId) -> Result<(), Refusal> {
    rewrite::factor_hidden_prefixes(draft, &facts.alphabet, facts.left_recursion(), choice).map(drop)
}

/// A top-down parser with more lookahead does not mind prefixes. For any other target, to ask for `fix` is to ask for LL(1).
pub(crate) fn wants_factoring(facts: &Facts) -> bool {
    facts.target.reports(Code::CommonPrefix) || !facts.target.is_top_down()
}

/// `rewrite` gets a rule and those of `places` that are in it. A rule that allows `code` gets no job.
fn job_for_each_rule<'f>(
    facts: &'f Facts,
    code: Code,
    verb: (&'static str, &'static str),
    places: impl IntoIterator<Item = NodeId>,
    rewrite: fn(&Facts, &mut Draft, RuleId, &[NodeId]) -> Result<(), Refusal>,
) -> Vec<Job<'f>> {
    let mut by_rule: BTreeMap<RuleId, Vec<NodeId>> = BTreeMap::new();
    for place in places.into_iter().filter(|&place| facts.check_reachable_by_rewrites(place).is_ok()) {
        by_rule.entry(facts.grammar().rule_of(place)).or_default().push(place);
    }
    by_rule.retain(|&rule, _| !facts.allows(code, rule));
    let job = |(rule, places): (RuleId, Vec<NodeId>)| Job {
        verb,
        subject: facts.quote_rule(rule),
        rewrite: Box::new(move |draft| rewrite(facts, draft, rule, &places)),
    };
    by_rule.into_iter().map(job).collect()
}
