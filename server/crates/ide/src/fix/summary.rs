//! Summarises what `fix` left, in few enough words for an editor's message.

use bnf_ls_analysis::Severity;

use super::Fixed;

/// The summary quotes no more lines of one kind than this. The editor's list of problems has the rest.
const MAX_QUOTED_LINES: usize = 3;

impl Fixed {
    /// Says on one line what remains and why.
    pub fn summary(&self) -> String {
        let problems =
            self.remaining.iter().filter(|it| matches!(it.severity, Severity::Error | Severity::Warning));
        let problems = Vec::from_iter(problems.map(|problem| problem.message.as_str()));
        let mut summary = match problems.len() {
            0 => "No problems remain.".to_owned(),
            1 => format!("1 problem remains: {}.", problems[0]),
            count => format!("{count} problems remain: {}.", first_few(&problems)),
        };
        if !self.refusals.is_empty() {
            let refusals = Vec::from_iter(self.refusals.iter().map(String::as_str));
            summary += &format!(" Not done: {}.", first_few(&refusals));
        } else if !problems.is_empty() {
            summary += " No readable rewrite helps there.";
        }
        summary
    }
}

fn first_few(lines: &[&str]) -> String {
    let quoted = lines[..lines.len().min(MAX_QUOTED_LINES)].join("; ");
    match lines.len().saturating_sub(MAX_QUOTED_LINES) {
        0 => quoted,
        more => format!("{quoted}; and {more} more"),
    }
}
