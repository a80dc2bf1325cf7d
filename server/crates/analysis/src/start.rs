//! Decides which rule is the start.

use bnf_ls_grammar::{RuleId, RuleKind, usefulness};
use bnf_ls_syntax::{Assumption, Reading};

use crate::directives::edit::start_setting;
use crate::near_miss::RuleNames;
use crate::text::quote;
use crate::usage::Usage;

pub struct Start {
    pub rule: RuleId,
    /// Where the start is neither named nor the first rule.
    pub assumption: Option<Assumption>,
    /// Where the setting names no rule.
    pub error: Option<String>,
}

pub fn choose(reading: &Reading, usage: &Usage, setting: Option<&str>) -> Start {
    let named = setting.and_then(|name| reading.rule_named(name));
    let error = setting.filter(|_| named.is_none()).map(|name| no_such_rule(reading, name));
    let first = reading.grammar.start();
    match named.or(reading.declared_start) {
        Some(rule) => Start { rule, assumption: None, error },
        None => {
            let better = better_start(reading, usage, first);
            let assumption = better.map(|rule| assumption(reading, rule, first));
            Start { rule: better.unwrap_or(first), assumption, error }
        }
    }
}

/// A rule that only a typo or a syntax error leaves unused is not the top of the grammar.
fn better_start(reading: &Reading, usage: &Usage, first: RuleId) -> Option<RuleId> {
    let grammar = &reading.grammar;
    // An exercise on useless symbols has just such rules, and its start is still `S`.
    if ["s", "s'", "start", "goal"].contains(&&*reading.rules[first].name.to_lowercase())
        && grammar.references_in(first).next().is_some()
    {
        return None;
    }
    let candidates = grammar.rules().filter(|&rule| {
        grammar.kind(rule) == RuleKind::Syntactic && reading.is_own(rule) && !usage.possibly_intended[rule]
    });
    usefulness::better_start(grammar, &usage.mentions, first, candidates)
}

fn assumption(reading: &Reading, start: RuleId, first: RuleId) -> Assumption {
    let (start_text, first_text) = (&reading.rules[start], &reading.rules[first]);
    Assumption {
        statement: format!(
            "{} is taken as the start: no rule uses it, and it reaches more rules than {}",
            quote(&start_text.spelling),
            quote(&first_text.spelling)
        ),
        span: reading.head(start),
        otherwise: vec![(format!("Start at {}", quote(&first_text.spelling)), start_setting(reading, first))],
    }
}

fn no_such_rule(reading: &Reading, name: &str) -> String {
    let advice = match RuleNames::new(reading).closest(name, |_| true) {
        Some(rule) => format!("did you mean {}?", quote(&reading.rules[rule].name)),
        None => {
            let names = reading.rules.values().map(|rule| quote(&rule.name));
            format!("the file has {}", crate::text::list(names))
        }
    };
    format!("the start is set to {}, but no rule has that name; {advice}", quote(name))
}
