//! Left-factors alternatives whose shared prefix lies behind the names of rules.
//!
//! Only the rules that hide it are inlined, and one that is then unused goes. It is offered only where a short search
//! makes the alternatives start differently.
//!
//! Before:
//! ```bnf
//! line → set | jump | key colon
//! set → key eq val
//! jump → go key
//! ```
//!
//! After:
//! ```bnf
//! line → key line' | jump
//! line' → eq val | colon
//! jump → go key
//! ```

use bnf_ls_grammar::ll::Overlap;
use bnf_ls_grammar::rewrite;

use super::{AssistId, Offer, Scope};
use crate::Code;
use crate::diagnostics::first_plus_overlap;
use crate::facts::Facts;

pub(super) fn factor_hidden_prefix<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let at_choices =
        first_plus_overlap::find(facts).filter(|overlap| first_plus_overlap::is_at_choice(facts, overlap));
    let asked = at_choices.filter(|overlap| scope[facts.grammar().rule_of(overlap.decision)]);
    asked.map(|overlap| offer(facts, overlap)).collect()
}

fn offer<'f>(facts: &'f Facts, overlap: &'f Overlap) -> Offer<'f> {
    let rule = facts.grammar().rule_of(overlap.decision);
    let title = format!("Left-factor {}, inlining what hides the prefix", facts.quote_rule(rule));
    let finding = (Code::FirstPlusOverlap, first_plus_overlap::span(facts, overlap));
    let id = AssistId::new("factor-hidden-prefix", rule, overlap.decision);
    Offer::rewrite(facts, id, title, Some(finding), move |draft| {
        facts.check_reachable_by_rewrites(overlap.decision)?;
        facts.in_a_writable_form(draft, |draft| {
            rewrite::factor_hidden_prefixes(draft, &facts.alphabet, facts.left_recursion(), overlap.decision)
                .map(drop)
        })
    })
}
