//! `bnf-ls fix`: the grammar with left recursion removed and prefixes factored.

use std::path::PathBuf;

use bnf_ls_analysis::text::{counted, sanitize};
use bnf_ls_ide::Fixed;
use bnf_ls_render::SourceFile;
use bnf_ls_render::style::{STRONG, WARNING};
use bnf_ls_render::text::Tally;
use bnf_ls_render::text::snippet::{Detail, snippets};
use bnf_ls_syntax::Source;
use clap::Args;
use clap::builder::styling::Style;
use serde::Serialize;

use crate::cli::output::diff;
use crate::cli::output::json::{self, JsonDiagnostic};
use crate::cli::{Format, GrammarFlags, Input, Status, terminal};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct Fix {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// Print a unified diff instead of the grammar
    #[arg(long)]
    diff: bool,
    /// Replace the file instead of printing the grammar
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Serialize)]
struct JsonFix<'f> {
    changed: bool,
    text: &'f str,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
    applied: &'f [String],
    refusals: &'f [String],
    remaining: Vec<JsonDiagnostic>,
}

impl Fix {
    pub(super) fn run(self) -> Result<Status, Failure> {
        if self.write && files::is_standard_input(&self.file) {
            return Err(Failure::new("--write", "standard input cannot be replaced; name a file"));
        }
        let input = Input::open(&self.file, &self.grammar)?;
        if let Some(notice) = input.encoding_notice() {
            terminal::note(&input.name, &notice);
        }
        let fixed = bnf_ls_ide::fix(&input.source, &input.config);
        let changed = fixed.text != input.file.text();
        if self.write && changed {
            files::write(&self.file, &fixed.text, input.storage)?;
        }
        // What remains has its lines in the new text, which the file may not hold.
        let name =
            if changed && !self.write { format!("{} (fixed)", input.name) } else { input.name.clone() };
        let source_file = SourceFile { name: &name, text: &fixed.text, source: &Source::new(&fixed.text) };
        let diff = self.diff.then(|| diff::of_any_change(&input, &fixed.text));
        match self.format {
            Format::Json => {
                let Fixed { text, applied, refusals, remaining, .. } = &fixed;
                let remaining = json::diagnostics(source_file, remaining);
                terminal::print_json(&JsonFix { changed, text, diff, applied, refusals, remaining })?;
            }
            Format::Text => {
                match diff {
                    Some(diff) => terminal::print_verbatim(&diff, diff::style_of)?,
                    None if self.write => {}
                    None => terminal::print_verbatim(&fixed.text, |_| Style::new())?,
                }
                terminal::print_to_stderr(&summary(source_file, &fixed));
            }
        }
        Ok(Status::Success)
    }
}

/// Describes what was done, what could not be done, and what remains.
fn summary(source_file: SourceFile, fixed: &Fixed) -> String {
    let applied = fixed.applied.iter().map(|line| format!("{STRONG}fixed{STRONG:#}: {}\n", sanitize(line)));
    let refused =
        fixed.refusals.iter().map(|line| format!("{WARNING}warning{WARNING:#}: {}\n", sanitize(line)));
    let lines: String = applied.chain(refused).collect();
    let gap = if lines.is_empty() || fixed.remaining.is_empty() { "" } else { "\n" };
    let done = match fixed.applied.len() {
        0 => "No rewrite applies".to_owned(),
        count => format!("Made {}", counted(count, "rewrite")),
    };
    let (remaining, tally) =
        (snippets(source_file, &fixed.remaining, Detail::Brief), Tally::of(&fixed.remaining));
    format!("{lines}{gap}{remaining}{STRONG}{done}: {tally} left{STRONG:#}\n")
}
