//! What the server remembers: the open documents, the settings, and the client.

pub mod background;
mod client;
pub mod client_process;
mod configuration;
mod documents;
mod projects;
mod settings;
mod snapshot;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use self::background::{Crashed, IsAbandoned};
pub use self::client::Client;
pub use self::client_process::ClientProcess;
pub use self::configuration::Configuration;
pub use self::documents::{Documents, Updates};
pub use self::snapshot::{Revision, Snapshot};

/// Locks a mutex even if it is poisoned, since the server goes on after a panic.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
