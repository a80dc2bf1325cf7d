//! Writes a rule's alternatives where its name stands: at one use, or at all of them.
//!
//! They go into a group where the notation has groups, and else the alternative around them is written once for
//! each. A rule that is left without a use goes, and its comments stay. A rule that uses itself can be inlined only
//! use by use.
//!
//! Before:
//! ```bnf
//! value → ‸sign digits
//! sign → + | -
//! ```
//!
//! After:
//! ```bnf
//! value → + digits | - digits
//! ```

use bnf_ls_grammar::{NodeId, RuleId, rewrite};

use super::refactoring::{Cursor, Refactoring};
use crate::facts::Facts;

pub(super) fn inline_rule(facts: &Facts, cursor: Cursor) -> Vec<Refactoring<'_>> {
    let grammar = facts.grammar();
    let here = cursor.node(facts, |node| grammar.referenced(node).is_some());
    let rule = match here.and_then(|node| grammar.referenced(node)) {
        Some(rule) if rule != cursor.rule => rule,
        None if cursor.is_on_head(facts) => cursor.rule,
        _ => return Vec::new(),
    };
    let uses: Vec<NodeId> = grammar.nodes().filter(|&node| grammar.referenced(node) == Some(rule)).collect();
    let (name, own_uses) =
        (facts.quote_rule(rule), uses.iter().filter(|&&it| grammar.rule_of(it) == rule).count());
    let mut offers = Vec::new();
    if let Some(here) = here.filter(|_| uses.len() > 1) {
        let title = format!("Inline {name} here");
        offers.push(offer(facts, "inline-rule-here", title, rule, &[here], false));
    }
    let goes = can_go(facts, rule);
    let places = match uses.len() {
        1 => String::new(),
        2 => " in both places".to_owned(),
        count => format!(" in all {count} places"),
    };
    if own_uses == 0 && !uses.is_empty() {
        let title = format!("Inline {name}{places}{}", if goes { " and remove it" } else { "" });
        offers.push(offer(facts, "inline-rule", title, rule, &uses, goes));
    } else if own_uses < uses.len() && here.is_none() {
        let reason = format!("{name} uses itself; inline one use at a time");
        offers.push(Refactoring::disabled("inline-rule", format!("Inline {name}{places}"), reason));
    }
    offers
}

fn can_go(facts: &Facts, rule: RuleId) -> bool {
    let is_token = facts.reading.lexicon.rule(rule).is_some_and(|it| it.token.is_some());
    rule != facts.start.rule && !is_token && !facts.reading.must_keep(rule) && !facts.usage.maybe_meant[rule]
}

fn offer<'f>(
    facts: &'f Facts,
    name: &'static str,
    title: String,
    rule: RuleId,
    uses: &[NodeId],
    goes: bool,
) -> Refactoring<'f> {
    Refactoring::rewrite(facts, name, title, |draft| {
        uses.iter().try_for_each(|&node| facts.check_reachable_by_rewrites(node))?;
        rewrite::inline_rule(draft, rule, uses)?;
        if goes {
            rewrite::remove_rules(draft, &[rule]);
        }
        Ok(())
    })
}
