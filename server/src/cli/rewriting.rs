//! What `fix` and `rewrite` share: their flags, and the ways to hand over a rewritten grammar.

use std::path::Path;

use bnf_ls_analysis::text::sanitize;
use bnf_ls_ide::{FixStep, Fixed};
use bnf_ls_render::SourceFile;
use bnf_ls_render::style::{STRONG, WARNING};
use bnf_ls_render::text::sets::describe;
use bnf_ls_syntax::{Assumption, Source};
use clap::Args;
use clap::builder::styling::Style;
use serde::Serialize;

use super::output::diff;
use super::output::json::{self, JsonDiagnostic};
use super::{Format, GrammarFlags, Input, terminal};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct RewriteFlags {
    /// Print a unified diff instead of the grammar
    #[arg(long)]
    diff: bool,
    /// Replace the file instead of printing the grammar
    #[arg(long)]
    write: bool,
    /// Print the grammar after each step, or with --diff what each step changes
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
}

#[derive(Serialize)]
struct JsonResult<'f> {
    changed: bool,
    text: &'f str,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
    applied: &'f [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step<'f>>>,
    refusals: &'f [String],
    remaining: Vec<JsonDiagnostic>,
}

#[derive(Serialize)]
struct Step<'f> {
    applied: &'f [String],
    text: &'f str,
    /// The change from the step before.
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
}

impl RewriteFlags {
    /// Opens the grammar. Fails if the flags ask to replace standard input.
    pub fn open(&self, path: &Path) -> Result<Input, Failure> {
        if self.write && files::is_standard_input(path) {
            return Err(Failure::new("--write", "standard input cannot be replaced; name a file"));
        }
        let input = Input::open(path, &self.grammar)?;
        if let Some(notice) = input.encoding_notice() {
            terminal::note(&input.name, &notice);
        }
        Ok(input)
    }

    /// Writes or prints the result. `summary` gets the new text, and gives what goes to standard error beside text.
    pub fn deliver(
        &self,
        path: &Path,
        input: &Input,
        fixed: &Fixed,
        summary: impl FnOnce(SourceFile) -> String,
    ) -> Result<(), Failure> {
        let Fixed { text, applied, refusals, remaining, .. } = fixed;
        let changed = text != input.file.text();
        if self.write && changed {
            files::write(path, text, input.storage)?;
        }
        // A wrong guess at ε would have changed the language, and the result would not show it.
        let is_about_epsilon =
            |it: &&Assumption| it.otherwise.iter().any(|(_, setting)| setting.starts_with("epsilon="));
        for guess in input.analysis.reading.assumptions.iter().filter(|it| changed && is_about_epsilon(it)) {
            terminal::note(&input.name, &describe(input.source_file(), guess));
        }
        // What remains has its lines in the new text, which the file may not hold.
        let name =
            if changed && !self.write { format!("{} (fixed)", input.name) } else { input.name.clone() };
        let source_file = SourceFile { name: &name, text, source: &Source::new(text) };
        let diff = self.diff.then(|| diff::of_any_change(input, text));
        let steps = self.steps.then(|| self.steps_of(input, &fixed.steps));
        match self.format {
            Format::Json => {
                let remaining = json::diagnostics(source_file, remaining);
                terminal::print_json(&JsonResult { changed, text, diff, applied, steps, refusals, remaining })
            }
            Format::Text => {
                match (steps.filter(|steps| !steps.is_empty()), diff) {
                    (Some(steps), _) => print_steps(&steps)?,
                    (None, Some(diff)) => terminal::print_verbatim(&diff, diff::style_of)?,
                    (None, None) if self.write => {}
                    (None, None) => terminal::print_verbatim(text, |_| Style::new())?,
                }
                terminal::print_to_stderr(&summary(source_file));
                Ok(())
            }
        }
    }

    fn steps_of<'f>(&self, input: &Input, steps: &'f [FixStep]) -> Vec<Step<'f>> {
        let texts_before = [input.file.text()].into_iter().chain(steps.iter().map(|step| step.text.as_str()));
        let step = |(FixStep { applied, text }, before): (&'f FixStep, &str)| Step {
            applied,
            text,
            diff: self.diff.then(|| diff::between(input, before, text)),
        };
        steps.iter().zip(texts_before).map(step).collect()
    }
}

/// Lists what was done, each line after the word `label`, and then what could not be done.
pub fn account(label: &str, fixed: &Fixed) -> String {
    let applied = fixed.applied.iter().map(|line| format!("{STRONG}{label}{STRONG:#}: {}\n", sanitize(line)));
    let refused =
        fixed.refusals.iter().map(|line| format!("{WARNING}warning{WARNING:#}: {}\n", sanitize(line)));
    applied.chain(refused).collect()
}

fn print_steps(steps: &[Step]) -> Result<(), Failure> {
    let mut gap = "";
    for (number, step) in (1..).zip(steps) {
        let label = format!("Step {number}: ");
        let lines = Vec::from_iter(step.applied.iter().map(|line| sanitize(line)));
        let heading = lines.join(&format!("\n{:1$}", "", label.len()));
        terminal::print_styled(|out| writeln!(out, "{gap}{STRONG}{label}{heading}{STRONG:#}"))?;
        match &step.diff {
            Some(diff) => terminal::print_verbatim(diff, diff::style_of)?,
            None => terminal::print_verbatim(step.text, |_| Style::new())?,
        }
        gap = if step.diff.is_some() || step.text.ends_with('\n') { "\n" } else { "\n\n" };
    }
    Ok(())
}
