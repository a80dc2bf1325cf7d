//! The `bnf-ls` program.

fn main() -> std::process::ExitCode {
    bnf_ls::cli::run()
}
