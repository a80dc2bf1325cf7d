//! Seeded random grammars, written as text and checked against slow but obvious algorithms.

mod edits;
mod expansion;
mod fixes;
mod notations;
mod sets;
mod texts;
mod writings;
