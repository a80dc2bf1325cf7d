//! Why the sets are what they are, what an overlap looks like in an input, and why no lookahead decides it.

mod chain;
mod example;
mod paired;
mod rounds;
#[cfg(test)]
mod tests;

pub use chain::{Chains, Link};
pub use example::{Example, Examples};
pub use paired::{EndlessPrefix, Growth, PairedSearch, Piece};
pub use rounds::{Round, Rounds};
