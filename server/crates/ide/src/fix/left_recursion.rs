//! Chooses how left recursion is removed, by the notation and the target.

use bnf_ls_analysis::{Analysis, Target};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{self, Draft, Operators, OrderedStep, Refusal};

use super::batch::Job;
use crate::operators::Bindings;

/// Removes all the left recursion of a set of rules that start with each other.
pub(crate) fn remove(analysis: &Analysis, draft: &mut Draft, component: &[RuleId]) -> Result<(), Refusal> {
    if !component.iter().any(|&rule| analysis.is_productive(rule)) {
        return Err(Refusal::NoBaseCase(component[0]));
    }
    if can_be_direct(analysis, component) {
        return rewrite::make_recursion_direct(draft, component).map(drop);
    }
    match textbook_steps(analysis, component) {
        Some(steps) => steps.into_iter().try_for_each(|step| step.apply(draft)),
        None => rewrite::remove_left_recursion(draft, component),
    }
}

/// Returns whether it is enough to make the recursion direct, which keeps the precedence of the alternatives.
pub(crate) fn can_be_direct(analysis: &Analysis, component: &[RuleId]) -> bool {
    analysis.target == Target::Antlr
        && analysis.reading.lexicon.rule(component[0]).is_none()
        && rewrite::make_recursion_direct(&mut analysis.draft(), component) == Ok(true)
}

fn textbook_steps(analysis: &Analysis, component: &[RuleId]) -> Option<Vec<OrderedStep>> {
    let is_exercise = analysis.reading.notation.is_for_exercises && !analysis.reading.form().loops;
    if is_exercise { rewrite::ordered_steps(&analysis.draft(), component) } else { None }
}

/// Makes the job that removes the recursion. Of the textbook's steps it takes only the first, so that each is shown.
pub(super) fn job<'f>(analysis: &'f Analysis, component: &'f [RuleId]) -> Job<'f> {
    let is_productive = component.iter().any(|&rule| analysis.is_productive(rule));
    match textbook_steps(analysis, component).filter(|_| is_productive).and_then(|it| it.first().copied()) {
        Some(step @ OrderedStep::Substitute { earlier, rule }) => Job {
            verb: ("substitute", "substituted"),
            subject: format!("{} into {}", analysis.quote_rule(earlier), analysis.quote_rule(rule)),
            rewrite: Box::new(move |draft| step.apply(draft)),
        },
        Some(step @ OrderedStep::RemoveDirect(rule)) => Job {
            verb: ("remove direct left recursion from", "removed direct left recursion from"),
            subject: analysis.quote_rule(rule),
            rewrite: Box::new(move |draft| step.apply(draft)),
        },
        None => Job {
            verb: if can_be_direct(analysis, component) {
                ("remove mutual left recursion from", "removed mutual left recursion from")
            } else {
                ("remove left recursion from", "removed left recursion from")
            },
            subject: analysis.quote_rules(component),
            rewrite: Box::new(move |draft| remove(analysis, draft, component)),
        },
    }
}

/// Makes the job that gives an ambiguous expression rule its precedence cascade. A tail rule would stay ambiguous.
pub(crate) fn cascade_job(analysis: &Analysis, rule: RuleId) -> Option<Job<'_>> {
    let operators = Operators::of(analysis.grammar(), rule)?;
    let job = cascade_job_with(analysis, Bindings::for_top_down(analysis, &operators), operators);
    let mut draft = analysis.draft();
    (job.rewrite)(&mut draft).ok()?;
    analysis.check(draft).ok().map(|()| job)
}

/// Makes the job that writes a cascade with these bindings.
pub(super) fn cascade_job_with(analysis: &Analysis, bindings: Bindings, operators: Operators) -> Job<'_> {
    Job {
        verb: ("turn", "turned"),
        subject: format!(
            "{} into a precedence cascade ({})",
            analysis.quote_rule(operators.rule),
            bindings.how
        ),
        rewrite: Box::new(move |draft| rewrite::cascade(draft, &operators, &bindings.precedence())),
    }
}
