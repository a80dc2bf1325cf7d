//! The language server.
//!
//! One thread takes the messages in order, and is the only one that changes state. Everything else is computed in the
//! [`background`] on a [`snapshot`]. [`server`] and [`editor`] pass the protocol's types along.
//! [`from_proto`] and [`to_proto`] convert those that many share, with [`positions`], and each of the [`features`] its own.

mod account;
mod actions;
mod background;
mod client_process;
mod configuration;
mod documents;
mod editor;
mod features;
mod files;
mod fix;
mod formatting;
mod from_proto;
mod language;
mod lens;
mod pages;
mod positions;
mod projects;
mod report;
mod server;
mod settings;
mod siblings;
mod snapshot;
mod status;
mod support;
mod to_proto;
mod transport;
mod uri;
mod view;
mod worker;
mod workspace;

use std::process::ExitCode;

pub use transport::{Frame, decode_frame, read_frame, write_frame};

/// Serves LSP over standard input and output, until the session ends or the client's process does.
pub fn serve(client_process_id: Option<u32>) -> ExitCode {
    let runtime = match background::runtime() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("bnf-ls: the server cannot start: {error}");
            return ExitCode::FAILURE;
        }
    };
    let (client_process, client_died) = client_process::watch();
    if let Some(process_id) = client_process_id {
        client_process.is(process_id);
    }
    let service = |publisher| server::service(publisher, client_process);
    let code = runtime.block_on(transport::run(service, client_died));
    // Dropping the runtime would wait for an analysis that no one wants any more.
    runtime.shutdown_background();
    code
}
