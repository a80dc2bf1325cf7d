//! Turns a rule that ends with its own name into a loop, where the notation has loops.
//!
//! Alternatives that start with the name become a loop too. A rule that has only those gets its loop from the removal
//! of left recursion. The trees change: what leaned to one side becomes a flat list.
//!
//! Before:
//! ```bnf
//! ‸args = "x" | "x", ",", args ;
//! ```
//!
//! After:
//! ```bnf
//! args = "x", { ",", "x" } ;
//! ```

use bnf_ls_grammar::rewrite;

use super::{AssistName, Assists, Context, Offer};

pub(super) fn recursion_to_loop<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let Some(rule) = context.rule() else { return };
    let is_on_name =
        context.head().is_some() || context.node(|node| grammar.referenced(node) == Some(rule)).is_some();
    if !is_on_name || !rewrite::has_right_recursion(grammar, rule) || !analysis.reading.form().loops {
        return;
    }
    let title =
        format!("Turn the recursion of {} into a loop (trees become flat lists)", analysis.quote_rule(rule));
    assists.add_rewrite(Offer::new(AssistName::RecursionToLoop, rule, title), move |draft| {
        rewrite::recursion_to_loop(draft, rule)
    });
}
