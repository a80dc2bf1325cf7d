//! Turns an ambiguous expression rule into one rule for each level of precedence.
//!
//! The operators may be written inline, in a group or in a rule of their own. Well-known ones get their usual precedence
//! and associativity. The others lean left and bind tighter than `*`, a later alternative tighter than an earlier one.
//! In an ANTLR grammar the order of the alternatives already is the precedence, and stays so. Postfix operators always
//! bind tightest.
//!
//! Operators that the author lists together, as in `addop` beside `mulop`, [share a level](fixing.md#precedence).
//!
//! Before, for a bottom-up target:
//! ```bnf
//! # bnf-ls: target=lalr1
//! exp → ‸exp op exp | - exp | ( exp ) | number
//! op → + | - | *
//! ```
//!
//! After:
//! ```bnf
//! # bnf-ls: target=lalr1
//! exp → exp + term | exp - term | term
//! term → term * factor | factor
//! factor → - factor | ( exp ) | number
//! ```
//!
//! For a top-down target, the levels have no left recursion.
//!
//! Before:
//! ```bnf
//! E → E + E | E * E | ( E ) | id
//! ```
//!
//! After:
//! ```bnf
//! E → T E'
//! E' → + T E' | ε
//! T → F T'
//! T' → * F T' | ε
//! F → ( E ) | id
//! ```
//!
//! Where the notation has loops, they take the place of the tail rules.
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
//! rules for some levels, so a second action puts them with the operands instead. There they bind tightly.
//! For a top-down target, a clause still ends in a whole expression, which is ambiguous as the dangling else is.

use std::rc::Rc;

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::rewrite::{self, Operators};
use bnf_ls_syntax::Span;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{conflict, left_recursion, shift_reduce};
use crate::fix::left_recursion::cascade_job;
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
        let is_top_down = left_recursion::is_reported(analysis, component);
        let finding = if is_top_down {
            // Where it is refused, the tail rule is the fix, and this action only says why.
            cascade_job(analysis, rule).map(|_| (Code::LeftRecursion, left_recursion::span(analysis, rule)))
        } else {
            conflict_of_operators(analysis, rule)
        };
        let tight = usual
            .with_tight_prefixes(&operators, is_top_down)
            .map(|tight| (AssistName::PrecedenceCascadeTight, tight));
        let mut variants = Vec::from_iter([(AssistName::PrecedenceCascade, usual)].into_iter().chain(tight));
        if is_top_down {
            // Only the tight one can be LL(1), and it is the one that `fix` takes.
            variants.reverse();
        }
        for (index, (name, bindings)) in variants.into_iter().enumerate() {
            let title =
                format!("Turn {} into a precedence cascade ({})", analysis.quote_rule(rule), bindings.how);
            let (operators, offer) =
                (Rc::clone(&operators), Offer::new(name, rule, title).fixing(analysis, rule, finding));
            // It chooses a meaning, but the other way to remove the recursion would leave the rule ambiguous.
            assists.add_rewrite(
                if is_top_down && index == 0 { offer.preferred() } else { offer },
                move |draft| {
                    if is_top_down {
                        rewrite::top_down_cascade(draft, &operators, &bindings.precedence(), component)
                    } else {
                        rewrite::cascade(draft, &operators, &bindings.precedence())
                    }
                },
            );
        }
    }
}

/// Returns the rule's LR conflict between operators.
fn conflict_of_operators(analysis: &Analysis, rule: RuleId) -> Option<(Code, Span)> {
    let is_its = |cause: &&Cause| {
        analysis.grammar().rule_of(cause.node) == rule && shift_reduce::is_operator(analysis, cause)
    };
    conflict::known(analysis).find(is_its).map(|cause| conflict::finding(analysis, cause))
}
