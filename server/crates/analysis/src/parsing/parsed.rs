//! Parses an input, and describes the result: its trees, or where and why it is rejected.

use std::sync::Arc;

use bnf_ls_grammar::{Atom, AtomSet, Budget, NodeId, RuleId, Stop};
use bnf_ls_syntax::{AttachmentKind, Span};
use rustc_hash::FxHashSet;

use super::build::build;
use super::condense::condense;
use super::derivation::{Side, derivation};
use super::found::{Found, found};
use super::run::{Accepted, Outcome, run};
use super::tree::ParseTree;
use crate::text::{list, quote};
use crate::{Analysis, LimitError};

/// The step budget of one parse: a fixed part, and a part for each byte of the input, up to a limit.
const MIN_STEPS: usize = 20_000_000;
const STEPS_PER_BYTE: usize = 400;
const MAX_STEPS: usize = 600_000_000;
/// The limit on the nodes of both trees together. With the tokens and derivations, more would pass 1 GiB.
const MAX_NODES: usize = 26_000_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct ParseOptions {
    /// Whether trees leave out chains of single children, punctuation and empty rules.
    pub condensed: bool,
    pub derivation: Option<Side>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    /// The trees: none if the input is rejected, and two if it is ambiguous.
    pub trees: Vec<ParseTree>,
    pub rejection: Option<Rejection>,
    /// What the answer leaves out, or how to get further.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The unexpected text in the input. It is empty if the input ends too early.
    pub span: Span,
    /// The terminals that this text can be. It has none if it is no token.
    pub found_types: Vec<String>,
    /// The tokens that could stand there. `$` is the end of the input.
    pub expected: Vec<String>,
    pub message: String,
}

/// Parses an input. Fails if that takes too many steps or too much memory.
pub fn parse(
    analysis: &Analysis,
    input: &str,
    options: ParseOptions,
    stop: Stop,
) -> Result<Parsed, LimitError> {
    let steps = MAX_STEPS.min(MIN_STEPS + input.len().saturating_mul(STEPS_PER_BYTE));
    let mut budget = Budget::with_stop(steps, stop);
    let outcome = run(analysis, input, &mut budget)
        .map_err(|_| if budget.is_exhausted() { LimitError::Parse(steps) } else { LimitError::ParseSize })?;
    let accepted = match outcome {
        Outcome::Accepted(accepted) => accepted,
        Outcome::Rejected { span, expected, exception } => {
            let notes = Vec::from_iter(lexer_advice(analysis, input, span, &expected));
            let rejection = Some(rejection(analysis, input, span, &expected, exception));
            return Ok(Parsed { trees: Vec::new(), rejection, notes });
        }
    };
    let mut notes = Vec::from_iter(unchecked_condition(analysis, &accepted));
    let trees = trees(analysis, input, accepted, options)?;
    if let [one, other] = &trees[..]
        && one.looks_like(other)
    {
        notes.push(
            "the two trees look alike: they differ in an alternative, a group or a loop that is not shown"
                .into(),
        );
    }
    Ok(Parsed { trees, rejection: None, notes })
}

fn trees(
    analysis: &Analysis,
    input: &str,
    accepted: Accepted,
    options: ParseOptions,
) -> Result<Vec<ParseTree>, LimitError> {
    let bnf = analysis.parsing_bnf().map_err(|_| LimitError::Repetitions)?;
    if accepted.trees.iter().map(|tree| tree.node_count(bnf)).sum::<usize>() > MAX_NODES {
        return Err(LimitError::ParseSize);
    }
    let text = Arc::from(input);
    let tree =
        |tree| build(&analysis.reading, bnf, tree, Arc::clone(&text), accepted.leaves(analysis, input));
    let mut trees = Vec::from_iter(accepted.trees.iter().map(tree));
    // The next steps need its memory.
    drop(accepted);
    for tree in &mut trees {
        if let Some(side) = options.derivation {
            tree.derivation = derivation(tree, side)?;
        }
        if options.condensed {
            condense(tree);
        }
    }
    Ok(trees)
}

