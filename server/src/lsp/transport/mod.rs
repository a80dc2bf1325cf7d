//! Carries messages between standard input and output and the server.
//!
//! This takes the place of `tower_lsp::Server`, which stops reading at the first bad frame, lets handlers overtake each
//! other, stops hearing cancellations when it is busy, and outlives `exit`.

mod frame;
mod guard;
mod message;
mod stdio;

use std::future::poll_fn;
use std::pin::pin;
use std::process::ExitCode;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use tokio::task::JoinSet;
use tokio::time::timeout;
use tower::Service;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

pub use frame::{Frame, read_frame, write_frame};
use guard::Guard;
pub use guard::UNCHECKED_CHANGE;
use message::Incoming;
pub use message::decode_frame;
use stdio::Outgoing;
pub use stdio::Publisher;

/// Once the session is over, the last answers get this long to be computed, and as long again to be written.
const GRACE: Duration = Duration::from_secs(2);

/// Serves until `exit`, the end of either stream, or `client_died`.
pub async fn run<S: LanguageServer>(
    service: impl FnOnce(Publisher) -> (LspService<S>, ClientSocket),
    client_died: impl Future<Output = ()>,
) -> ExitCode {
    let (output, all_written) = stdio::spawn_writer();
    let (service, socket) = service(Publisher::to(&output));
    let mut service = Guard::new(service);
    let (mut own_calls, mut client_answers) = socket.split();
    let mut input = stdio::spawn_reader();
    let mut running = JoinSet::new();
    let mut client_died = pin!(client_died);
    let send = |message: Option<Outgoing>| {
        if let Some(message) = message {
            _ = output.send(message);
        }
    };

    while !service.has_exited() {
        tokio::select! {
            biased;
            Some(call) = own_calls.next() => send(Some(Outgoing::Call(call))),
            Some(Ok(answer)) = running.join_next() => send(answer),
            incoming = input.recv() => match incoming {
                Some(Incoming::Call(call)) => {
                    tracing::trace!(method = call.method(), id = call.id().map(ToString::to_string), "received");
                    if poll_fn(|context| service.poll_ready(context)).await.is_err() {
                        break;
                    }
                    let mut handler = service.call(call).map(|answer| answer.ok()?.map(Outgoing::Answer));
                    // Each handler runs up to its first await before the next message is looked at.
                    match (&mut handler).now_or_never() {
                        Some(answer) => send(answer),
                        None => _ = running.spawn(handler),
                    }
                }
                Some(Incoming::Answer(answer)) => _ = client_answers.send(answer).await,
                Some(Incoming::Refused(error)) => {
                    tracing::warn!(error = ?error.error(), "a message is refused");
                    send(Some(Outgoing::Answer(error)));
                }
                None => break,
            },
            () = output.closed() => break,
            () = &mut client_died => break,
        }
    }

    // This frees the handlers that wait to send a call of their own.
    drop(own_calls);
    let last_answers = async {
        while let Some(Ok(answer)) = running.join_next().await {
            send(answer);
        }
    };
    _ = timeout(GRACE, last_answers).await;
    drop(output);
    _ = timeout(GRACE, all_written).await;
    if service.was_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
