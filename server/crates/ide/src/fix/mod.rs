//! Applies every rewrite that brings a grammar nearer to its target.
//!
//! A pass takes the steps in order. Each step puts all its rewrites in one draft, and the next starts from the text that
//! this gives. The last pass changes nothing, which is why a second run changes nothing either.

mod account;
mod batch;
mod steps;

use bnf_ls_syntax::read;

pub(crate) use self::steps::{changes_leaning, wants_factoring};
use crate::facts::Facts;
use crate::wording::quote;
use crate::{Analysis, Config, Diagnostic, Source, diagnostics};

/// Each pass settles at least one more choice of every rule, and real grammars take two or three.
const MOST_PASSES: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixed {
    pub text: String,
    /// One line for each rewrite, in order.
    pub applied: Vec<String>,
    /// The diagnostics of `text`.
    pub remaining: Vec<Diagnostic>,
    /// One line for each rewrite that could not be done, with the reason.
    pub refusals: Vec<String>,
}

/// A text that is no grammar comes back as it is.
pub fn fix(source: &Source, config: &Config) -> Fixed {
    let (mut applied, mut refusals) = (Vec::new(), Vec::new());
    let Ok(mut facts) = read(source, &config.reading_options()).and_then(|it| Facts::new(it, config)) else {
        let analysis = Analysis::new(source, config);
        let (text, remaining) = (analysis.text().to_owned(), analysis.diagnostics().to_vec());
        return Fixed { text, applied, remaining, refusals };
    };
    let start = facts.reading.rules[facts.start.rule].name.clone();
    let own_names: Vec<String> = facts.reading.rules.values().map(|rule| rule.name.clone()).collect();
    for pass in 1..=MOST_PASSES {
        let applied_before = applied.len();
        refusals.clear();
        for step in steps::STEPS {
            let outcome = batch::run(&facts, &step(&facts), &start);
            refusals.extend(outcome.refusals);
            match outcome.reading.map(|reading| Facts::new(reading, config)) {
                Some(Ok(rewritten)) => {
                    applied.extend(outcome.applied);
                    facts = rewritten;
                    // A rule that an earlier step removed must not seem to come back with another language.
                    facts.reading.retired_names.clone_from(&own_names);
                }
                Some(Err(too_large)) => {
                    refusals.push(format!("after the next rewrite, {}", too_large.message))
                }
                None => {}
            }
        }
        if applied.len() == applied_before {
            break;
        }
        if pass == MOST_PASSES {
            refusals.push(format!("stopped after {MOST_PASSES} passes; another run may do more"));
        }
    }
    if facts.reading.rules[facts.start.rule].name != start {
        let (old, new) = (quote(&start), facts.quote_rule(facts.start.rule));
        refusals.push(format!(
            "the start was taken to be {old}, but in the new text it is {new}; set `start` to keep it"
        ));
    }
    let findings = diagnostics::diagnostics(&facts, config.most_per_code);
    let remaining =
        crate::search::in_full(&facts, &findings, config.most_per_code, &|| false).unwrap_or(findings);
    Fixed { text: facts.reading.text().to_owned(), applied, remaining, refusals }
}
