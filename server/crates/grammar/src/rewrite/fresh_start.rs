//! Gives the grammar a start that no rule uses, and whose only alternative is the old start.

use super::choices::change_choices;
use super::{Alternative, Draft, Item, Refusal, Role};

/// Adds a rule that only names the old start, and makes it the start.
pub fn add_fresh_start(draft: &mut Draft) -> Result<(), Refusal> {
    let old = draft.start();
    let new = draft.declare(old, Role::Start, draft.rule_nullable(old));
    draft.set_start(new);
    draft.set(new, vec![Alternative::new(vec![Item::rule(old)])])
}

/// Moves the start's alternatives and uses to a new rule, so that the start keeps its name.
pub fn move_out_of_start(draft: &mut Draft) -> Result<(), Refusal> {
    let (grammar, start) = (draft.grammar, draft.start());
    let moved = draft.declare(start, Role::Body, draft.rule_nullable(start));
    let uses_start = |&rule: &_| rule == start || grammar.references_in(rule).any(|(_, used)| used == start);
    for rule in grammar.rules().filter(uses_start) {
        let body = change_choices(&draft.body(rule), &mut |mut choice| {
            let items = choice.iter_mut().flat_map(|alternative| &mut alternative.items);
            items.filter(|item| item.as_rule() == Some(start)).for_each(|item| *item = Item::rule(moved));
            Ok(choice)
        })?;
        draft.set(if rule == start { moved } else { rule }, body)?;
    }
    draft.set(start, vec![Alternative::new(vec![Item::rule(moved)])])
}
