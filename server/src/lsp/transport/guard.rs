//! A tower layer around the server: it forgives stray parameters, survives panics, and knows when the session ends.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};

use futures::future::{BoxFuture, FutureExt};
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};

/// `textDocument/didChange` is forwarded under this name. tower-lsp's own handler never sees malformed parameters, and
/// cannot be replaced.
pub const UNCHECKED_CHANGE: &str = "bnf-ls/uncheckedChange";

pub struct Guard<S> {
    inner: S,
    was_shut_down: Arc<AtomicBool>,
    has_exited: bool,
}

impl<S> Guard<S> {
    pub fn new(inner: S) -> Self {
        Self { inner, was_shut_down: Arc::default(), has_exited: false }
    }

    pub fn was_shut_down(&self) -> bool {
        self.was_shut_down.load(Ordering::Relaxed)
    }

    pub fn has_exited(&self) -> bool {
        self.has_exited
    }
}

impl<S> Service<Request> for Guard<S>
where
    S: Service<Request, Response = Option<Response>, Error: Send, Future: Send + 'static>,
{
    type Response = Option<Response>;
    type Error = S::Error;
    type Future = BoxFuture<'static, Result<Self::Response, Self::Error>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), Self::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let id = request.id().cloned();
        let shutdown = (request.method() == "shutdown").then(|| Arc::clone(&self.was_shut_down));
        self.has_exited |= request.method() == "exit";
        let handler = AssertUnwindSafe(self.inner.call(normalize(request))).catch_unwind();
        async move {
            let Ok(outcome) = handler.await else {
                return Ok(id.map(|id| Response::from_error(id, Error::internal_error())));
            };
            let answer = outcome?;
            if let Some(shutdown) = shutdown {
                shutdown.fetch_or(answer.as_ref().is_some_and(Response::is_ok), Ordering::Relaxed);
            }
            // tower-lsp leaves an unknown request unanswered if its method starts with `$/`.
            Ok(answer.or_else(|| id.map(|id| Response::from_error(id, Error::method_not_found()))))
        }
        .boxed()
    }
}

/// Rewrites the requests that tower-lsp would refuse or drop.
fn normalize(request: Request) -> Request {
    match (request.method(), request.id()) {
        // Clients write "no parameters" as nothing, `null`, `{}` or `[]`, and tower-lsp takes one spelling of it.
        ("shutdown", Some(id)) => Request::build("shutdown").id(id.clone()).finish(),
        ("initialized", None) => Request::build("initialized").params(serde_json::json!({})).finish(),
        ("textDocument/didChange", None) => {
            let (_, _, params) = request.into_parts();
            Request::build(UNCHECKED_CHANGE).params(params.unwrap_or_default()).finish()
        }
        _ => request,
    }
}
