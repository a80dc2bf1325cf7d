//! The second speed: what takes a search is added to the findings that the sets give at once.

use bnf_ls_grammar::{Budget, Stop};

use crate::facts::Facts;
use crate::{Diagnostic, explain};

/// Searches that fit in this take about a millisecond, so an editor need not show the findings twice.
const STEPS_AT_ONCE: usize = 40_000;
/// Past this, the findings that are left go without their examples.
const STEPS_FOR_EXAMPLES: usize = 100_000_000;

/// `None` if that would delay the findings.
pub(crate) fn at_once(facts: &Facts, findings: &[Diagnostic]) -> Option<Vec<Diagnostic>> {
    let mut budget = Budget::new(STEPS_AT_ONCE);
    let mut findings = findings.to_vec();
    explain::explain_overlaps(facts, &mut findings, &mut budget).ok()?;
    Some(findings)
}

/// `None` if it was stopped.
pub(crate) fn in_full(facts: &Facts, findings: &[Diagnostic], stop: Stop) -> Option<Vec<Diagnostic>> {
    let mut findings = findings.to_vec();
    explain::explain_overlaps(facts, &mut findings, &mut Budget::with_stop(STEPS_FOR_EXAMPLES, stop)).ok();
    (!stop()).then_some(findings)
}
