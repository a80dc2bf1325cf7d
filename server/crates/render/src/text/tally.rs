//! Counts diagnostics for a summary line.

use std::collections::BTreeMap;
use std::fmt;

use bnf_ls_analysis::Severity;
use bnf_ls_analysis::text::counted;
use bnf_ls_ide::Diagnostic;

/// The number of diagnostics of each severity.
#[derive(Default)]
pub struct Tally(BTreeMap<Severity, usize>);

impl Tally {
    pub fn of(diagnostics: &[Diagnostic]) -> Self {
        let mut tally = Self::default();
        for diagnostic in diagnostics {
            *tally.0.entry(diagnostic.severity).or_default() += 1;
        }
        tally
    }

    pub fn add(&mut self, other: &Self) {
        for (&severity, count) in &other.0 {
            *self.0.entry(severity).or_default() += count;
        }
    }

    pub fn has_warning_or_error(&self) -> bool {
        self.0.keys().any(|&severity| severity <= Severity::Warning)
    }
}

/// Writes "1 error, 2 warnings", or "no problems".
impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let noun =
            |severity: Severity| if severity == Severity::Information { "note" } else { severity.name() };
        let counts: Vec<String> =
            self.0.iter().map(|(&severity, &count)| counted(count, noun(severity))).collect();
        formatter.write_str(&if counts.is_empty() { "no problems".to_owned() } else { counts.join(", ") })
    }
}
