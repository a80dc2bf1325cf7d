//! Adds a start rule that no rule uses, and whose only alternative is the old start.
//!
//! A directive that names the start then names the new rule. Where the notation or a setting outside the file names
//! it, as with GBNF's `root`, the name stays with the start, and a new rule takes its alternatives and its uses.
//!
//! Before:
//! ```bnf
//! ‸S → ( S ) S | ε
//! ```
//!
//! After:
//! ```bnf
//! S' → S
//! S → ( S ) S | ε
//! ```

use bnf_ls_grammar::{RuleKind, rewrite};

use super::refactoring::{Cursor, Refactoring};
use crate::facts::Facts;

pub(super) fn add_fresh_start(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let (grammar, start) = (facts.grammar(), facts.start.rule);
    if cursor.rule != start || !cursor.is_on_head(facts) || grammar.kind(start) == RuleKind::Lexical {
        return Vec::new();
    }
    let uses = Vec::from_iter(grammar.nodes().filter(|&node| grammar.referenced(node) == Some(start)));
    if uses.is_empty() && grammar.alternatives(start).len() == 1 {
        return Vec::new();
    }
    let is_name_fixed = facts.directives.settings.start != facts.settings.start
        || facts.reading.declared_start == Some(start);
    let name = facts.quote_rule(start);
    let title = match is_name_fixed {
        true => format!("Make {name} a fresh start rule, and move its alternatives to a new rule"),
        false => format!("Add a fresh start rule above {name}"),
    };
    vec![Refactoring::rewrite(facts, "add-fresh-start", title, |draft| {
        if !is_name_fixed {
            return rewrite::add_fresh_start(draft);
        }
        uses.iter().try_for_each(|&node| facts.check_reachable_by_rewrites(node))?;
        rewrite::move_out_of_start(draft)
    })]
}
