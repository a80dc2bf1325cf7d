//! What is reported, where, and in which words.

mod ambiguous;
mod causes;
mod conflicts;
mod rules;
