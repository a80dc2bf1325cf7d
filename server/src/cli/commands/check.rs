//! `bnf-ls check`: the diagnostics of files and folders.

use std::path::{Path, PathBuf};

use bnf_ls_analysis::Target;
use bnf_ls_analysis::text::counted;
use bnf_ls_render::style::STRONG;
use bnf_ls_render::text::Tally;
use bnf_ls_render::text::snippet::{Detail, snippets};
use bnf_ls_syntax::Notation;
use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::Value;

use crate::cli::output::json::{self, JsonDiagnostic};
use crate::cli::output::{github, sarif};
use crate::cli::{GrammarFlags, Input, Status, each_grammar, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Check {
    /// Grammar files, folders to search for them, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Also print each related place, and the chains of reasons
    #[arg(short, long)]
    verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations in GitHub Actions
    Github,
}

/// Holds what is kept of a checked file, so that only a few analyses are in memory at a time.
struct Checked<Report> {
    name: String,
    notice: Option<String>,
    tally: Tally,
    report: Report,
}

type Outcome<Report> = Result<Checked<Report>, Failure>;

#[derive(Serialize)]
struct JsonCheck {
    files: Vec<JsonFile>,
}

#[derive(Serialize)]
struct JsonFile {
    path: String,
    notation: Option<&'static str>,
    target: Option<&'static str>,
    diagnostics: Vec<JsonDiagnostic>,
    /// Why the file could not be checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

impl Check {
    pub(super) fn run(self) -> Result<Status, Failure> {
        match self.format {
            Format::Text => {
                let detail = if self.verbose { Detail::Verbose } else { Detail::Brief };
                self.check(
                    |input| snippets(input.source_file(), input.file.diagnostics(), detail),
                    print_text,
                )
            }
            Format::Json => self.check(JsonFile::new, print_json),
            Format::Sarif => {
                self.check(|input| sarif::results(input.source_file(), input.file.diagnostics()), print_sarif)
            }
            Format::Github => self.check(
                |input| github::annotations(input.source_file(), input.file.diagnostics()),
                print_github,
            ),
        }
    }

    fn check<Report: Send>(
        &self,
        report: impl Fn(&Input) -> Report + Sync,
        print: fn(Vec<Outcome<Report>>) -> Result<(), Failure>,
    ) -> Result<Status, Failure> {
        let check_file = |path: &Path| {
            let input = Input::open(path, &self.grammar)?;
            let (notice, tally) = (input.encoding_notice(), Tally::of(input.file.diagnostics()));
            Ok(Checked { notice, tally, report: report(&input), name: input.name })
        };
        let outcomes = each_grammar("Checking", &self.paths, check_file);
        let status = outcomes.iter().map(status).max().unwrap_or(Status::Success);
        print(outcomes)?;
        Ok(status)
    }
}

fn status<Report>(outcome: &Outcome<Report>) -> Status {
    match outcome {
        Ok(checked) if checked.tally.has_warning_or_error() => Status::Findings,
        Ok(_) => Status::Success,
        Err(_) => Status::Failure,
    }
}

/// Prints on standard error a notice or a failure that is about the file rather than its grammar.
fn print_notice<Report>(outcome: &Outcome<Report>) {
    match outcome {
        Ok(Checked { name, notice: Some(notice), .. }) => terminal::note(name, notice),
        Ok(_) => {}
        Err(failure) => terminal::print_failure(failure),
    }
}

fn print_text(outcomes: Vec<Outcome<String>>) -> Result<(), Failure> {
    for outcome in &outcomes {
        print_notice(outcome);
        if let Ok(checked) = outcome {
            terminal::print_styled(|out| out.write_all(checked.report.as_bytes()))?;
        }
    }
    print_summary(&outcomes)
}

fn print_github(outcomes: Vec<Outcome<String>>) -> Result<(), Failure> {
    let lines = |outcome: &Outcome<String>| match outcome {
        Ok(Checked { name, notice: Some(notice), report, .. }) => github::notice(name, notice) + report,
        Ok(checked) => checked.report.clone(),
        Err(failure) => github::of_failure(failure),
    };
    terminal::print_styled(|out| outcomes.iter().try_for_each(|it| out.write_all(lines(it).as_bytes())))?;
    print_summary(&outcomes)
}

fn print_sarif(outcomes: Vec<Outcome<Vec<Value>>>) -> Result<(), Failure> {
    outcomes.iter().for_each(print_notice);
    let failures: Vec<Failure> = outcomes.iter().filter_map(|it| it.as_ref().err().cloned()).collect();
    let results = outcomes.into_iter().flatten().flat_map(|checked| checked.report).collect();
    terminal::print_json(&sarif::log(results, &failures))
}

fn print_summary(outcomes: &[Outcome<String>]) -> Result<(), Failure> {
    let mut tally = Tally::default();
    outcomes.iter().flatten().for_each(|checked| tally.add(&checked.tally));
    let checked = outcomes.iter().flatten().count();
    let failed = match outcomes.len() - checked {
        0 => String::new(),
        _ if checked == 0 => return Ok(()),
        failed => format!("; {} could not be checked", counted(failed, "path")),
    };
    terminal::print_styled(|out| {
        writeln!(out, "{STRONG}Checked {}: {tally}{failed}{STRONG:#}", counted(checked, "file"))
    })
}

fn print_json(outcomes: Vec<Outcome<JsonFile>>) -> Result<(), Failure> {
    outcomes.iter().for_each(print_notice);
    let files =
        outcomes.into_iter().map(|outcome| outcome.map_or_else(JsonFile::failed, |checked| checked.report));
    terminal::print_json(&JsonCheck { files: files.collect() })
}

impl JsonFile {
    fn new(input: &Input) -> Self {
        Self {
            path: input.name.clone(),
            notation: input.file.notation().map(Notation::name),
            target: input.file.target().map(Target::name),
            diagnostics: json::diagnostics(input.source_file(), input.file.diagnostics()),
            error: None,
        }
    }

    fn failed(failure: Failure) -> Self {
        let diagnostics = Vec::from_iter(json::of_failure(&failure));
        Self {
            path: failure.subject,
            notation: None,
            target: None,
            diagnostics,
            error: Some(failure.message),
        }
    }
}
