//! `bnf-ls explain`: the page of a diagnostic code.

use bnf_ls_analysis::Code;
use bnf_ls_ide::pages;
use bnf_ls_render::style::STRONG;
use clap::Args;

use crate::cli::{Status, one_of, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Explain {
    /// The code in a diagnostic's brackets [default: list them all]
    #[arg(ignore_case = true, value_parser = one_of(Code::ALL, Code::name, Code::from_name))]
    code: Option<Code>,
}

impl Explain {
    pub(super) fn run(self) -> Result<Status, Failure> {
        terminal::print_styled(|out| match self.code {
            Some(code) => write!(out, "{}", pages::page(code)),
            None => Code::ALL.iter().try_for_each(|&code| {
                writeln!(out, "{STRONG}{:21}{STRONG:#}  {}", code.name(), pages::summary(code))
            }),
        })?;
        Ok(Status::Success)
    }
}
