//! Decides which rule is the start.

use bnf_ls_grammar::{Node, RuleId, RuleKind, usefulness};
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

/// Chooses the start: the rule that the setting names, else the declared or stated one, else the likeliest.
pub fn choose(reading: &Reading, usage: &Usage, setting: Option<&str>) -> Start {
    let named = setting.and_then(|name| reading.rule_named(name));
    let error = setting.filter(|_| named.is_none()).map(|name| no_such_rule(reading, name));
    let first = reading.grammar.start();
    match named.or(reading.declared_start).or_else(|| stated_start(reading)) {
        Some(rule) => Start { rule, assumption: None, error },
        None => {
            let better = better_start(reading, usage, first);
            let assumption = better.map(|rule| assumption(reading, usage, rule, first));
            Start { rule: better.unwrap_or(first), assumption, error }
        }
    }
}

/// Returns the start that an analysis of this text would choose.
pub(crate) fn rule_of(reading: &Reading, setting: Option<&str>) -> RuleId {
    choose(reading, &Usage::new(reading, reading.grammar.start()), setting).rule
}

/// Finds the rule that a line outside the rules names as GOLD Parser's files do: `"Start Symbol" = <Program>`.
fn stated_start(reading: &Reading) -> Option<RuleId> {
    const KEY: &str = "\"Start Symbol\"";
    reading.skipped.iter().find_map(|&line| {
        let (key, rest) = reading.text()[line].split_at_checked(KEY.len())?;
        let value = key.eq_ignore_ascii_case(KEY).then_some(rest)?.trim_start().strip_prefix('=')?;
        let (name, _) = value.trim_start().strip_prefix('<')?.split_once('>')?;
        reading.own_rules().find(|&rule| reading.rules[rule].name.eq_ignore_ascii_case(name))
    })
}

/// Finds an unused rule, or the top of an unused recursion, that reaches more than the first does. One that a typo or an error leaves unused is skipped.
fn better_start(reading: &Reading, usage: &Usage, first: RuleId) -> Option<RuleId> {
    let grammar = &reading.grammar;
    // An exercise on useless symbols has just such rules, and its start is still `S`.
    let is_named_as_start =
        ["s", "s'", "start", "goal"].contains(&&*reading.rules[first].name.to_lowercase());
    let uses_a_rule = grammar.references_in(first).next().is_some();
    if is_named_as_start && uses_a_rule {
        return None;
    }
    let tops = usage.tops.iter().copied().filter(|&rule| reading.lexicon.infers_roles || !usage.used[rule]);
    let mut candidates = tops.filter(|&rule| {
        grammar.kind(rule) == RuleKind::Syntactic && reading.is_own(rule) && !usage.possibly_intended[rule]
    });
    if grammar.rules().len() == 2 && !uses_a_rule && !is_named_as_start {
        return candidates.find(|&rule| rule != first && is_made_only_of(reading, rule, first));
    }
    usefulness::better_start(grammar, &usage.mentions, first, candidates)
}

/// Tells whether the rule only repeats `part`, as `line = 1*flag` does. With a terminal of its own, as in
/// `loop → while id do stmt`, it may as well be a construct whose use was forgotten.
fn is_made_only_of(reading: &Reading, rule: RuleId, part: RuleId) -> bool {
    let grammar = &reading.grammar;
    let is_own_symbol =
        |node| matches!(grammar.node(node), Node::Terminal(_) | Node::Unknown) && !reading.is_implied(node);
    grammar.references_in(rule).any(|(_, used)| used == part) && !grammar.nodes_of(rule).any(is_own_symbol)
}

fn assumption(reading: &Reading, usage: &Usage, start: RuleId, first: RuleId) -> Assumption {
    let (start_text, first_text) = (&reading.rules[start], &reading.rules[first]);
    Assumption {
        statement: format!(
            "{} is taken as the start: {}, and it reaches more rules than {}",
            quote(&start_text.spelling),
            if usage.used[start] { "only its own parts use it" } else { "no rule uses it" },
            quote(&first_text.spelling)
        ),
        span: reading.head(start),
        otherwise: vec![(format!("Start at {}", quote(&first_text.spelling)), start_setting(reading, first))],
    }
}

fn no_such_rule(reading: &Reading, name: &str) -> String {
    let advice = advice_on_unknown_rule(reading, name);
    format!("the start is set to {}, but no rule has that name; {advice}", quote(name))
}

/// Suggests the rule that an unknown name may mean, or else lists the file's rules.
pub fn advice_on_unknown_rule(reading: &Reading, name: &str) -> String {
    match RuleNames::new(reading).closest(name, |_| true) {
        Some(rule) => format!("did you mean {}?", quote(&reading.rules[rule].name)),
        None => {
            let names = reading.rules.values().map(|rule| quote(&rule.name));
            format!("the file has {}", list(names))
        }
    }
}
