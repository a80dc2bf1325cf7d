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

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::in_places;
use bnf_ls_grammar::rewrite::{self, Draft, Refusal};
use bnf_ls_grammar::{NodeId, RuleId};

use super::{AssistKind, AssistName, Assists, Context, Offer};

pub(super) fn inline_rule<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let reading = &analysis.reading;
    let here = context.node(|node| grammar.referenced(node).is_some());
    let rule = match (here.and_then(|node| grammar.referenced(node)), context.head()) {
        (Some(used), _) if Some(used) != context.rule() => used,
        (None, Some(head)) => head,
        _ => return,
    };
    let uses: Vec<NodeId> = grammar.nodes().filter(|&node| grammar.referenced(node) == Some(rule)).collect();
    let recursive_uses = uses.iter().filter(|&&it| grammar.rule_of(it) == rule).count();
    let written_uses = uses.iter().filter(|&&it| !reading.is_copy(it)).count();
    let (name, places) = (analysis.quote_rule(rule), in_places(written_uses));
    let offer = |variant, title: String| Offer::new(variant, rule, title).kind(AssistKind::Inline);
    if let Some(here) = here.filter(|_| written_uses > 1) {
        let offer = offer(AssistName::InlineRuleHere, format!("Inline {name} here"));
        assists.add_rewrite(offer, move |draft| inline(analysis, draft, rule, &reading.with_copies(here)));
    }
    if recursive_uses == 0 && !uses.is_empty() {
        let removes = can_be_removed(analysis, rule);
        let title = format!("Inline {name}{places}{}", if removes { " and remove it" } else { "" });
        assists.add_rewrite(offer(AssistName::InlineRule, title), move |draft| {
            inline(analysis, draft, rule, &uses)?;
            if removes {
                rewrite::remove_rules(draft, &[rule]);
            }
            Ok(())
        });
    } else if recursive_uses < uses.len() && here.is_none() {
        let reason = format!("{name} uses itself; inline one use at a time");
        assists.add_disabled(offer(AssistName::InlineRule, format!("Inline {name}{places}")), reason);
    }
}

fn inline(analysis: &Analysis, draft: &mut Draft, rule: RuleId, uses: &[NodeId]) -> Result<(), Refusal> {
    uses.iter().try_for_each(|&node| analysis.check_reachable_by_rewrites(node))?;
    rewrite::inline_rule(draft, rule, uses)
}

fn can_be_removed(analysis: &Analysis, rule: RuleId) -> bool {
    let is_token = analysis.reading.lexicon.rule(rule).is_some_and(|it| it.token.is_some());
    rule != analysis.start.rule
        && !is_token
        && !analysis.reading.must_keep(rule)
        && !analysis.usage.possibly_intended[rule]
}
