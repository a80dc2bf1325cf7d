//! What `shift-reduce` and `reduce-reduce` share: which conflicts are reported, where, and in what words.

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::bnf::{Bnf, Item, ProductionId};
use bnf_ls_grammar::counterexample::{self, Cause, Kind};
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Budget, Node, NodeId};
use bnf_ls_syntax::Span;

use super::{Diagnostic, LazyDiagnostics, expected_conflicts, reduce_reduce, shift_reduce};

/// An assist builds a table itself only if that takes no more than this. Else it waits for the search.
const STEPS_FOR_ASSISTS: usize = 400_000;

/// `None` unless the conflicts are wanted. Those of a grammar with parts missing would be wrong.
pub(crate) fn class(analysis: &Analysis) -> Option<Class> {
    let is_wanted = analysis.reports(Code::ShiftReduce) || analysis.reports(Code::ReduceReduce);
    analysis.target.lr_class().filter(|_| is_wanted && analysis.reading.errors.is_empty())
}

/// Those that are reported, as far as they are known without a long wait.
pub(crate) fn known(analysis: &Analysis) -> impl Iterator<Item = &Cause> {
    let table = class(analysis).and_then(|it| analysis.table_within(it, &mut Budget::new(STEPS_FOR_ASSISTS)));
    table.into_iter().flat_map(|table| reported(analysis, table))
}

pub(crate) fn causes<'f>(analysis: &'f Analysis, table: &Table) -> &'f [Cause] {
    analysis.causes[table.automaton.class as usize].get_or_init(|| {
        let find = |bnf| counterexample::causes(bnf, table, &mut Budget::new(usize::MAX)).ok();
        analysis.bnf().ok().and_then(find).unwrap_or_default()
    })
}

fn reported<'f>(analysis: &'f Analysis, table: &Table) -> impl Iterator<Item = &'f Cause> + use<'f> {
    let is_expected =
        [Kind::ShiftReduce, Kind::ReduceReduce].map(|it| expected_conflicts::are_met(analysis, table, it));
    causes(analysis, table)
        .iter()
        .filter(move |cause| !is_expected[cause.kind as usize] && !is_duplicate(analysis, cause))
}

/// Whether `duplicate-alternative` already says it.
fn is_duplicate(analysis: &Analysis, cause: &Cause) -> bool {
    let is_copy = |item| {
        analysis.bnf().is_ok_and(|bnf| analysis.duplicates().get(&node_of(bnf, item)) == Some(&cause.node))
    };
    cause.kind == Kind::ReduceReduce
        && analysis.reports(Code::DuplicateAlternative)
        && cause.pairs.iter().all(|pair| is_copy(pair.items[1]))
}

/// Without examples.
pub(crate) fn diagnostics(
    analysis: &Analysis,
    table: &Table,
    max_per_code: Option<usize>,
) -> Vec<Diagnostic> {
    let (Ok(bnf), mut all) = (analysis.bnf(), Vec::new()) else { return Vec::new() };
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce].into_iter().filter(|&it| analysis.reports(code(it))) {
        let found = Vec::from_iter(reported(analysis, table).filter(|cause| cause.kind == kind));
        let lazy: LazyDiagnostics = Box::new(found.into_iter().map(move |cause| match kind {
            Kind::ShiftReduce => shift_reduce::to_diagnostic(analysis, bnf, cause),
            Kind::ReduceReduce => reduce_reduce::to_diagnostic(analysis, bnf, cause),
        }));
        all.extend(super::capped(analysis, code(kind), lazy, max_per_code));
        all.extend(expected_conflicts::wrong_counts(analysis, bnf, table, kind));
    }
    all.into_iter().filter_map(|diagnostic| diagnostic.with_severity_of(&analysis.settings)).collect()
}

pub(crate) fn too_large(analysis: &Analysis) -> Option<Diagnostic> {
    let message = format!(
        "the `{}` automaton is too large to build, so its conflicts are unknown",
        analysis.target.name()
    );
    Diagnostic::new(
        Code::TooLarge,
        Severity::Warning,
        analysis.reading.head(analysis.grammar().start()),
        message,
    )
    .with_severity_of(&analysis.settings)
    .filter(|_| analysis.reports(Code::TooLarge))
}

pub(crate) fn code(kind: Kind) -> Code {
    match kind {
        Kind::ShiftReduce => Code::ShiftReduce,
        Kind::ReduceReduce => Code::ReduceReduce,
    }
}

/// The diagnostic that reports it.
pub(crate) fn finding(analysis: &Analysis, cause: &Cause) -> (Code, Span) {
    (code(cause.kind), span(analysis, place(analysis, cause)))
}

/// What is reduced, unless that is written in another file.
fn place(analysis: &Analysis, cause: &Cause) -> NodeId {
    let grammar = analysis.grammar();
    let rivals = cause.pairs.iter().filter_map(|pair| Some(node_of(analysis.bnf().ok()?, pair.items[1])));
    let own = std::iter::once(cause.node).chain(rivals).find(|&node| is_own(analysis, node));
    own.unwrap_or(grammar.body(grammar.start()))
}

pub(super) fn is_own(analysis: &Analysis, node: NodeId) -> bool {
    analysis.reading.is_own(analysis.grammar().rule_of(node))
}

/// Accepting stands at the name of the start rule.
pub(super) fn span(analysis: &Analysis, node: NodeId) -> Span {
    match analysis.grammar().parent(node) {
        Some(_) => analysis.reading.span(node),
        None => analysis.reading.head(analysis.grammar().rule_of(node)),
    }
}

pub(crate) fn node_of(bnf: &Bnf, item: Item) -> NodeId {
    bnf.productions[bnf.production(item)].node
}

pub(crate) fn accepts(bnf: &Bnf, item: Item) -> bool {
    bnf.production(item) == ProductionId::accept()
}

/// "reduce `a b` to `c`".
pub(super) fn reduction(analysis: &Analysis, node: NodeId) -> String {
    let grammar = analysis.grammar();
    let rule = analysis.quote_rule(grammar.rule_of(node));
    match (grammar.parent(node), grammar.node(node)) {
        (None, _) => format!("accept the input as {rule}"),
        (Some(group), Node::Sequence)
            if analysis.reading.notation.has_mid_rule_actions && grammar.parent(group).is_some() =>
        {
            format!("run the mid-rule action in {rule}")
        }
        (_, Node::Sequence) => {
            format!("reduce {} to {}", analysis.quote_node(node), super::owner(analysis, node))
        }
        _ => format!("reduce a round of {} in {rule}", analysis.quote_node(node)),
    }
}

/// `dilemma` follows "a parser could".
pub(super) fn diagnostic(analysis: &Analysis, cause: &Cause, dilemma: &str) -> Diagnostic {
    let (when, tokens) = match looks_ahead(analysis) {
        true => (
            format!("on {}", analysis.quote_lookaheads(&cause.lookaheads)),
            analysis.show_lookaheads(&cause.lookaheads),
        ),
        false => ("without lookahead".to_owned(), Vec::new()),
    };
    let (code, span) = finding(analysis, cause);
    Diagnostic::new(code, Severity::Warning, span, format!("{when}, a parser could {dilemma}"))
        .in_rule(analysis, analysis.grammar().rule_of(place(analysis, cause)))
        .about(cause.node)
        .label(if place(analysis, cause) == cause.node { "can be reduced" } else { "can be taken instead" })
        .tokens(tokens)
}

pub(super) fn looks_ahead(analysis: &Analysis) -> bool {
    analysis.target.lr_class() != Some(Class::Lr0)
}
