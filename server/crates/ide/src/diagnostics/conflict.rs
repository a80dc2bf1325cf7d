//! What `shift-reduce` and `reduce-reduce` share: which conflicts are reported, where, and in what words.

use bnf_ls_grammar::bnf::{Bnf, Item, ProductionId};
use bnf_ls_grammar::counterexample::{self, Cause, Kind};
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Budget, Node, NodeId};

use super::{Diagnostic, Unworded, expected_conflicts, reduce_reduce, shift_reduce};
use crate::facts::Facts;
use crate::{Code, Notation, Severity, Span};

/// An assist builds a table itself only if that takes no more than this. Else it waits for the search.
const STEPS_FOR_ASSISTS: usize = 400_000;

/// `None` unless the conflicts are wanted. Those of a grammar with parts missing would be wrong.
pub(crate) fn class(facts: &Facts) -> Option<Class> {
    let is_wanted = facts.reports(Code::ShiftReduce) || facts.reports(Code::ReduceReduce);
    facts.target.lr_class().filter(|_| is_wanted && facts.reading.errors.is_empty())
}

/// Those that are reported, as far as they are known without a long wait.
pub(crate) fn known(facts: &Facts) -> impl Iterator<Item = &Cause> {
    let table = class(facts).and_then(|it| facts.table_within(it, &mut Budget::new(STEPS_FOR_ASSISTS)));
    table.into_iter().flat_map(|table| reported(facts, table))
}

pub(crate) fn causes<'f>(facts: &'f Facts, table: &Table) -> &'f [Cause] {
    facts.causes[table.automaton.class as usize].get_or_init(|| {
        let find = |bnf| counterexample::causes(bnf, table, &mut Budget::new(usize::MAX)).ok();
        facts.bnf().ok().and_then(find).unwrap_or_default()
    })
}

fn reported<'f>(facts: &'f Facts, table: &Table) -> impl Iterator<Item = &'f Cause> + use<'f> {
    let is_expected =
        [Kind::ShiftReduce, Kind::ReduceReduce].map(|it| expected_conflicts::are_met(facts, table, it));
    causes(facts, table)
        .iter()
        .filter(move |cause| !is_expected[cause.kind as usize] && !is_duplicate(facts, cause))
}

/// Whether `duplicate-alternative` already says it.
fn is_duplicate(facts: &Facts, cause: &Cause) -> bool {
    let is_copy =
        |item| facts.bnf().is_ok_and(|bnf| facts.duplicates().get(&node_of(bnf, item)) == Some(&cause.node));
    cause.kind == Kind::ReduceReduce
        && facts.reports(Code::DuplicateAlternative)
        && cause.clashes.iter().all(|clash| is_copy(clash.items[1]))
}

/// Without examples.
pub(crate) fn diagnostics(facts: &Facts, table: &Table, most_per_code: Option<usize>) -> Vec<Diagnostic> {
    let (Ok(bnf), mut all) = (facts.bnf(), Vec::new()) else { return Vec::new() };
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce].into_iter().filter(|&it| facts.reports(code(it))) {
        let found = Vec::from_iter(reported(facts, table).filter(|cause| cause.kind == kind));
        let unworded: Unworded = Box::new(found.into_iter().map(move |cause| match kind {
            Kind::ShiftReduce => shift_reduce::word(facts, bnf, cause),
            Kind::ReduceReduce => reduce_reduce::word(facts, bnf, cause),
        }));
        all.extend(super::capped(facts, code(kind), unworded, most_per_code));
        all.extend(expected_conflicts::wrong_counts(facts, bnf, table, kind));
    }
    all.into_iter().filter_map(|diagnostic| diagnostic.with_severity_of(&facts.settings)).collect()
}

pub(crate) fn too_large(facts: &Facts) -> Option<Diagnostic> {
    let message = format!(
        "the `{}` automaton is too large to build, so its conflicts are unknown",
        facts.target.name()
    );
    Diagnostic::new(Code::TooLarge, Severity::Warning, facts.reading.head(facts.grammar().start()), message)
        .with_severity_of(&facts.settings)
        .filter(|_| facts.reports(Code::TooLarge))
}

pub(crate) fn code(kind: Kind) -> Code {
    match kind {
        Kind::ShiftReduce => Code::ShiftReduce,
        Kind::ReduceReduce => Code::ReduceReduce,
    }
}

/// The diagnostic that reports it.
pub(crate) fn finding(facts: &Facts, cause: &Cause) -> (Code, Span) {
    (code(cause.kind), span(facts, place(facts, cause)))
}

/// What is reduced, unless that is written in another file.
fn place(facts: &Facts, cause: &Cause) -> NodeId {
    let grammar = facts.grammar();
    let rivals = cause.clashes.iter().filter_map(|clash| Some(node_of(facts.bnf().ok()?, clash.items[1])));
    let own = std::iter::once(cause.node).chain(rivals).find(|&node| is_own(facts, node));
    own.unwrap_or(grammar.body(grammar.start()))
}

pub(super) fn is_own(facts: &Facts, node: NodeId) -> bool {
    facts.reading.is_own(facts.grammar().rule_of(node))
}

/// Accepting stands at the name of the start rule.
pub(super) fn span(facts: &Facts, node: NodeId) -> Span {
    match facts.grammar().parent(node) {
        Some(_) => facts.reading.span(node),
        None => facts.reading.head(facts.grammar().rule_of(node)),
    }
}

pub(crate) fn node_of(bnf: &Bnf, item: Item) -> NodeId {
    bnf.productions[bnf.production(item)].node
}

pub(crate) fn accepts(bnf: &Bnf, item: Item) -> bool {
    bnf.production(item) == ProductionId::accept()
}

/// "reduce `a b` to `c`".
pub(super) fn reduction(facts: &Facts, node: NodeId) -> String {
    let grammar = facts.grammar();
    let rule = facts.quote_rule(grammar.rule_of(node));
    match (grammar.parent(node), grammar.node(node)) {
        (None, _) => format!("accept the input as {rule}"),
        (Some(group), Node::Sequence)
            if facts.reading.notation == Notation::Yacc && grammar.parent(group).is_some() =>
        {
            format!("run the mid-rule action in {rule}")
        }
        (_, Node::Sequence) => format!("reduce {} to {}", facts.quote_node(node), super::owner(facts, node)),
        _ => format!("reduce a round of {} in {rule}", facts.quote_node(node)),
    }
}

/// `dilemma` follows "a parser could".
pub(super) fn diagnostic(facts: &Facts, cause: &Cause, dilemma: &str) -> Diagnostic {
    let (when, tokens) = match looks_ahead(facts) {
        true => (
            format!("on {}", facts.quote_lookaheads(&cause.lookaheads)),
            facts.show_lookaheads(&cause.lookaheads),
        ),
        false => ("without lookahead".to_owned(), Vec::new()),
    };
    let (code, span) = finding(facts, cause);
    Diagnostic::new(code, Severity::Warning, span, format!("{when}, a parser could {dilemma}"))
        .in_rule(facts, facts.grammar().rule_of(place(facts, cause)))
        .about(cause.node)
        .label(if place(facts, cause) == cause.node { "can be reduced" } else { "can be taken instead" })
        .tokens(tokens)
}

pub(super) fn looks_ahead(facts: &Facts) -> bool {
    facts.target.lr_class() != Some(Class::Lr0)
}
