//! `bnf-ls completions`: the script with which a shell completes commands and flags.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::cli::{Arguments, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let script = match self.shell {
            // With a hyphen in the name, clap's script for Bash completes nothing after a command.
            Shell::Bash => self.script_for("bnf_ls").replace(" bnf_ls\n", " bnf-ls\n"),
            _ => self.script_for("bnf-ls"),
        };
        terminal::print_styled(|out| out.write_all(script.as_bytes()))?;
        Ok(Status::Success)
    }

    fn script_for(&self, program: &str) -> String {
        // The generator panics if a write fails, as it does on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), program, &mut script);
        String::from_utf8_lossy(&script).into_owned()
    }
}
