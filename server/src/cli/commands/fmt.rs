//! `bnf-ls fmt`: lays the rules of files and folders out.

use std::path::{Path, PathBuf};

use bnf_ls_analysis::text::counted;
use bnf_ls_render::style::STRONG;
use bnf_ls_syntax::{Formatted, apply_edits};
use clap::Args;
use serde::Serialize;

use crate::cli::output::diff;
use crate::cli::{Format, GrammarFlags, Input, Status, each_grammar, terminal};
use crate::files::{self, Failure, Storage};

/// A note names no more rules than this.
const MAX_NAMED: usize = 5;

#[derive(Args)]
pub struct Fmt {
    /// Grammar files, folders to search for them, or `-` to format standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change no file; print a unified diff, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Default, Serialize)]
struct Outcome {
    path: String,
    changed: bool,
    /// The result for standard input.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
    broken: Vec<String>,
    refused: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip)]
    storage: Option<Storage>,
    #[serde(skip)]
    notice: Option<String>,
}

#[derive(Serialize)]
struct JsonFmt {
    files: Vec<Outcome>,
}

impl Fmt {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let outcomes = each_grammar("Formatting", &self.paths, |path| self.format_file(path));
        let changed = outcomes.iter().flatten().filter(|outcome| outcome.changed).count();
        let done = outcomes.iter().flatten().count();
        let status = match changed {
            _ if done < outcomes.len() => Status::Failure,
            1.. if self.check => Status::Findings,
            _ => Status::Success,
        };
        for outcome in &outcomes {
            match outcome {
                Ok(outcome) if self.format == Format::Text => outcome.print()?,
                Ok(_) => {}
                Err(failure) => terminal::print_failure(failure),
            }
        }
        if self.format == Format::Json {
            let files = outcomes.into_iter().map(|outcome| outcome.unwrap_or_else(Outcome::failed));
            terminal::print_json(&JsonFmt { files: files.collect() })?;
        } else if outcomes.iter().flatten().any(|outcome| outcome.text.is_none()) {
            let verb = if self.check { "Would change" } else { "Changed" };
            terminal::print_to_stderr(&format!(
                "{STRONG}{verb} {changed} of {}{STRONG:#}\n",
                counted(done, "file")
            ));
        }
        Ok(status)
    }

    fn format_file(&self, path: &Path) -> Result<Outcome, Failure> {
        let input = Input::open(path, &self.grammar)?;
        let Formatted { edits, broken, refused } = input.file.format(None, &|| false);
        let (text, changed) = (apply_edits(input.file.text(), &edits), !edits.is_empty());
        let is_filter = files::is_standard_input(path) && !self.check;
        if changed && !self.check && !is_filter {
            files::write(path, &text, input.storage)?;
        }
        Ok(Outcome {
            changed,
            diff: self.check.then(|| diff::of_changes_within_lines(&input, &text)),
            text: is_filter.then_some(text),
            broken,
            refused,
            error: None,
            storage: Some(input.storage),
            notice: input.encoding_notice(),
            path: input.name,
        })
    }
}

impl Outcome {
    fn failed(failure: Failure) -> Self {
        Self { path: failure.subject, error: Some(failure.message), ..Self::default() }
    }

    fn print(&self) -> Result<(), Failure> {
        let broken = listed(&self.broken).map(|rules| format!("left alone for a syntax error: {rules}"));
        let refused = listed(&self.refused)
            .map(|rules| format!("left alone, since the layout bears on the meaning: {rules}"));
        self.notice.iter().chain(&broken).chain(&refused).for_each(|note| terminal::note(&self.path, note));
        match (&self.diff, self.text.as_ref().zip(self.storage)) {
            (Some(diff), _) => terminal::print_verbatim(diff, diff::style_of),
            (_, Some((text, storage))) => {
                terminal::print_encoded(text, &files::encode(Path::new("-"), text, storage)?)
            }
            _ => Ok(()),
        }
    }
}

fn listed(rules: &[String]) -> Option<String> {
    let named: Vec<String> = rules.iter().take(MAX_NAMED).map(|rule| format!("`{rule}`")).collect();
    match rules.len() - named.len() {
        _ if rules.is_empty() => None,
        0 => Some(named.join(", ")),
        more => Some(format!("{} and {more} more", named.join(", "))),
    }
}
