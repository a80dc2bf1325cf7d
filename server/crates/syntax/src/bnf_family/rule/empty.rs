//! Removes what surely means ε from one rule.

use super::context::Context;
use crate::base::ast::{Branch, Expr, Symbol, each_choice};
use crate::bnf_family::epsilon::{Likelihood, has_no_rule, is_certain, remove, setting_value};
use crate::bnf_family::score::Sign;

/// Removes the symbols that mean ε in any file, and the one that the user has named. Tells whether a symbol is left
/// that only the whole file can decide on.
pub(super) fn remove_certain(context: &Context, branches: &mut Vec<Branch>) -> bool {
    let is_open = |symbol: &Symbol| has_no_rule(&context.names, symbol);
    let explicit = context.file.options.epsilon.as_deref();
    let is_empty = |symbol: &Symbol| {
        symbol.value.is_empty()
            || (is_certain(&symbol.spelling) || explicit == Some(&setting_value(&symbol.spelling)))
                && is_open(symbol)
    };
    if remove(branches, is_empty) {
        context.note(Sign::CertainEmpty);
    }
    let mut has_doubtful_word = false;
    each_choice(branches, &mut |branches| {
        for symbol in branches.iter().flat_map(|branch| &branch.items).filter_map(Expr::symbol) {
            has_doubtful_word |= Likelihood::of(&symbol.spelling).is_some() && is_open(symbol);
            if symbol.spelling == "d" && is_open(symbol) {
                context.note_once(Sign::TerminalD);
            }
        }
    });
    has_doubtful_word
}
