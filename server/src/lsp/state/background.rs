//! Runs computations away from the thread that takes messages.

use std::io;

use tokio::runtime::{Builder, Runtime};
use tokio::sync::oneshot;

/// Limits the threads that analyse. More work waits its turn, and is dropped unstarted if it is cancelled meanwhile.
const MAX_THREADS: usize = 8;

/// The computation panicked. The panic's message is on standard error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crashed;

/// Tells whether the result is no longer wanted. Long work asks between its steps.
pub type IsAbandoned<'a> = &'a dyn Fn() -> bool;

/// Builds the runtime. All its tasks share one thread, so nothing else happens between two awaits of a task.
pub fn runtime() -> io::Result<Runtime> {
    Builder::new_current_thread()
        .enable_time()
        .max_blocking_threads(MAX_THREADS)
        .thread_stack_size(crate::STACK_BYTES)
        .build()
}

/// Runs `work` on a background thread. Dropping the future abandons the work.
pub async fn run<T: Send + 'static>(
    work: impl FnOnce(IsAbandoned) -> T + Send + 'static,
) -> Result<T, Crashed> {
    let (sender, receiver) = oneshot::channel();
    tokio::task::spawn_blocking(move || {
        if !sender.is_closed() {
            let result = work(&|| sender.is_closed());
            _ = sender.send(result);
        }
    });
    receiver.await.map_err(|_| Crashed)
}

/// Drops a value that takes long to free on a background thread.
pub fn discard(value: impl Send + 'static) {
    tokio::task::spawn_blocking(move || drop(value));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn running_work_learns_that_it_is_abandoned() {
        let (start, started) = oneshot::channel();
        let (stop, stopped) = oneshot::channel();
        let work = tokio::spawn(run(|is_abandoned| {
            start.send(()).unwrap();
            while !is_abandoned() {
                std::thread::yield_now();
            }
            stop.send(()).unwrap();
        }));
        started.await.unwrap();
        work.abort();
        assert_eq!(stopped.await, Ok(()));
    }
}
