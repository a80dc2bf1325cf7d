//! Removes left recursion of any kind, from all the rules that lead to each other.
//!
//! Where the notation has loops, a loop is offered first and a tail rule second. Every rule keeps its language, but
//! not its trees: what leaned left becomes a flat list, or leans right.
//!
//! Before:
//! ```bnf
//! sum → sum + number | number
//! ```
//!
//! After:
//! ```bnf
//! sum → number sum'
//! sum' → + number sum' | ε
//! ```
//!
//! Before, through another rule and in a notation with loops:
//! ```bnf
//! type = array | "int" | "(" { type } ")" .
//! array = type "[]" .
//! ```
//!
//! After:
//! ```bnf
//! type = ( "int" | "(" { type } ")" ) { "[]" } .
//! ```

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::RuleId;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{cycle, left_recursion};
use crate::fix;

pub(super) fn remove_left_recursion<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    let is_selected = |&&rule: &&RuleId| {
        context.selects(rule) && analysis.is_complete(rule) && analysis.is_productive(rule)
    };
    let components = analysis.left_recursion().components().iter();
    let selected = components.filter_map(|component| Some((*component.iter().find(is_selected)?, component)));
    for (rule, component) in selected.take(MAX_PER_HANDLER) {
        add_variants(assists, analysis, rule, component);
    }
}

/// Offers each way to remove one component's recursion. The first is the preferred one.
fn add_variants<'a>(
    assists: &mut Assists<'a>,
    analysis: &'a Analysis,
    rule: RuleId,
    component: &'a [RuleId],
) {
    const WITH_LOOP: (AssistName, &str, bool) =
        (AssistName::RemoveLeftRecursionWithLoop, " with a loop (trees become flat lists)", true);
    const WITH_TAIL: (AssistName, &str, bool) =
        (AssistName::RemoveLeftRecursion, " with a tail rule (trees will lean right)", false);
    let has_loops = analysis.reading.form().loops;
    let is_direct = fix::left_recursion::can_be_direct(analysis, component);
    // An expression rule would stay ambiguous, so its cascade comes first.
    let is_best =
        is_direct || component.iter().all(|&rule| fix::left_recursion::cascade_job(analysis, rule).is_none());
    let variants: &[_] = if is_direct {
        &[(
            AssistName::RemoveLeftRecursion,
            " by making it direct (the alternatives keep their precedence)",
            has_loops,
        )]
    } else if left_recursion::is_only_a_cycle(analysis, component) {
        &[(AssistName::RemoveLeftRecursion, "", has_loops)]
    } else if has_loops {
        &[WITH_LOOP, WITH_TAIL]
    } else {
        &[WITH_TAIL]
    };
    let finding = if left_recursion::is_reported(analysis, component) {
        Some((Code::LeftRecursion, left_recursion::span(analysis, rule)))
    } else {
        cycle::holds(analysis, rule).then(|| (Code::Cycle, cycle::span(analysis, rule)))
    };
    for (index, &(name, how, uses_loops)) in variants.iter().enumerate() {
        let title = format!("Remove left recursion from {}{how}", analysis.quote_rules(component));
        let offer = Offer::new(name, rule, title).fixing(analysis, rule, finding);
        assists.add_rewrite(if index == 0 && is_best { offer.preferred() } else { offer }, move |draft| {
            draft.form.loops = uses_loops;
            fix::left_recursion::remove(analysis, draft, component)
        });
    }
}
