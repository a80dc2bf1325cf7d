//! Removes a rule that the start never leads to, with the rules that only it leads to; or all such rules.
//!
//! Their comments stay.
//!
//! Before:
//! ```bnf
//! S → print id | begin S end
//! ‸loop → while id do S
//! ```
//!
//! After:
//! ```bnf
//! S → print id | begin S end
//! ```

use bnf_ls_grammar::{Id, RuleId, rewrite};

use super::refactoring::{Cursor, Refactoring};
use crate::Code;
use crate::diagnostics::unreachable_rule;
use crate::facts::Facts;

pub(super) fn remove_unreachable_rule(facts: &Facts, Cursor { rule, .. }: Cursor) -> Vec<Refactoring<'_>> {
    let all = unreachable_rule::rules(facts);
    if !all.contains(&rule) {
        return Vec::new();
    }
    let offer = |name, title, rules: &[RuleId]| {
        let remove = |draft: &mut rewrite::Draft| {
            rewrite::remove_rules(draft, rules);
            Ok(())
        };
        Refactoring::rewrite(facts, name, title, remove)
            .fixing(Code::UnreachableRule, facts.reading.head(rule))
    };
    let uses = unreachable_rule::intended_uses(facts);
    let below = uses.reachable_from([rule.index()]);
    let below = Vec::from_iter(all.iter().copied().filter(|rule| below[rule.index()]));
    let own = rewrite::removable(&uses, facts.grammar().rules().len(), &below);
    let mut offers = Vec::new();
    if own.contains(&rule) {
        let others = match own.len() - 1 {
            0 => String::new(),
            1 => " and the rule that only it leads to".to_owned(),
            count => format!(" and the {count} rules that only it leads to"),
        };
        offers.push(offer(
            "remove-unreachable-rule",
            format!("Remove {}{others}", facts.quote_rule(rule)),
            &own,
        ));
    }
    if own.len() < all.len() {
        offers.push(offer(
            "remove-unreachable-rules",
            format!("Remove all {} unreachable rules", all.len()),
            &all,
        ));
    }
    offers
}
