//! An editor for the tests, and the grammars that several of them open.

mod editor;
mod process;
mod text;

pub use editor::{Editor, URI, capable, with_literals};
pub use process::{Process, frame};
pub use text::Text;

pub const EXPRESSION: &str = include_str!("../../../../examples/expression.bnf");
pub const LEFT_RECURSIVE: &str = "sum → sum + number | number\n";
pub const WITHOUT_LEFT_RECURSION: &str = "sum → number sum'\nsum' → + number sum' | ε\n";

/// Makes a grammar that takes thousands of times longer to analyse than a message takes to read.
/// Only its first rule is left-recursive.
pub fn slow_grammar() -> String {
    let chain = (0..5_000).map(|rule| format!("rule{rule} → go rule{} | stop\n", rule + 1));
    format!("sum → sum + rule0 | rule0\n{}rule5000 → stop\n", chain.collect::<String>())
}
