//! What is reported, where, and in which words.

mod causes;
mod conflicts;
mod rules;
