//! `bnf-ls fix`: the grammar with left recursion removed and prefixes factored.

use std::path::PathBuf;

use bnf_ls_ide::{Fixed, Source, counted};
use clap::Args;
use clap::builder::styling::Style;
use serde::Serialize;

use crate::cli::failure::Failure;
use crate::cli::flags::{Format, GrammarFlags};
use crate::cli::input::Input;
use crate::cli::render::json::{self, JsonDiagnostic};
use crate::cli::render::snippet::{Detail, snippets};
use crate::cli::render::{Document, Tally, diff};
use crate::cli::terminal::{self, STRONG, WARNING, harmless};
use crate::cli::{Status, file};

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
        if self.write && file::is_standard_input(&self.file) {
            return Err(Failure::new("--write", "standard input cannot be replaced; name a file"));
        }
        let input = Input::open(&self.file, &self.grammar)?;
        input.encoding_notice().inspect(|notice| terminal::note(&input.name, notice));
        let fixed = bnf_ls_ide::fix(&input.source, &input.config);
        let changed = fixed.text != input.analysis.text();
        if self.write && changed {
            file::write(&self.file, &fixed.text, input.storage)?;
        }
        // What remains has its lines in the new text, which the file may not hold.
        let name =
            if changed && !self.write { format!("{} (fixed)", input.name) } else { input.name.clone() };
        let document = Document { name: &name, text: &fixed.text, source: &Source::new(&fixed.text) };
        let diff = self.diff.then(|| diff::of_any_change(&input, &fixed.text));
        match self.format {
            Format::Json => {
                let Fixed { text, applied, refusals, remaining } = &fixed;
                let remaining = json::diagnostics(document, remaining);
                terminal::print_json(&JsonFix { changed, text, diff, applied, refusals, remaining })?;
            }
            Format::Text => {
                match diff {
                    Some(diff) => terminal::print_verbatim(&diff, diff::style_of)?,
                    None if self.write => {}
                    None => terminal::print_verbatim(&fixed.text, |_| Style::new())?,
                }
                terminal::tell(&account(document, &fixed));
            }
        }
        Ok(Status::Success)
    }
}

/// What was done, what could not be done, and what remains.
fn account(document: Document, fixed: &Fixed) -> String {
    let applied = fixed.applied.iter().map(|line| format!("{STRONG}fixed{STRONG:#}: {}\n", harmless(line)));
    let refused =
        fixed.refusals.iter().map(|line| format!("{WARNING}warning{WARNING:#}: {}\n", harmless(line)));
    let lines: String = applied.chain(refused).collect();
    let gap = if lines.is_empty() || fixed.remaining.is_empty() { "" } else { "\n" };
    let done = match fixed.applied.len() {
        0 => "No rewrite applies".to_owned(),
        count => format!("Made {}", counted(count, "rewrite")),
    };
    let (remaining, tally) =
        (snippets(document, &fixed.remaining, Detail::Brief), Tally::of(&fixed.remaining));
    format!("{lines}{gap}{remaining}{STRONG}{done}: {tally} left{STRONG:#}\n")
}
