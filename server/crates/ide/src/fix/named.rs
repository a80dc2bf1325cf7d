//! Runs one kind of rewrite that the user names, whatever the target and the `allow` directives say.

use std::sync::Arc;

use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Analysis, Config, start};
use bnf_ls_grammar::rewrite::{self, NormalForm, Operators};
use bnf_ls_grammar::{RuleId, RuleKind};
use rustc_hash::FxHashSet;

use super::batch::{self, Job};
use super::{FixStep, MAX_PASSES, left_recursion as recursion, normal_form};
use crate::operators::Bindings;

/// A rewrite that can be asked for by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedRewrite {
    LeftRecursion,
    LeftFactor,
    Cascade,
    ToBnf,
    ToLoops,
    RemoveEmpty,
    RemoveUnit,
    RemoveUseless,
    Cnf,
}

/// What to rewrite, and how much to report.
#[derive(Clone, Copy, Debug)]
pub struct RewriteRequest<'r> {
    pub rewrite: NamedRewrite,
    /// The name of the one rule to rewrite. Without it, all are.
    pub rule: Option<&'r str>,
    /// Whether each stage of a normal form gets a step of its own, which takes a printing each.
    pub shows_stages: bool,
}

/// The result of [`rewrite`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rewrites {
    /// The last step has the new text. There is none if nothing changed.
    pub steps: Vec<FixStep>,
    /// One line for each rewrite that could not be done, with the reason.
    pub refusals: Vec<String>,
    /// Why nothing changed, or what may make the result differ from the one that the user expects.
    pub notes: Vec<String>,
}

/// Why a request makes no sense for a grammar.
#[derive(Debug, thiserror::Error)]
pub enum RequestError {
    #[error("no rule is named {}; {advice}", quote(.name))]
    UnknownRule { name: String, advice: String },
    #[error("Chomsky normal form is a form of the whole grammar, and cannot be limited to one rule")]
    NeedsAllRules,
}

/// Applies one kind of rewrite until it changes nothing.
pub fn rewrite(
    analysis: &Arc<Analysis>,
    config: &Config,
    request: RewriteRequest,
) -> Result<Rewrites, RequestError> {
    let find = |name: &str| {
        analysis.reading.rule_named(name).ok_or_else(|| RequestError::UnknownRule {
            name: name.to_owned(),
            advice: start::advice_on_unknown_rule(&analysis.reading, name),
        })
    };
    let only = request.rule.map(find).transpose()?;
    let repeat = |jobs: Jobs, rules: Option<&[RuleId]>| repeat(analysis, config, jobs, rules);
    let alone = only.as_ref().map(std::slice::from_ref);
    let normalise = |form| normal_form::run(analysis, config, form, only, request.shows_stages);
    let mut done = match request.rewrite {
        NamedRewrite::LeftRecursion => {
            // Rules that start with each other change together.
            let mut components = analysis.left_recursion().components().iter();
            let component = only.and_then(|rule| components.find(|component| component.contains(&rule)));
            repeat(left_recursion, component.map(Vec::as_slice).or(alone))
        }
        NamedRewrite::LeftFactor => repeat(left_factor, alone),
        NamedRewrite::Cascade => repeat(cascade, alone),
        NamedRewrite::ToBnf => repeat(to_bnf, alone),
        NamedRewrite::ToLoops if analysis.reading.form().loops => repeat(to_loops, alone),
        NamedRewrite::ToLoops => without_loops(analysis, only),
        NamedRewrite::RemoveEmpty => normalise(NormalForm::NoEmptyRules),
        NamedRewrite::RemoveUnit => normalise(NormalForm::NoUnitRules),
        NamedRewrite::RemoveUseless => normalise(NormalForm::NoUselessSymbols),
        NamedRewrite::Cnf if only.is_some() => return Err(RequestError::NeedsAllRules),
        NamedRewrite::Cnf => normalise(NormalForm::Chomsky),
    };
    if done.steps.is_empty() && done.refusals.is_empty() {
        done.notes.push(format!("nothing to do: {}", why_unchanged(analysis, request.rewrite, only)));
    }
    Ok(done)
}

fn why_unchanged(analysis: &Analysis, rewrite: NamedRewrite, only: Option<RuleId>) -> String {
    let mut recursive = analysis.left_recursion().components().iter().flatten();
    let is_left_recursive = recursive.any(|&rule| only.is_none_or(|only| only == rule));
    let reason = match rewrite {
        NamedRewrite::LeftRecursion => "has no left recursion",
        _ if only.is_some_and(|rule| analysis.grammar().kind(rule) == RuleKind::Lexical) => {
            "is part of the lexer, which is left alone"
        }
        NamedRewrite::LeftFactor if is_left_recursive => {
            "has no common prefix to factor while its left recursion stays"
        }
        NamedRewrite::LeftFactor => "has no common prefix to factor",
        NamedRewrite::Cascade => "has no ambiguous operators, as in `E → E + E`",
        NamedRewrite::ToBnf => "has no group, option or loop to replace",
        NamedRewrite::ToLoops => "has no recursion that could be a loop",
        NamedRewrite::RemoveEmpty => "has no ε-rule to remove",
        NamedRewrite::RemoveUnit => "has no unit rule",
        NamedRewrite::RemoveUseless if only.is_some() => "is not useless",
        NamedRewrite::RemoveUseless => "has no useless symbol",
        NamedRewrite::Cnf => "is in Chomsky normal form",
    };
    format!("{} {reason}", only.map_or_else(|| "the grammar".to_owned(), |rule| analysis.quote_rule(rule)))
}

