//! `bnf-ls fix`: the grammar with left recursion removed and prefixes factored.

use std::path::PathBuf;

use bnf_ls_analysis::text::counted;
use bnf_ls_ide::Fixed;
use bnf_ls_render::SourceFile;
use bnf_ls_render::style::STRONG;
use bnf_ls_render::text::Tally;
use bnf_ls_render::text::snippet::{Detail, snippets};
use clap::Args;

use crate::cli::Status;
use crate::cli::rewriting::{RewriteFlags, account};
use crate::files::Failure;

#[derive(Args)]
pub struct Fix {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    flags: RewriteFlags,
}

impl Fix {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = self.flags.open(&self.file)?;
        let fixed = bnf_ls_ide::fix(&input.source, &input.config);
        self.flags.deliver(&self.file, &input, &fixed, |source_file| summary(source_file, &fixed))?;
        Ok(Status::Success)
    }
}

/// Describes what was done, what could not be done, and what remains.
fn summary(source_file: SourceFile, fixed: &Fixed) -> String {
    let lines = account("fixed", fixed);
    let gap = if lines.is_empty() || fixed.remaining.is_empty() { "" } else { "\n" };
    let done = match fixed.applied.len() {
        0 => "No rewrite applies".to_owned(),
        count => format!("Made {}", counted(count, "rewrite")),
    };
    let (remaining, tally) =
        (snippets(source_file, &fixed.remaining, Detail::Brief), Tally::of(&fixed.remaining));
    format!("{lines}{gap}{remaining}{STRONG}{done}: {tally} left{STRONG:#}\n")
}
