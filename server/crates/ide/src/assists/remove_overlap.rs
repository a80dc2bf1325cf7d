//! Removes an overlap, by putting the decision off until one token can make it.
//!
//! It factors a prefix that lies behind the names of rules, or inside an option or a loop. Only the rules that hide it
//! are inlined, and one that is then unused goes.
//!
//! Before:
//! ```bnf
//! line → set | jump | key colon
//! set → key eq val
//! jump → go key
//! ```
//!
//! After:
//! ```bnf
//! line → key line' | jump
//! line' → eq val | colon
//! jump → go key
//! ```
//!
//! It lets a loop or a rule take in what follows it, as for a trailing separator.
//!
//! Before:
//! ```bnf
//! items = "x" ‸{ "," "x" } [ "," ] .
//! ```
//!
//! After:
//! ```bnf
//! items = "x" [ "," [ items ] ] .
//! ```
//!
//! It keeps one way to be empty.
//!
//! Before:
//! ```bnf
//! line = "say" ‸[ { "word" } ] "end" .
//! ```
//!
//! After:
//! ```bnf
//! line = "say" { "word" } "end" .
//! ```
//!
//! It is offered only if the overlap goes, the grammar has fewer conflicts afterwards, and the result
//! [stays readable](fixing.md#limits). Otherwise it is disabled, and names the cause of the overlap.

use std::cell::LazyCell;

use bnf_ls_analysis::{Allows, Analysis, Code};
use bnf_ls_grammar::Budget;
use bnf_ls_grammar::ll::{Overlap, nullable_repetitions};
use bnf_ls_grammar::rewrite::Obstacle;
use bnf_ls_syntax::Span;

use super::{AssistKind, AssistName, Assists, Context, Offer};
use crate::diagnostics::{first_plus_overlap, overlap_groups};
use crate::{OverlapCause, search};

/// Each search may analyse the whole grammar again, and an editor asks at every move of the cursor. So in a grammar of
/// more nodes than this, only a finding under the cursor gets one.
const MAX_NODES_SEARCHED_FREELY: usize = 2_000;
const MAX_SEARCHES: usize = 6;

pub(super) fn remove_overlap<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    if !context.kinds.iter().any(|kind| matches!(kind, AssistKind::QuickFix | AssistKind::Refactor)) {
        return;
    }
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let empty_loops = nullable_repetitions(grammar, &analysis.sets)
        .filter(|&node| context.selects_rule_of(node) && analysis.is_in_complete_parser_rule(node))
        .filter_map(|node| analysis.predictor().overlap(node));
    let empty_loops = Vec::from_iter(empty_loops);
    let mut findings = Vec::from_iter(
        empty_loops
            .iter()
            .map(|it| (vec![it], (Code::NullableRepetition, analysis.reading.span(it.decision)))),
    );
    findings.extend(selected_groups(context).into_iter().map(|group| {
        let span = first_plus_overlap::span(analysis, group[0]);
        (group, (Code::FirstPlusOverlap, span))
    }));
    findings.retain(|(overlaps, _)| !analysis.reading.is_copy(overlaps[0].decision));
    let is_small = grammar.nodes().len() <= MAX_NODES_SEARCHED_FREELY;
    findings.retain(|(_, (_, span))| is_small || span.touches(context.selection));
    findings.sort_by_key(|(_, (_, span))| !span.touches(context.selection));

    let [heeding, ignoring] = [Allows::Heeded, Allows::Ignored]
        .map(|allows| LazyCell::new(move || analysis.overlap_remover(allows)));
    for (overlaps, finding) in findings.into_iter().take(MAX_SEARCHES) {
        let (decision, rule) = (overlaps[0].decision, grammar.rule_of(overlaps[0].decision));
        let offer = |how: &str| {
            let title = format!("{}{how}", title(analysis, overlaps[0], finding.0));
            Offer::new(AssistName::RemoveOverlap, decision, title).fixing(analysis, rule, finding)
        };
        let remover = if analysis.allows(finding.0, rule) { &ignoring } else { &heeding };
        match analysis.remove_overlaps(remover, &overlaps, &mut Budget::new(usize::MAX)) {
            Ok(removal) => {
                let offer = offer(&analysis.describe_removal(overlaps[0], &removal)).preferred();
                assists.add_rewrite(offer, move |draft| {
                    analysis.check_reachable_by_rewrites(decision)?;
                    removal.apply(draft)
                });
            }
            Err(obstacle) if context.is_reported(finding) => {
                assists.add_disabled(offer(""), reason(context, &overlaps, finding, obstacle));
            }
            Err(_) => {}
        }
    }
}

/// Lists the overlaps of each diagnostic that concerns a selected rule, and each allowed overlap there by itself.
fn selected_groups<'a>(context: &Context<'a>) -> Vec<Vec<&'a Overlap>> {
    let analysis = context.analysis;
    let is_selected = |overlap: &&Overlap| context.selects_rule_of(overlap.decision);
    let mut selected = first_plus_overlap::find(analysis).filter(is_selected).peekable();
    if selected.peek().is_none() {
        return Vec::new();
    }
    let allowed = selected
        .filter(|it| analysis.allows(Code::FirstPlusOverlap, analysis.grammar().rule_of(it.decision)));
    let groups = overlap_groups::find(analysis).into_iter().map(|group| group.overlaps);
    groups.filter(|group| group.iter().any(is_selected)).chain(allowed.map(|overlap| vec![overlap])).collect()
}

fn title(analysis: &Analysis, overlap: &Overlap, code: Code) -> String {
    let rule = analysis.quote_rule(analysis.grammar().rule_of(overlap.decision));
    if code == Code::NullableRepetition {
        return format!("Keep the loop in {rule} from repeating nothing");
    }
    format!("Remove the overlap on {} in {rule}", analysis.quote_lookaheads(&overlap.lookaheads))
}

/// Says why no rewrite is offered: what causes the overlap, and what the search for one met.
fn reason(context: &Context, overlaps: &[&Overlap], finding: (Code, Span), obstacle: Obstacle) -> String {
    let analysis = context.analysis;
    let outcome = match obstacle {
        Obstacle::LeftRecursion(rule) => {
            format!("remove the left recursion from {} first", analysis.quote_rule(rule))
        }
        Obstacle::Unreadable => "a rewrite would copy or dissolve too much of the grammar".to_owned(),
        Obstacle::Stuck | Obstacle::Budget => "no rewrite was found".to_owned(),
    };
    if finding.0 == Code::NullableRepetition {
        return outcome;
    }
    let diagnostics = context.file.diagnostics_so_far();
    let known =
        diagnostics.iter().find(|it| it.subject == Some(overlaps[0].decision) && it.code == finding.0);
    let cause =
        known.and_then(|diagnostic| diagnostic.cause).unwrap_or_else(|| search::cause_of(analysis, overlaps));
    let proof = known.and_then(|it| it.ambiguity.as_deref()).filter(|_| cause == OverlapCause::Ambiguous);
    format!(
        "{}{}; {outcome}",
        cause.phrase(),
        proof.map(|it| format!(": {}", it.statement)).unwrap_or_default()
    )
}
