//! Adds what takes a search to the diagnostics that the sets give at once: examples, LR conflicts, ambiguities and
//! shadowed tokens.

mod conflicts;
mod overlap_causes;
mod overlaps;
mod removals;

use bnf_ls_analysis::{Analysis, TableError};
use bnf_ls_grammar::{Budget, Stop};

pub(crate) use self::overlap_causes::cause_of;
use crate::diagnostics::ambiguous::ambiguous;
use crate::diagnostics::shadowed_token::shadowed_token;
use crate::diagnostics::{self, Diagnostic, conflict};

/// Searches that fit in this take about a millisecond, so an editor need not show the findings twice.
const STEPS_AT_ONCE: usize = 40_000;
/// Past this, the findings that are left go without their examples.
const STEPS_FOR_EXAMPLES: usize = 100_000_000;
/// Past this, the tokens that are left are not tested for being shadowed.
const STEPS_FOR_TOKENS: usize = 30_000_000;
/// Formatting or copying one finding is charged as this many steps.
const STEPS_PER_FINDING: usize = 50;

/// Runs all searches within a small budget. Returns `None` if they need more, which would delay the findings.
pub(crate) fn at_once(
    analysis: &Analysis,
    findings: &[Diagnostic],
    max_per_code: Option<usize>,
) -> Option<Vec<Diagnostic>> {
    let mut budget = Budget::new(STEPS_AT_ONCE);
    budget.spend(findings.len() * STEPS_PER_FINDING).ok()?;
    // A large grammar fails here, before its findings are copied.
    if overlaps::steps_to_prepare(analysis, findings) >= budget.left() {
        return None;
    }
    let mut findings = findings.to_vec();
    overlaps::explain_overlaps(analysis, &mut findings, &mut budget).ok()?;
    if let Some(class) = conflict::class(analysis) {
        let table = analysis.table_within(class, &mut budget)?;
        budget.spend(table.conflicts.len() * STEPS_PER_FINDING).ok()?;
        let mut conflicts = diagnostics::of_conflicts(analysis, table, max_per_code);
        conflicts::explain_conflicts(analysis, table, &mut conflicts, &mut budget).ok()?;
        add(&mut findings, conflicts);
    }
    ambiguous(analysis, &mut findings, max_per_code, &mut budget).ok()?;
    add(&mut findings, shadowed_token(analysis, max_per_code, &mut budget));
    (!budget.is_exhausted()).then_some(findings)
}

/// Runs all searches within their full budgets. Returns `None` if `stop` ends them first.
pub(crate) fn in_full(
    analysis: &Analysis,
    findings: &[Diagnostic],
    max_per_code: Option<usize>,
    stop: Stop,
) -> Option<Vec<Diagnostic>> {
    let mut findings = findings.to_vec();
    overlaps::explain_overlaps(analysis, &mut findings, &mut Budget::with_stop(STEPS_FOR_EXAMPLES, stop))
        .ok();
    match conflict::class(analysis).map(|class| analysis.table(class, stop)) {
        Some(Ok(table)) => {
            let mut conflicts = diagnostics::of_conflicts(analysis, table, max_per_code);
            let mut budget = Budget::with_stop(STEPS_FOR_EXAMPLES, stop);
            conflicts::explain_conflicts(analysis, table, &mut conflicts, &mut budget).ok();
            add(&mut findings, conflicts);
        }
        Some(Err(TableError::TooLarge)) => add(&mut findings, conflict::too_large(analysis)),
        Some(Err(TableError::Stopped)) | None => {}
    }
    ambiguous(analysis, &mut findings, max_per_code, &mut Budget::with_stop(usize::MAX, stop)).ok()?;
    add(
        &mut findings,
        shadowed_token(analysis, max_per_code, &mut Budget::with_stop(STEPS_FOR_TOKENS, stop)),
    );
    (!stop()).then_some(findings)
}

fn add(findings: &mut Vec<Diagnostic>, more: impl IntoIterator<Item = Diagnostic>) {
    findings.extend(more);
    findings.sort_by_key(|finding| (finding.span.start, finding.code));
}
