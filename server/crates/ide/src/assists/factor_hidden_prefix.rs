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

use bnf_ls_analysis::Code;
use bnf_ls_grammar::rewrite;

use super::{AssistName, Assists, Context, Offer};
use crate::diagnostics::first_plus_overlap;

pub(super) fn factor_hidden_prefix<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    let selected =
        first_plus_overlap::find(analysis).filter(|overlap| context.selects_rule_of(overlap.decision));
    for overlap in selected.filter(|overlap| first_plus_overlap::is_at_choice(analysis, overlap)) {
        let (choice, rule) = (overlap.decision, analysis.grammar().rule_of(overlap.decision));
        let title = format!("Left-factor {}, inlining what hides the prefix", analysis.quote_rule(rule));
        let finding = (Code::FirstPlusOverlap, first_plus_overlap::span(analysis, overlap));
        let offer = Offer::new(AssistName::FactorHiddenPrefix, choice, title).fixing(analysis, rule, finding);
        assists.add_rewrite(offer.preferred().may_avoid_groups().speculative(), move |draft| {
            analysis.check_reachable_by_rewrites(choice)?;
            rewrite::factor_hidden_prefixes(draft, &analysis.alphabet, analysis.left_recursion(), choice)
                .map(drop)
        });
    }
}
