//! Turns a rule that ends with its own name into a loop, where the notation has loops.
//!
//! Alternatives that start with the name become a loop too. A rule that has only those gets its loop from the removal
//! of left recursion. The trees change: what leaned to one side becomes a flat list.
//!
//! Before:
//! ```bnf
//! ‸args = "x" | "x", ",", args ;
//! ```
//!
//! After:
//! ```bnf
//! args = "x", { ",", "x" } ;
//! ```

use bnf_ls_grammar::rewrite;

use super::refactoring::{Cursor, Refactoring};
use crate::facts::Facts;

pub(super) fn recursion_to_loop(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let (grammar, rule) = (facts.grammar(), cursor.rule);
    let is_on_name = cursor.is_on_head(facts)
        || cursor.node(facts, |node| grammar.referenced(node) == Some(rule)).is_some();
    if !is_on_name || !rewrite::has_right_recursion(grammar, rule) || !facts.reading.form().loops {
        return Vec::new();
    }
    let title =
        format!("Turn the recursion of {} into a loop (trees become flat lists)", facts.quote_rule(rule));
    vec![Refactoring::rewrite(facts, "recursion-to-loop", title, |draft| {
        rewrite::recursion_to_loop(draft, rule)
    })]
}
