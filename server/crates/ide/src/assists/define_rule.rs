//! Adds a rule for a name that has none, under the rule that uses it. Its body is a placeholder.
//!
//! Before:
//! ```bnf
//! <greeting> ::= "hello" ‸<name>
//! ```
//!
//! After:
//! ```bnf
//! <greeting> ::= "hello" <name>
//! <name> ::= "TODO"
//! ```

use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Code, RewriteError};

use super::{AssistName, Assists, Context, Offer};
use crate::diagnostics::undefined_rule;

pub(super) fn define_rule<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, reading) = (context.analysis, &context.analysis.reading);
    let is_here = |&node: &_| reading.span(node).contains(context.selection);
    let name = analysis
        .usage
        .unknown_names
        .iter()
        .chain(&analysis.usage.lexer_names)
        .find(|name| name.uses.iter().any(is_here));
    let Some((name, rule)) = name.zip(context.rule()) else { return };
    let text = &reading.terminals[name.terminal];
    // A literal, or the name of a fragment, cannot head a new rule.
    if text.spelling.starts_with('\'') || reading.rule_named(&text.value).is_some() {
        return;
    }
    let offer =
        Offer::new(AssistName::DefineRule, name.terminal, format!("Define {}", quote(&text.spelling)));
    let first_use = name.uses[0];
    let finding = (Code::UndefinedRule, reading.span(first_use));
    let is_left = analysis.usage.is_left_to_lexer(name.terminal);
    let offer = offer.fixing(analysis, analysis.grammar().rule_of(first_use), (!is_left).then_some(finding));
    let has_lexer = reading.lexicon.rules.iter().any(|it| reading.is_own(it.rule));
    if undefined_rule::is_token(analysis, name) && !has_lexer {
        assists.add_disabled(offer, "it is a token, and this file has no lexer rules");
    } else {
        assists
            .add_edits(offer, move || Ok(reading.define(name.terminal, rule).map_err(RewriteError::from)?));
    }
}
