//! The language server.

use std::process::ExitCode;

/// Serves LSP over standard input and output, until the session ends.
pub fn serve() -> ExitCode {
    eprintln!("bnf-ls: the language server is not built yet");
    ExitCode::FAILURE
}
