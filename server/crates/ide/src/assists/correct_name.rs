//! Changes a mistyped name to that of the nearest rule, wherever it stands.
//!
//! Before:
//! ```bnf
//! sum → trem + sum | ε
//! term → - trem | number
//! ```
//!
//! After:
//! ```bnf
//! sum → term + sum | ε
//! term → - term | number
//! ```

use super::{AssistId, Change, Offer, Scope};
use crate::facts::Facts;
use crate::usage::UnknownName;
use crate::wording::quote;
use crate::{Code, TextEdit};

pub(super) fn correct_name<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    facts.usage.unknown_names.iter().filter_map(|name| offer(facts, name, scope)).collect()
}

fn offer<'f>(facts: &'f Facts, name: &'f UnknownName, scope: &Scope) -> Option<Offer<'f>> {
    let Facts { reading, .. } = facts;
    let meant = &reading.rules[name.meant?].spelling;
    let rule = name.uses.iter().map(|&node| facts.grammar().rule_of(node)).find(|&rule| scope[rule])?;
    let places = match name.uses.len() {
        1 => String::new(),
        2 => " in both places".to_owned(),
        count => format!(" in all {count} places"),
    };
    let edit = move |&node| TextEdit { span: reading.span(node), text: meant.clone() };
    Some(Offer {
        id: AssistId::new("correct-name", rule, name.terminal),
        title: format!(
            "Change {} to {}{places}",
            quote(&reading.terminals[name.terminal].spelling),
            quote(meant)
        ),
        preferred: true,
        fixes: facts.reports(Code::UndefinedRule).then(|| (Code::UndefinedRule, reading.span(name.uses[0]))),
        change: Box::new(move || Ok(Change::Edits(name.uses.iter().map(edit).collect()))),
    })
}
