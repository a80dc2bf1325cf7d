//! What the server remembers: the open documents, the settings, and the client.

pub mod background;
pub mod client;
pub mod client_process;
pub mod configuration;
pub mod documents;
mod projects;
mod settings;
mod siblings;
pub mod snapshot;
