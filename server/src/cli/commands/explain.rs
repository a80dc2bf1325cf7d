//! `bnf-ls explain`: the page of a diagnostic code.

use bnf_ls_ide::Code;
use clap::Args;

use crate::cli::failure::Failure;
use crate::cli::flags::one_of;
use crate::cli::terminal::STRONG;
use crate::cli::{Status, terminal};

#[derive(Args)]
pub struct Explain {
    /// The code in a diagnostic's brackets [default: list them all]
    #[arg(ignore_case = true, value_parser = one_of(Code::ALL, Code::name, Code::from_name))]
    code: Option<Code>,
}

impl Explain {
    pub(super) fn run(self) -> Result<Status, Failure> {
        terminal::print_styled(|out| match self.code {
            Some(code) => write!(out, "{}", code.page()),
            None => Code::ALL.iter().try_for_each(|code| {
                writeln!(out, "{STRONG}{:21}{STRONG:#}  {}", code.name(), code.summary())
            }),
        })?;
        Ok(Status::Success)
    }
}
