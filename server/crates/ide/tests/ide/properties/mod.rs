//! Seeded random grammars, written as text and checked against slow but obvious algorithms.

mod edits;
mod fixes;
mod sets;
mod texts;
