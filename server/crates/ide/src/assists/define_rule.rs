//! Adds a rule for a name that has none, under the rule that uses it. Its body is a placeholder.
//!
//! Before:
//! ```bnf
//! <greeting> ::= "hello" ‸<name>
//! ```
//!
//! After:
//! ```bnf
//! <greeting> ::= "hello" <name>
//! <name> ::= "TODO"
//! ```

use bnf_ls_syntax::Unwritable;

use super::refactoring::{Cursor, Refactoring};
use crate::Code;
use crate::diagnostics::undefined_rule;
use crate::facts::Facts;
use crate::wording::quote;

const NAME: &str = "define-rule";

pub(super) fn define_rule(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let reading = &facts.reading;
    let is_here = |&node: &_| reading.span(node).contains(cursor.span);
    let Some(name) = facts.usage.unknown_names.iter().find(|name| name.uses.iter().any(is_here)) else {
        return Vec::new();
    };
    let text = &reading.terminals[name.terminal];
    // A literal, or the name of a fragment, cannot head a new rule.
    if text.spelling.starts_with('\'') || reading.rule_named(&text.value).is_some() {
        return Vec::new();
    }
    let title = format!("Define {}", quote(&text.spelling));
    let has_lexer = reading.lexicon.rules.iter().any(|it| reading.is_own(it.rule));
    let offer = if undefined_rule::is_token(facts, name) && !has_lexer {
        Refactoring::disabled(NAME, title, "it is a token, and this file has no lexer rules".to_owned())
    } else {
        let write = move || reading.define(name.terminal, cursor.rule).map_err(|Unwritable(reason)| reason);
        Refactoring { name: NAME, title, fixes: None, write: Ok(Box::new(write)) }
    };
    vec![offer.fixing(Code::UndefinedRule, reading.span(name.uses[0]))]
}
