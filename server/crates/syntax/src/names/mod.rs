//! Where a text names its rules and terminals, and how a name is changed.

mod host_code;
mod occurrences;
mod rename;
mod validity;
mod words;

pub(crate) use occurrences::LazyOccurrences;
pub use occurrences::{Named, Occurrence, Role};
pub use rename::Renaming;