/// Describes what was found at `span`, and what was expected there or which exception excludes it.
pub fn rejection(
    analysis: &Analysis,
    input: &str,
    span: Span,
    expected: &AtomSet,
    exception: Option<NodeId>,
) -> Rejection {
    if let Some(exception) = exception {
        let message =
            format!("found {}, which {} excludes", quote(&input[span]), analysis.quote_node(exception));
        return Rejection { span, found_types: Vec::new(), expected: Vec::new(), message };
    }
    const END: &str = "the end of the input";
    let end = AtomSet::of(Atom::END);
    let mut tokens = analysis.show_lookaheads(&expected.difference(&end));
    let mut quoted = Vec::from_iter(tokens.iter().map(|token| quote(token)));
    if expected.intersects(&end) {
        tokens.push("$".to_owned());
        quoted.push(END.to_owned());
    }
    let Found { types: found_types, description: found } = if span.is_empty() {
        Found { types: Vec::new(), description: END.to_owned() }
    } else {
        found(analysis, input, span, expected)
    };
    let message = match quoted.len() {
        0 => format!("{} has no sentence at all", analysis.quote_rule(analysis.grammar().start())),
        1 => format!("found {found}, but expected {}", quoted[0]),
        _ => format!("found {found}, but expected one of {}", list(quoted.into_iter())),
    };
    Rejection { span, found_types, expected: tokens, message }
}

/// Returns advice for a rejection where the lexer, not the grammar, is likely at fault.
pub fn lexer_advice(analysis: &Analysis, input: &str, span: Span, expected: &AtomSet) -> Option<String> {
    if matches!(&input[span.start..], "\n" | "\r\n") {
        return Some("the input ends with a line break, which this grammar does not skip".to_owned());
    }
    let is_no_token = analysis
        .lexer()
        .tokens(&input[span], &mut Budget::new(MIN_STEPS))
        .ok()?
        .iter()
        .next_back()?
        .atoms
        .is_empty();
    let (_, spelling) = analysis.lexer().tables.spellings.iter().find(|&(terminal, spelling)| {
        is_no_token
            && analysis.alphabet.atoms_of(terminal).intersects(expected)
            && !spelling.names.is_empty()
            && spelling.literals.is_empty()
            && spelling.pattern.is_none()
            && analysis.reading.lexicon.rule_of_token(terminal).is_none()
    })?;
    Some(format!(
        "{} matches only its own name; the directive `token NAME /regex/` gives a terminal a pattern",
        quote(&spelling.names[0])
    ))
}

/// Names an exception, a predicate or a precedence declaration that this parse ignored and a real parser would not.
pub fn unchecked_condition(analysis: &Analysis, accepted: &Accepted) -> Option<String> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let rules = accepted.trees[0].alternatives(analysis.parsing_bnf().ok()?);
    let mut seen = FxHashSet::default();
    let in_rule =
        |rule: RuleId, what: &str| Some(format!("{what} in {} is not checked", analysis.quote_rule(rule)));
    for (rule, alternative) in rules.filter(|&(_, alternative)| seen.insert(alternative)) {
        let mut pending = vec![alternative];
        while let Some(node) = pending.pop() {
            if let Some(exception) = analysis.lexer().unchecked_exception(node) {
                return in_rule(
                    grammar.rule_of(exception),
                    &format!("the exception {}", analysis.quote_node(exception)),
                );
            }
            pending.extend(grammar.children(node));
        }
        let attachments = reading.attachments_in(reading.span(alternative));
        if attachments.iter().any(|it| it.kind == AttachmentKind::Predicate) {
            return in_rule(rule, "the predicate");
        }
    }
    (accepted.trees.len() > 1 && !reading.declarations.precedence.is_empty())
        .then(|| "the declarations of precedence are not applied".to_owned())
}
