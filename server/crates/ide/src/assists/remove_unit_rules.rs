//! Removes the unit rules of the whole grammar. It is offered on the head of a rule that has one.
//!
//! An alternative that is just a name gives way to the alternatives of that rule, and of all that it reaches so. A rule
//! that is then left without a use stays, as in a book.
//!
//! Before:
//! ```bnf
//! ‸E → E + T | T
//! T → T * F | F
//! F → ( E ) | id
//! ```
//!
//! After:
//! ```bnf
//! E → E + T | T * F | ( E ) | id
//! T → T * F | ( E ) | id
//! F → ( E ) | id
//! ```

use bnf_ls_grammar::rewrite::{self, NormalForm};

use super::{AssistName, Assists, Context, normal_form_offer};

pub(super) fn remove_unit_rules<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let grammar = context.analysis.grammar();
    if normal_form_offer::head(context).is_some_and(|rule| rewrite::has_unit_alternative(grammar, rule)) {
        let (name, form) = (AssistName::RemoveUnitRules, NormalForm::NoUnitRules);
        normal_form_offer::add(assists, context, name, "Remove all unit rules", form);
    }
}
