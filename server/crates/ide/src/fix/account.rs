//! What `fix` left, in few enough words for an editor's message.

use bnf_ls_analysis::Severity;

use super::Fixed;

/// The Problems list has the other findings.
const MAX_TOLD: usize = 3;

impl Fixed {
    /// What remains and why, on one line.
    pub fn account(&self) -> String {
        let problems =
            self.remaining.iter().filter(|it| matches!(it.severity, Severity::Error | Severity::Warning));
        let problems = Vec::from_iter(problems.map(|problem| problem.message.as_str()));
        let mut account = match problems.len() {
            0 => "No problems remain.".to_owned(),
            1 => format!("1 problem remains: {}.", problems[0]),
            count => format!("{count} problems remain: {}.", first_few(&problems)),
        };
        if !self.refusals.is_empty() {
            let refusals = Vec::from_iter(self.refusals.iter().map(String::as_str));
            account += &format!(" Not done: {}.", first_few(&refusals));
        } else if !problems.is_empty() {
            account += " Neither removing left recursion nor factoring helps there.";
        }
        account
    }
}

fn first_few(lines: &[&str]) -> String {
    let told = lines[..lines.len().min(MAX_TOLD)].join("; ");
    match lines.len().saturating_sub(MAX_TOLD) {
        0 => told,
        more => format!("{told}; and {more} more"),
    }
}
