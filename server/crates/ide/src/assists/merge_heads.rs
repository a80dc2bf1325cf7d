//! Gathers all the definitions of a rule under its first head.
//!
//! Before:
//! ```bnf
//! ‸stmt → print id
//! stmt → read id
//! ```
//!
//! After:
//! ```bnf
//! stmt → print id | read id
//! ```

use super::refactoring::{Cursor, Refactoring};
use crate::Code;
use crate::facts::Facts;

pub(super) fn merge_heads(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let definitions = facts.reading.rules[cursor.rule].definitions.iter();
    let heads = Vec::from_iter(definitions.map(|definition| definition.head).filter(|head| !head.is_empty()));
    let Some(&head) = heads.iter().find(|head| heads.len() > 1 && head.contains(cursor.span)) else {
        return Vec::new();
    };
    let title = format!("Merge the {} definitions of {}", heads.len(), facts.quote_rule(cursor.rule));
    let offer = Refactoring::rewrite(facts, "merge-heads", title, |draft| draft.merge(cursor.rule));
    vec![offer.fixing(Code::DuplicateRule, head)]
}
