//! Removes the rules that derive no sentence, and then those that no entry leads to. It is offered on the head of either.
//!
//! An alternative that needs an unproductive rule goes with it. Token rules stay, and so do all comments.
//!
//! Before:
//! ```bnf
//! S → A B | a
//! A → b
//! ‸B → B c
//! ```
//!
//! After:
//! ```bnf
//! S → a
//! ```

use bnf_ls_grammar::rewrite::NormalForm;

use super::{AssistName, Assists, Context, normal_form_offer};
use crate::diagnostics::unreachable_rule;

pub(super) fn remove_useless_symbols<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    let is_useless =
        |rule| !analysis.is_productive(rule) || unreachable_rule::rules(analysis).contains(&rule);
    if normal_form_offer::head(context).is_some_and(is_useless) {
        let (name, form) = (AssistName::RemoveUselessSymbols, NormalForm::NoUselessSymbols);
        normal_form_offer::add(assists, context, name, "Remove all useless symbols", form);
    }
}
