//! `bnf-ls detect`: whether a text that nothing marks as a grammar plainly is one. Editors ask it of plain text.

use std::path::PathBuf;

use bnf_ls_syntax::Source;
use clap::Args;

use crate::cli::{Status, terminal};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct Detect {
    /// A text file, or `-` for standard input
    file: PathBuf,
}

impl Detect {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let (text, _) = files::read(&self.file)?;
        let Some(notation) = bnf_ls_ide::recognise(&Source::new(&text)) else { return Ok(Status::Findings) };
        terminal::print_styled(|out| writeln!(out, "{}", notation.name()))?;
        Ok(Status::Success)
    }
}
