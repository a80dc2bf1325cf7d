//! Styled text for a terminal. An editor shows the same without its styles.

mod excerpt;
pub mod explanations;
pub mod parse;
mod parse_tree;
pub mod sets;
pub mod snippet;
mod tally;
pub mod tokens;
pub mod trace;

pub use self::tally::Tally;
