//! Applies every rewrite that brings a grammar nearer to its target.
//!
//! A pass takes the steps in order. Each step puts all its rewrites in one draft, and the next starts from the text that
//! this gives. The last pass changes nothing, which is why a second run changes nothing either.

mod batch;
pub(crate) mod left_recursion;
mod named;
pub(crate) mod normal_form;
mod overlaps;
mod steps;
mod summary;

use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Analysis, Config};
use bnf_ls_syntax::Source;

pub(crate) use self::batch::Rewrite;
pub use self::named::{NamedRewrite, RequestError, RewriteRequest, Rewrites, rewrite};
pub(crate) use self::steps::{changes_leaning, wants_factoring};
use crate::{Diagnostic, diagnostics};

/// Each pass settles at least one more choice of every rule, and real grammars take two or three.
const MAX_PASSES: usize = 100;

/// The result of [`fix`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixed {
    pub text: String,
    /// One line for each rewrite, in order.
    pub applied: Vec<String>,
    /// The text after each batch of rewrites. The last one is `text`.
    pub steps: Vec<FixStep>,
    /// The diagnostics of `text`.
    pub remaining: Vec<Diagnostic>,
    /// One line for each rewrite that could not be done, with the reason.
    pub refusals: Vec<String>,
}

/// One batch of rewrites of the same kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FixStep {
    /// One line for each rewrite.
    pub applied: Vec<String>,
    /// The grammar after them.
    pub text: String,
}

/// Rewrites the grammar until nothing improves. A text that is no grammar comes back as it is.
pub fn fix(source: &Source, config: &Config) -> Fixed {
    let (mut applied, mut steps, mut refusals) = (Vec::new(), Vec::new(), Vec::new());
    let mut analysis = match Analysis::of_source(source, config) {
        Ok(analysis) => analysis,
        Err(reason) => {
            let remaining = diagnostics::of_unreadable(&reason, &config.flags.or(&config.defaults));
            return Fixed {
                text: source.rope().to_string(),
                applied,
                steps,
                remaining: Vec::from_iter(remaining),
                refusals,
            };
        }
    };
    let start = analysis.reading.rules[analysis.start.rule].name.clone();
    let own_names = own_names(&analysis);
    for pass in 1..=MAX_PASSES {
        let applied_before = applied.len();
        refusals.clear();
        for step in steps::STEPS {
            for _ in 0..MAX_PASSES {
                let outcome = batch::run(&analysis, &step(&analysis), &start);
                match outcome.reading.map(|reading| Analysis::new(reading, config)) {
                    Some(Ok(rewritten)) => {
                        applied.extend_from_slice(&outcome.applied);
                        steps.push(FixStep {
                            applied: outcome.applied,
                            text: rewritten.reading.text().to_owned(),
                        });
                        analysis = rewritten;
                        // A rule that an earlier step removed must not seem to come back with another language.
                        analysis.reading.retired_names.clone_from(&own_names);
                        continue;
                    }
                    Some(Err(too_large)) => {
                        refusals.push(format!("after the next rewrite, {}", too_large.message))
                    }
                    None => {}
                }
                refusals.extend(outcome.refusals);
                break;
            }
        }
        if applied.len() == applied_before {
            break;
        }
        if pass == MAX_PASSES {
            refusals.push(format!("stopped after {MAX_PASSES} passes; another run may do more"));
        }
    }
    if analysis.reading.rules[analysis.start.rule].name != start {
        let (old, new) = (quote(&start), analysis.quote_rule(analysis.start.rule));
        refusals.push(format!(
            "the start was taken to be {old}, but in the new text it is {new}; set `start` to keep it"
        ));
    }
    let findings = diagnostics::diagnostics(&analysis, config.max_per_code);
    let remaining =
        crate::search::in_full(&analysis, &findings, config.max_per_code, &|| false).unwrap_or(findings);
    Fixed { text: analysis.reading.text().to_owned(), applied, steps, remaining, refusals }
}

/// Returns the names of the author's rules, sorted as [`bnf_ls_syntax::Reading::retired_names`] has to be.
fn own_names(analysis: &Analysis) -> Vec<String> {
    let mut names = Vec::from_iter(analysis.reading.rules.values().map(|rule| rule.name.clone()));
    names.sort_unstable();
    names
}

/// Counts the rewrites that a first pass would make, up to `limit`. It prints nothing, so it costs far less than [`fix`].
pub(crate) fn count_rewrites(analysis: &Analysis, limit: usize) -> usize {
    let jobs = steps::STEPS.iter().flat_map(|step| step(analysis));
    jobs.filter(|job| analysis.draft().attempt(&job.rewrite) == Ok(true)).take(limit).count()
}
