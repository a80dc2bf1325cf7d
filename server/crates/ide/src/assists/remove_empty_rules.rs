//! Removes the ε-rules of the whole grammar. It is offered on the head of a rule that can be empty.
//!
//! Each use of a nullable rule is written with and without it. The start and the other entries keep their language, and
//! every other rule loses its empty sentence. A nullable start keeps its ε, in a fresh start if some rule uses it.
//!
//! Before:
//! ```bnf
//! S → A B
//! ‸A → a A A | ε
//! B → b B B | ε
//! ```
//!
//! After:
//! ```bnf
//! S → A B | A | B | ε
//! A → a A A | a A | a
//! B → b B B | b B | b
//! ```

use bnf_ls_grammar::rewrite::NormalForm;

use super::{AssistName, Assists, Context, normal_form_offer};

pub(super) fn remove_empty_rules<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let Some(rule) = normal_form_offer::head(context) else { return };
    let is_used = || grammar.nodes().any(|node| grammar.referenced(node) == Some(rule));
    if analysis.sets.nullable(grammar.body(rule)) && (!grammar.is_entry(rule) || is_used()) {
        let (name, form) = (AssistName::RemoveEmptyRules, NormalForm::NoEmptyRules);
        normal_form_offer::add(assists, context, name, "Remove all ε-rules", form);
    }
}
