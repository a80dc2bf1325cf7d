//! Seeded random grammars, and slow but obvious algorithms to test the quick ones against.
//!
//! Nothing here calls the algorithms that it checks.

mod language;
mod naive;
mod random;

pub use language::{Language, languages};
pub use naive::NaiveSets;
pub use random::{RandomGrammar, RandomItem, Shape};
