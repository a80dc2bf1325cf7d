//! The language server.
//!
//! One thread takes the messages in order, and is the only one that changes the [`state`]. Everything else is computed
//! in the background, on a snapshot. Each folder uses only those before it: [`protocol`] and [`transport`], [`state`],
//! [`handlers`]. [`server`] routes each method to its handler.

mod handlers;
mod protocol;
mod server;
mod state;
mod transport;

use std::process::ExitCode;

pub use transport::{Frame, decode_frame, read_frame, write_frame};

/// Serves LSP over standard input and output, until the session ends or the client's process does.
pub fn serve(client_process_id: Option<u32>) -> ExitCode {
    // The handlers' thread analyses small texts, so it needs as large a stack as the others that do.
    let thread = std::thread::Builder::new().stack_size(crate::STACK_BYTES);
    match thread.spawn(move || serve_on_this_thread(client_process_id)) {
        Ok(thread) => thread.join().unwrap_or(ExitCode::FAILURE),
        Err(error) => cannot_start(&error),
    }
}

fn cannot_start(error: &std::io::Error) -> ExitCode {
    tracing::error!("the server cannot start: {error}");
    ExitCode::FAILURE
}

fn serve_on_this_thread(client_process_id: Option<u32>) -> ExitCode {
    let runtime = match state::background::runtime() {
        Ok(runtime) => runtime,
        Err(error) => return cannot_start(&error),
    };
    let (client_process, client_died) = state::client_process::watcher();
    if let Some(process_id) = client_process_id {
        client_process.watch(process_id);
    }
    let service = |publisher| server::service(publisher, client_process);
    let code = runtime.block_on(transport::run(service, client_died));
    // Dropping the runtime would wait for an analysis that no one wants any more.
    runtime.shutdown_background();
    code
}
