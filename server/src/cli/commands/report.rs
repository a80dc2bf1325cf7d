//! `bnf-ls report`: one self-contained HTML page.

use std::path::{Path, PathBuf};

use bnf_ls_render::report::{ReportKind, report};
use clap::Args;
use clap::builder::styling::Style;

use crate::cli::{GrammarFlags, Input, Progress, Status, terminal};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct Report {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// The page to write [default: standard output]
    #[arg(short, long, value_name = "PAGE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    grammar: GrammarFlags,
}

impl Report {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let output = self.output.as_deref().filter(|path| !files::is_standard_input(path));
        if let Some(page) = output.filter(|page| is_same_file(page, &self.file)) {
            return Err(Failure::new(
                files::name(page),
                "this is the grammar itself; name another file for the page",
            ));
        }
        let input = Input::open(&self.file, &self.grammar)?;
        // A page is passed on, so it does not tell where its grammar was kept.
        let title = Path::new(&input.name).file_name().unwrap_or_default().to_string_lossy();
        let page = Progress::during("Writing the report", 1, |_| {
            report(&input.file, &title, ReportKind::Standalone, &|| false).unwrap_or_default()
        });
        match output {
            Some(path) => files::write_output(path, &page)?,
            None => terminal::print_verbatim(&page, |_| Style::new())?,
        }
        input.warn_if_misread("results");
        Ok(Status::Success)
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
