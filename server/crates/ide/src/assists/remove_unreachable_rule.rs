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

use bnf_ls_analysis::Code;
use bnf_ls_grammar::{Id, RuleId, rewrite};

use super::{AssistName, Assists, Context, Offer};
use crate::diagnostics::unreachable_rule;

pub(super) fn remove_unreachable_rule<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, Some(rule)) = (context.analysis, context.rule()) else { return };
    let all = unreachable_rule::rules(analysis);
    if !all.contains(&rule) {
        return;
    }
    let finding = (Code::UnreachableRule, analysis.reading.head(rule));
    let mut add = |name, title: String, rules: Vec<RuleId>| {
        let offer = Offer::new(name, rule, title);
        let offer = if context.is_reported(finding) { offer.for_finding(finding) } else { offer };
        assists.add_rewrite(offer, move |draft| {
            rewrite::remove_rules(draft, &rules);
            Ok(())
        });
    };
    let uses = unreachable_rule::intended_uses(analysis);
    let below = uses.reachable_from([rule.index()]);
    let below = Vec::from_iter(all.iter().copied().filter(|rule| below[rule.index()]));
    let own = rewrite::removable(&uses, analysis.grammar().rules().len(), &below);
    let has_others = own.len() < all.len();
    if own.contains(&rule) {
        let others = match own.len() - 1 {
            0 => String::new(),
            1 => " and the rule that only it leads to".to_owned(),
            count => format!(" and the {count} rules that only it leads to"),
        };
        add(AssistName::RemoveUnreachableRule, format!("Remove {}{others}", analysis.quote_rule(rule)), own);
    }
    if has_others {
        add(AssistName::RemoveUnreachableRules, format!("Remove all {} unreachable rules", all.len()), all);
    }
}
