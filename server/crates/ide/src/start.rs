//! Decides which rule is the start.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{RuleId, RuleKind, usefulness};
use bnf_ls_syntax::{Reading, Rewritten};

use crate::directives::edit::{self, start_setting};
use crate::directives::upkeep::difference;
use crate::facts::Facts;
use crate::near_miss::RuleNames;
use crate::usage::Usage;
use crate::wording::quote;
use crate::{Assumption, Notation, TextEdit};

pub(crate) struct Start {
    pub rule: RuleId,
    /// Where the start is neither named nor the first rule.
    pub assumption: Option<Assumption>,
    /// Where the setting names no rule.
    pub error: Option<String>,
}

pub(crate) fn choose(reading: &Reading, usage: &Usage, setting: Option<&str>) -> Start {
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

impl Facts {
    /// Writes a draft. Where the new text would not start at the draft's start, a directive names it.
    pub fn write_with_start(&self, draft: Draft) -> Result<Vec<TextEdit>, String> {
        let Rewritten { edits, start, reading, .. } = self.write(draft)?;
        let stuck = || format!("the file could not be made to start at {}", quote(&start));
        let wanted = reading.rule_named(&start).ok_or_else(stuck)?;
        let setting = self.settings.start.as_deref();
        if choose(&reading, &Usage::new(&reading, reading.grammar.start()), setting).rule == wanted {
            return Ok(edits);
        }
        // Yacc itself would not heed a directive.
        if reading.notation == Notation::Yacc {
            return Err(format!("`%start` would have to name {}", quote(&start)));
        }
        let directive = edit::set(&reading, &start_setting(&reading, wanted));
        let pinned = reading.with_comments_edited(&[directive]).ok_or_else(stuck)?;
        Ok(vec![difference(self.reading.text(), pinned.text())])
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
        grammar.kind(rule) == RuleKind::Syntactic && reading.is_own(rule) && !usage.maybe_meant[rule]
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
            format!("the file has {}", crate::wording::list(names))
        }
    };
    format!("the start is set to {}, but no rule has that name; {advice}", quote(name))
}
