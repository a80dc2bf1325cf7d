//! The command line: arguments, files and the terminal. What it says about a grammar comes from `bnf_ls_ide`.

mod commands;
mod failure;
mod file;
mod flags;
mod input;
mod plain;
mod progress;
mod render;
mod terminal;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::Parser;

use self::commands::Command;
pub use self::file::decode;
pub(crate) use self::file::{grammar_files, read_sibling};
pub(crate) use self::plain::{Markup, View};

/// A language server and command line for context-free grammars.
///
/// Without a command, it serves the Language Server Protocol on standard input and output.
#[derive(Parser)]
#[command(name = "bnf-ls", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 success, 1 `check` found a warning or an error, `fmt --check` a change or `compare` a difference, `parse` rejects, `generate` refuses or `detect` finds no grammar, 2 bad usage, an unusable file or a limit."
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

/// Does what the process's arguments ask for.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let Some(command) = arguments.command else {
        if !arguments.stdio && io::stdin().is_terminal() {
            terminal::tell(
                "bnf-ls is waiting for an editor. For the commands, press Ctrl-C and run `bnf-ls --help`.\n",
            );
        }
        return crate::lsp::serve(arguments.client_process_id);
    };
    let status = command.run().unwrap_or_else(|failure| {
        failure.tell();
        Status::Failure
    });
    ExitCode::from(status as u8)
}
