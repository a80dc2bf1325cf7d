//! The `bnf-ls` program.

/// Each keystroke builds and drops a whole analysis, and the system's allocator took a fifth of that time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    bnf_ls::run()
}
