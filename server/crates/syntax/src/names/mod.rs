//! Finds where a text names its rules and terminals, and renames them.

mod host_code;
mod occurrences;
mod rename;
mod validity;
mod words;

pub use rename::Renaming;
pub use validity::InvalidName;