/// Lists the jobs that some rules need. The rules are in ascending order.
type Jobs = for<'f> fn(&'f Analysis, &[RuleId]) -> Vec<Job<'f>>;

/// Runs the jobs in passes, on the given rules and on those that a pass adds. The default is all but the tokens.
fn repeat(original: &Arc<Analysis>, config: &Config, jobs: Jobs, rules: Option<&[RuleId]>) -> Rewrites {
    let name = |rule: RuleId| original.reading.rules[rule].name.clone();
    let is_asked = |rule| rules.map_or(!original.is_opaque(rule), |rules| rules.contains(&rule));
    let spared = FxHashSet::from_iter(original.grammar().rules().filter(|&it| !is_asked(it)).map(name));
    let own_names = super::own_names(original);
    let start = name(original.start.rule);
    let (mut analysis, mut done) = (Arc::clone(original), Rewrites::default());
    for _ in 0..MAX_PASSES {
        let reading = &analysis.reading;
        let asked =
            Vec::from_iter(reading.own_rules().filter(|&it| !spared.contains(&reading.rules[it].name)));
        let outcome = batch::run(&analysis, &jobs(&analysis, &asked), &start);
        done.refusals = outcome.refusals;
        // Where brackets stand around every body, making a rule plain gives the same text again.
        let changed = outcome.reading.filter(|new| new.text() != reading.text());
        match changed.map(|reading| Analysis::new(reading, config)) {
            Some(Ok(mut rewritten)) => {
                let text = rewritten.reading.text().to_owned();
                done.steps.push(FixStep { applied: outcome.applied, text });
                // A rule that an earlier pass removed must not seem to come back with another language.
                rewritten.reading.retired_names.clone_from(&own_names);
                analysis = Arc::new(rewritten);
            }
            Some(Err(too_large)) => {
                done.refusals.push(format!("after the next rewrite, {}", too_large.message));
                return done;
            }
            None => return done,
        }
    }
    done.refusals.push(format!("stopped after {MAX_PASSES} passes; another run may do more"));
    done
}

fn left_recursion<'f>(analysis: &'f Analysis, rules: &[RuleId]) -> Vec<Job<'f>> {
    let components = analysis.left_recursion().components().iter();
    let asked = components.filter(|component| component.iter().any(|rule| rules.binary_search(rule).is_ok()));
    asked.map(|component| recursion::job(analysis, component)).collect()
}

fn left_factor<'f>(analysis: &'f Analysis, rules: &[RuleId]) -> Vec<Job<'f>> {
    let job = |rule| Job {
        verb: ("left-factor", "left-factored"),
        subject: analysis.quote_rule(rule),
        rewrite: Box::new(move |draft| rewrite::left_factor_rule(draft, rule, analysis.left_recursion())),
    };
    syntactic(analysis, rules).map(job).collect()
}

fn cascade<'f>(analysis: &'f Analysis, rules: &[RuleId]) -> Vec<Job<'f>> {
    let job = |operators: Operators| {
        recursion::cascade_job_with(analysis, Bindings::new(analysis, &operators), operators)
    };
    let recursive = FxHashSet::from_iter(analysis.left_recursion().components().iter().flatten());
    let candidates = syntactic(analysis, rules).filter(|rule| recursive.contains(rule));
    candidates.filter_map(|rule| Operators::of(analysis.grammar(), rule)).map(job).collect()
}

fn to_bnf<'f>(analysis: &'f Analysis, rules: &[RuleId]) -> Vec<Job<'f>> {
    let job = |rule| Job {
        verb: ("write", "wrote"),
        subject: format!("{} in plain BNF", analysis.quote_rule(rule)),
        rewrite: Box::new(move |draft| rewrite::rule_to_plain(draft, rule)),
    };
    syntactic(analysis, rules).map(job).collect()
}

fn to_loops<'f>(analysis: &'f Analysis, rules: &[RuleId]) -> Vec<Job<'f>> {
    let job = |rule| Job {
        verb: ("turn", "turned"),
        subject: format!("the recursion of {} into a loop", analysis.quote_rule(rule)),
        rewrite: Box::new(move |draft| rewrite::recursion_to_loop(draft, rule)),
    };
    syntactic(analysis, rules).filter(|&rule| could_be_loop(analysis, rule)).map(job).collect()
}

/// Says why `to-loops` does nothing in a file that cannot write a loop, if some rule would need one.
fn without_loops(analysis: &Analysis, only: Option<RuleId>) -> Rewrites {
    let asked = analysis.reading.own_rules().filter(|&rule| only.is_none_or(|only| only == rule));
    let rules = Vec::from_iter(asked.filter(|&rule| could_be_loop(analysis, rule)));
    let refusal = format!(
        "cannot turn the recursion of {} into a loop: this file is plain BNF, and has no way to write one",
        analysis.quote_rules(&rules)
    );
    Rewrites { refusals: Vec::from_iter((!rules.is_empty()).then_some(refusal)), ..Rewrites::default() }
}

/// Returns whether an alternative of the rule starts or ends with the rule's own name.
fn could_be_loop(analysis: &Analysis, rule: RuleId) -> bool {
    let grammar = analysis.grammar();
    let mut firsts = grammar.alternatives(rule).iter().filter_map(|&it| grammar.children(it).first());
    firsts.any(|&first| grammar.referenced(first) == Some(rule))
        || rewrite::has_right_recursion(grammar, rule)
}

/// Leaves out the lexical rules, since these rewrites are for a parser's sake.
fn syntactic(analysis: &Analysis, rules: &[RuleId]) -> impl Iterator<Item = RuleId> {
    rules.iter().copied().filter(|&rule| analysis.grammar().kind(rule) == RuleKind::Syntactic)
}
