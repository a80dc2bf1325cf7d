//! `bnf-ls completions`: the script with which a shell completes commands and flags.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::cli::failure::Failure;
use crate::cli::{Arguments, Status, terminal};

#[derive(Args)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result<Status, Failure> {
        // The generator panics if a write fails, as it does on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "bnf-ls", &mut script);
        terminal::print_styled(|out| out.write_all(&script))?;
        Ok(Status::Success)
    }
}
