//! Converts the grammar to Chomsky normal form. It is offered on the head of the start.
//!
//! It writes EBNF as plain rules, removes ε-rules, unit rules and useless symbols, gives terminals rules of their own,
//! and splits long alternatives into pairs. `bnf-ls rewrite FILE cnf --steps` shows each of these stages.
//!
//! Before:
//! ```bnf
//! ‸S → a S b | c S b | d
//! ```
//!
//! After:
//! ```bnf
//! S → T_a X1 | T_c X1 | d
//! T_a → a
//! T_b → b
//! T_c → c
//! X1 → S T_b
//! ```

use bnf_ls_grammar::rewrite::{self, NormalForm};

use super::{AssistName, Assists, Context, normal_form_offer};

pub(super) fn to_chomsky_normal_form<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let grammar = context.analysis.grammar();
    if normal_form_offer::head(context) == Some(grammar.start()) && !rewrite::has_chomsky_shape(grammar) {
        let (name, form) = (AssistName::ToChomskyNormalForm, NormalForm::Chomsky);
        normal_form_offer::add(assists, context, name, "Convert to Chomsky normal form", form);
    }
}
