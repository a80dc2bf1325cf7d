//! The command line: arguments, files and the terminal. What it says about a grammar comes from the inner crates.

mod commands;
mod flags;
mod input;
mod output;
mod parallel;
mod progress;
mod rewriting;
mod terminal;
mod text_input;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::Parser;

use self::commands::Command;
use self::flags::{Format, GrammarFlags, one_of};
use self::input::Input;
use self::parallel::each_grammar;
use self::progress::Progress;
use self::text_input::{GrammarAndText, NamedText};

/// A language server and command line for context-free grammars.
///
/// Without a command, it serves the Language Server Protocol on standard input and output.
#[derive(Parser)]
#[command(name = "bnf-ls", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 success, 1 `check` found a warning or an error, `fmt --check` a change or `compare` a difference, `parse` rejects, `tokens` finds invalid text, `generate` or `rewrite` refuses or `detect` finds no grammar, 2 bad usage, an unusable file or a limit."
)]
struct Arguments {
    /// Serve the Language Server Protocol, as without any argument
    #[arg(long)]
    stdio: bool,
    /// Stop serving when this process ends
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process_id: Option<u32>,
    #[command(subcommand)]
    command: Option<Command>,
}

/// The exit status. Where several apply, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    Findings = 1,
    Failure = 2,
}

/// Says what the process's arguments ask for.
pub enum Invocation {
    Serve { client_process_id: Option<u32> },
    Command(Command),
}

impl Invocation {
    /// Reads the arguments. On bad usage, `--help` or `--version` it prints the answer and ends the process.
    pub fn from_arguments() -> Self {
        let Arguments { stdio, client_process_id, command } = Arguments::parse();
        if let Some(command) = command {
            return Self::Command(command);
        }
        if !stdio && io::stdin().is_terminal() {
            terminal::print_to_stderr(
                "bnf-ls is waiting for an editor. For the commands, press Ctrl-C and run `bnf-ls --help`.\n",
            );
        }
        Self::Serve { client_process_id }
    }
}

impl Command {
    /// Runs the command, and prints its failure if it has one.
    pub fn execute(self) -> ExitCode {
        let status = self.run().unwrap_or_else(|failure| {
            terminal::print_failure(&failure);
            Status::Failure
        });
        ExitCode::from(status as u8)
    }
}
