//! Seeded random grammars, written as text and checked against slow but obvious algorithms.

mod ambiguity;
mod edits;
mod expansion;
mod fixes;
mod lexers;
mod names;
mod normal_forms;
mod notations;
mod refactorings;
mod reuse;
mod scrambled;
mod sets;
mod shadowing;
mod token_rules;
mod trees;
