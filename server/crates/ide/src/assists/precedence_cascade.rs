//! Turns an ambiguous expression rule into one rule for each level of precedence.
//!
//! The operators may be written inline, in a group or in a rule of their own. Well-known ones get their usual precedence
//! and associativity. The others lean left and bind tighter than `*`, a later alternative tighter than an earlier one.
//! In an ANTLR grammar the order of the alternatives already is the precedence, and stays so. Postfix operators always
//! bind tightest.
//!
//! Before:
//! ```bnf
//! exp → exp op exp | - exp | ( exp ) | number
//! op → + | - | *
//! ```
//!
//! After:
//! ```bnf
//! exp → exp + term | exp - term | term
//! term → term * factor | factor
//! factor → - factor | ( exp ) | number
//! ```
//!
//! Where the notation has loops, they take the place of left recursion.
//!
//! Before:
//! ```bnf
//! exp = exp "+" exp | exp "^" exp | "-" exp | "x" { "'" } ;
//! ```
//!
//! After:
//! ```bnf
//! exp = factor { "+" factor } ;
//! factor = "-" factor | primary [ "^" factor ] ;
//! primary = "x" { "'" } ;
//! ```
//!
//! No sentence is lost, not even `a = not b`. For that, a loose prefix operator such as `not` or `if … else` needs two
//! rules for some levels, so a second action lets all prefix operators bind tightly instead.

use std::rc::Rc;

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::rewrite::{self, Operators};
use bnf_ls_syntax::Span;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{conflict, left_recursion, shift_reduce};
use crate::operators::Bindings;

pub(super) fn precedence_cascade<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let recursive =
        analysis.left_recursion().components().iter().flat_map(|all| all.iter().map(move |&it| (it, all)));
    let selected = recursive.filter(|&(rule, _)| {
        context.selects(rule) && analysis.is_in_complete_parser_rule(grammar.body(rule))
    });
    let found =
        selected.filter_map(|(rule, component)| Some((Rc::new(Operators::of(grammar, rule)?), component)));
    for (operators, component) in found.take(MAX_PER_HANDLER) {
        let (rule, usual) = (operators.rule, Bindings::new(analysis, &operators));
        let finding = finding(analysis, rule, component);
        let tight = usual.with_tight_prefixes().map(|tight| (AssistName::PrecedenceCascadeTight, tight));
        for (name, bindings) in [(AssistName::PrecedenceCascade, usual)].into_iter().chain(tight) {
            let title =
                format!("Turn {} into a precedence cascade ({})", analysis.quote_rule(rule), bindings.how);
            let operators = Rc::clone(&operators);
            // It chooses a meaning, so it is not preferred.
            assists
                .add_rewrite(Offer::new(name, rule, title).fixing(analysis, rule, finding), move |draft| {
                    rewrite::cascade(draft, &operators, &bindings.precedence())
                });
        }
    }
}

/// Returns the rule's conflict between operators, or else its left recursion if the cascade can use loops.
fn finding(analysis: &Analysis, rule: RuleId, component: &[RuleId]) -> Option<(Code, Span)> {
    let is_its = |cause: &&Cause| {
        analysis.grammar().rule_of(cause.node) == rule && shift_reduce::is_operator(analysis, cause)
    };
    conflict::known(analysis).find(is_its).map(|cause| conflict::finding(analysis, cause)).or_else(|| {
        let is_fixed = analysis.reading.form().loops && left_recursion::is_reported(analysis, component);
        is_fixed.then(|| (Code::LeftRecursion, left_recursion::span(analysis, rule)))
    })
}
