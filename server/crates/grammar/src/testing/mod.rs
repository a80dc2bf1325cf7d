//! Seeded random grammars, and slow but obvious algorithms to test the quick ones against.
//!
//! Nothing here calls the algorithms that it checks.

mod language;
mod lookahead;
mod naive;
mod random;
mod trees;

pub use language::{Language, languages, letter, letter_languages};
pub use lookahead::NaiveLookahead;
pub use naive::NaiveSets;
pub use random::{RandomGrammar, RandomItem, Shape};
pub use trees::{all_inputs, count_trees};
