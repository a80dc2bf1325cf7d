//! Holds what `shift-reduce` and `reduce-reduce` share: which conflicts are reported, where, and with what message.

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::bnf::{Bnf, Item, ProductionId};
use bnf_ls_grammar::counterexample::{Cause, Kind};
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Budget, Node, NodeId};
use bnf_ls_syntax::Span;

use super::{Diagnostic, expected_conflicts};

/// An assist builds a table itself only within this many steps. Otherwise it waits for the search.
const STEPS_FOR_ASSISTS: usize = 400_000;

/// Returns the LR class whose conflicts are reported. There is none during a syntax error, when they would be wrong.
pub(crate) fn class(analysis: &Analysis) -> Option<Class> {
    let is_wanted = analysis.reports(Code::ShiftReduce) || analysis.reports(Code::ReduceReduce);
    analysis.target.lr_class().filter(|_| is_wanted && analysis.reading.errors.is_empty())
}

/// Returns the reported conflicts, if their table is built already or is quick to build.
pub(crate) fn known(analysis: &Analysis) -> impl Iterator<Item = &Cause> {
    let table = class(analysis).and_then(|it| analysis.table_within(it, &mut Budget::new(STEPS_FOR_ASSISTS)));
    table.into_iter().flat_map(|table| reported(analysis, table))
}

/// Returns the table's conflicts, without those that the file expects or that another diagnostic explains.
pub(super) fn reported<'f>(
    analysis: &'f Analysis,
    table: &Table,
) -> impl Iterator<Item = &'f Cause> + use<'f> {
    let is_expected =
        [Kind::ShiftReduce, Kind::ReduceReduce].map(|it| expected_conflicts::are_met(analysis, table, it));
    analysis
        .causes(table)
        .iter()
        .filter(move |cause| !is_expected[cause.kind as usize] && !is_duplicate(analysis, cause))
}

/// Returns whether `duplicate-alternative` already reports the cause of the conflict.
fn is_duplicate(analysis: &Analysis, cause: &Cause) -> bool {
    let is_copy = |item| {
        analysis.bnf().is_ok_and(|bnf| analysis.duplicates().get(&node_of(bnf, item)) == Some(&cause.node))
    };
    cause.kind == Kind::ReduceReduce
        && analysis.reports(Code::DuplicateAlternative)
        && cause.pairs.iter().all(|pair| is_copy(pair.items[1]))
}

/// Reports that the target's automaton is too large to build.
pub(crate) fn too_large(analysis: &Analysis) -> Option<Diagnostic> {
    let message = format!(
        "the `{}` automaton is too large to build, so its conflicts are unknown",
        analysis.target.name()
    );
    let head = analysis.reading.head(analysis.grammar().start());
    Diagnostic::new(Code::TooLarge, Severity::Warning, head, message)
        .with_severity_of(&analysis.settings)
        .filter(|_| analysis.reports(Code::TooLarge))
}

pub(crate) fn code(kind: Kind) -> Code {
    match kind {
        Kind::ShiftReduce => Code::ShiftReduce,
        Kind::ReduceReduce => Code::ReduceReduce,
    }
}

/// Returns the code and span of the diagnostic that reports a conflict.
pub(crate) fn finding(analysis: &Analysis, cause: &Cause) -> (Code, Span) {
    (code(cause.kind), span(analysis, place(analysis, cause)))
}

/// Returns the node to underline: the one that is reduced, or a rival if that is in an imported file.
fn place(analysis: &Analysis, cause: &Cause) -> NodeId {
    let grammar = analysis.grammar();
    let rivals = cause.pairs.iter().filter_map(|pair| Some(node_of(analysis.bnf().ok()?, pair.items[1])));
    let own = std::iter::once(cause.node).chain(rivals).find(|&node| is_own(analysis, node));
    own.unwrap_or(grammar.body(grammar.start()))
}

pub(super) fn is_own(analysis: &Analysis, node: NodeId) -> bool {
    analysis.reading.is_own(analysis.grammar().rule_of(node))
}

/// Returns the span of a node. A rule's body stands for accepting the input, and is reported at the rule's head.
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

/// Describes a reduction, such as "reduce `a b` to `c`".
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

/// Starts the diagnostic of a conflict. In its message, `dilemma` follows "a parser could".
pub(super) fn diagnostic(analysis: &Analysis, cause: &Cause, dilemma: &str) -> Diagnostic {
    let (when, tokens) = if analysis.target.lr_class() == Some(Class::Lr0) {
        ("without lookahead".to_owned(), Vec::new())
    } else {
        let lookaheads = &cause.lookaheads;
        (format!("on {}", analysis.quote_lookaheads(lookaheads)), analysis.show_lookaheads(lookaheads))
    };
    let (code, span) = finding(analysis, cause);
    Diagnostic::new(code, Severity::Warning, span, format!("{when}, a parser could {dilemma}"))
        .in_rule(analysis, analysis.grammar().rule_of(place(analysis, cause)))
        .about(cause.node)
        .label(if place(analysis, cause) == cause.node { "can be reduced" } else { "can be taken instead" })
        .tokens(tokens)
}
