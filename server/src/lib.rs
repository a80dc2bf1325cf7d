//! The language server and the command line of `bnf-ls`. Both show what the inner crates find, and neither
//! imports the other: what they share is in [`files`].
//!
//! The library exists for the program, its tests and its fuzzers, and has no stable interface.

mod cli;
pub mod files;
mod log;
pub mod lsp;

use std::process::ExitCode;

/// Does what the process's arguments ask for.
pub fn run() -> ExitCode {
    match cli::Invocation::from_arguments() {
        cli::Invocation::Serve { client_process_id } => {
            log::start(tracing::Level::WARN);
            lsp::serve(client_process_id)
        }
        cli::Invocation::Command(command) => {
            log::start(tracing::Level::ERROR);
            command.execute()
        }
    }
}

/// The stack size of each thread that analyses. Walks recurse on nested groups, and a debug build's frames are large.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 32 << 20 } else { 8 << 20 };
