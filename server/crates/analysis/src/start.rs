//! Decides which rule is the start.

use bnf_ls_grammar::{RuleId, RuleKind, usefulness};
use bnf_ls_syntax::{Assumption, Reading};

use crate::directives::edit::start_setting;
use crate::near_miss::RuleNames;
use crate::text::{list, quote};
use crate::usage::Usage;

pub struct Start {
    pub rule: RuleId,
    /// Why this rule was chosen, if it is neither named nor the first.
    pub assumption: Option<Assumption>,
    /// The message for a `start` setting that names no rule.
    pub error: Option<String>,
}

/// Chooses the start: the rule that the setting names, else the declared one, else the likeliest.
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

/// Returns the start that an analysis of this text would choose.
pub(crate) fn rule_of(reading: &Reading, setting: Option<&str>) -> RuleId {
    choose(reading, &Usage::new(reading, reading.grammar.start()), setting).rule
}

/// Finds an unused rule that reaches more than the first does. One that a typo or an error leaves unused is skipped.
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
            format!("the file has {}", list(names))
        }
    };
    format!("the start is set to {}, but no rule has that name; {advice}", quote(name))
}
