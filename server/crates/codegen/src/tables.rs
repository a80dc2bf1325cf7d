//! Writes a token rule as a DFA, for the runtime's `Dfa`. That is exact where a pattern for `re` would not be.

use bnf_ls_analysis::lexemes::{Dfa, DfaState};

use crate::patterns::Regex;

/// Writes the table as an argument of `Lexeme`. A match counts only if its alternative `is_wanted`.
pub(super) fn to_python(dfa: &Dfa, is_wanted: impl Fn(usize) -> bool) -> String {
    let states = |matched: fn(&DfaState) -> Option<usize>| {
        let numbers =
            dfa.states.iter().enumerate().filter(|(_, state)| matched(state).is_some_and(&is_wanted));
        Vec::from_iter(numbers.map(|(number, _)| number.to_string())).join(", ")
    };
    let mut table = "Dfa(\n".to_owned();
    table += "            [\n";
    for (number, state) in dfa.states.iter().enumerate() {
        let edges = state
            .edges
            .iter()
            .map(|(chars, next)| format!("{}: {next}", Regex::class(chars).to_raw_string()));
        table += &format!("                {{{}}},  # {number}\n", Vec::from_iter(edges).join(", "));
    }
    table += &format!("            ],\n            final=[{}],\n", states(|state| state.matched));
    let at_end = states(|state| state.matched_at_end);
    if !at_end.is_empty() {
        table += &format!("            final_at_end=[{at_end}],\n");
    }
    table + "        )"
}
