//! Removes left recursion of any kind, from all the rules that lead to each other.
//!
//! Where the notation has loops, a loop is offered first and a tail rule second. Every rule keeps its language, but
//! not its trees: what leaned left becomes a flat list, or leans right.
//!
//! Before:
//! ```bnf
//! sum → sum + number | number
//! ```
//!
//! After:
//! ```bnf
//! sum → number sum'
//! sum' → + number sum' | ε
//! ```
//!
//! Before, through another rule and in a notation with loops:
//! ```bnf
//! type = array | "int" | "(" { type } ")" .
//! array = type "[]" .
//! ```
//!
//! After:
//! ```bnf
//! type = ( "int" | "(" { type } ")" ) { "[]" } .
//! ```

use bnf_ls_grammar::{RuleId, rewrite};

use super::{AssistId, MOST_OFFERS, Offer, Scope};
use crate::Code;
use crate::diagnostics::{cycle, left_recursion};
use crate::facts::Facts;

pub(super) fn remove_left_recursion<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let asked = facts.left_recursion().components().iter().filter_map(|component| {
        let is_asked = |&&rule: &&RuleId| scope[rule] && facts.is_whole(rule) && facts.finishes(rule);
        Some((*component.iter().find(is_asked)?, component))
    });
    asked.take(MOST_OFFERS).flat_map(|(rule, component)| offers(facts, rule, component)).collect()
}

fn offers<'f>(facts: &'f Facts, rule: RuleId, component: &'f [RuleId]) -> Vec<Offer<'f>> {
    let fixes = if left_recursion::is_reported(facts, component) {
        Some((Code::LeftRecursion, left_recursion::span(facts, rule)))
    } else {
        (facts.reports(Code::Cycle) && cycle::holds(facts, rule))
            .then(|| (Code::Cycle, cycle::span(facts, rule)))
    };
    let offer = |name, how, form| {
        let title = format!("Remove left recursion from {}{how}", facts.quote_rules(component));
        Offer::rewrite(facts, AssistId::new(name, rule, rule), title, fixes, move |draft| {
            draft.form = form;
            rewrite::remove_left_recursion(draft, component)
        })
    };
    let form = facts.reading.form();
    if left_recursion::is_only_a_cycle(facts, component) {
        return vec![offer("remove-left-recursion", "", form)];
    }
    let without_loops = rewrite::Form { loops: false, ..form };
    let tail = offer("remove-left-recursion", " with a tail rule (trees will lean right)", without_loops);
    if !form.loops {
        return vec![tail];
    }
    let with_loop = offer("remove-left-recursion-with-loop", " with a loop (trees become flat lists)", form);
    vec![with_loop, Offer { preferred: false, ..tail }]
}
