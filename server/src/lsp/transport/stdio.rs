//! Gives each standard stream a thread, so that neither a slow client nor a long message holds up the server.

use std::io::{self, BufWriter, Write};
use std::thread;

use serde::Serialize;
use tokio::sync::{mpsc, oneshot};
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::PublishDiagnosticsParams;
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};

use super::frame::{read_frame, write_frame};
use super::message::{Incoming, decode_frame};

const MESSAGES_READ_AHEAD: usize = 256;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Outgoing {
    Call(Request),
    Answer(Response),
    Diagnostics { jsonrpc: &'static str, method: &'static str, params: PublishDiagnosticsParams },
}

/// Sends diagnostics straight to the writer. tower-lsp would first copy them into a JSON tree, on the thread that
/// takes messages, and that costs more than finding them.
#[derive(Clone)]
pub struct Publisher(mpsc::WeakUnboundedSender<Outgoing>);

impl Publisher {
    pub fn publish(&self, params: PublishDiagnosticsParams) {
        let message = Outgoing::Diagnostics { jsonrpc: "2.0", method: PublishDiagnostics::METHOD, params };
        if let Some(output) = self.0.upgrade() {
            _ = output.send(message);
        }
    }

    pub(super) fn to(output: &mpsc::UnboundedSender<Outgoing>) -> Self {
        Self(output.downgrade())
    }
}

/// Starts the thread that reads messages. The channel closes with standard input.
pub fn spawn_reader() -> mpsc::Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel(MESSAGES_READ_AHEAD);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(frame)) = read_frame(&mut input)
            && sender.blocking_send(decode_frame(frame)).is_ok()
        {}
    });
    receiver
}

/// Starts the thread that writes messages. The channel has no bound, since a client may write a whole burst before it
/// reads, and closes with standard output. The second value is ready once the senders are gone and all is written.
pub fn spawn_writer() -> (mpsc::UnboundedSender<Outgoing>, oneshot::Receiver<()>) {
    let (sender, mut receiver) = mpsc::unbounded_channel::<Outgoing>();
    let (finished, all_written) = oneshot::channel();
    thread::spawn(move || {
        widen_pipe();
        let mut output = BufWriter::new(unbuffered_stdout());
        while let Some(message) = receiver.blocking_recv()
            && let Ok(body) = serde_json::to_vec(&message)
            && write_frame(&mut output, &body).is_ok()
        {}
        _ = finished.send(());
    });
    (sender, all_written)
}

/// Lets a long message through in one write. With the usual 64 KiB, the writer and the client would take turns at it.
fn widen_pipe() {
    // Standard output need not be a pipe, and then nothing changes.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 20);
}

/// Returns standard output without its line buffer, which would send each header apart and so wake the client twice.
fn unbuffered_stdout() -> Box<dyn Write> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout().lock())
}
