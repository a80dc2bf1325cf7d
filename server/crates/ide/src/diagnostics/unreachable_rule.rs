//! A rule that the start never leads to.
//!
//! It adds nothing to the language, and usually a use of it was forgotten. The top of an unreachable part gets the
//! warning, and the rules that only it leads to are dimmed.
//!
//! An unused rule with a large part of its own is taken as another [entry](tokens.md#entries), and gets no finding. One
//! for comments, blanks or a list of keywords is only dimmed, and so are the tops of an ABNF file that has three or more.
//!
//! Any rule of an ANTLR grammar can be called as an entry. For that target the top is only dimmed, unless it reads `EOF`.
//!
//! Bad:
//! ```bnf
//! stmt → print id
//! loop → while id do stmt
//! ```
//!
//! Good:
//! ```bnf
//! stmt → print id | loop
//! loop → while id do stmt
//! ```

use std::collections::VecDeque;

use bnf_ls_analysis::entries::{is_list_of_definitions, is_unused_by_design};
use bnf_ls_analysis::{Analysis, Code, Severity, Target};
use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{Id, IdVec, Node, RuleId, TerminalId, usefulness};

use super::{Diagnostic, LazyDiagnostics};

struct Unreachable {
    rule: RuleId,
    /// The top of the unreachable part that leads to it. A top is its own.
    top: RuleId,
}

pub(super) fn unreachable_rule(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let mut found = find(analysis);
    found.retain(|finding| finding.rule == finding.top || !is_intended(analysis, finding.top));
    Box::new(found.into_iter().map(|finding| to_diagnostic(analysis, &finding)))
}

/// Returns all unreachable rules, including those that get no diagnostic of their own.
pub(crate) fn rules(analysis: &Analysis) -> Vec<RuleId> {
    find(analysis).into_iter().map(|finding| finding.rule).collect()
}

/// Finds the unreachable rules. The tops come first, so that a cap cuts off only hints.
fn find(analysis: &Analysis) -> Vec<Unreachable> {
    let grammar = analysis.grammar();
    let graph = intended_uses(analysis);
    let is_root = |&rule: &RuleId| {
        is_run_by_lexer(analysis, rule) || !analysis.is_complete(rule) || is_entry(analysis, rule)
    };
    let roots = grammar.rules().filter(is_root).chain(grammar.entries());
    // A rule that is allowed to have no use is another way in.
    let roots = roots.chain(analysis.directives.allowed.rules_with(Code::UnreachableRule));
    let mut seen =
        graph.reachable_from(roots.chain(analysis.usage.in_broken_text.iter().copied()).map(Id::index));
    if !seen.contains(&false) {
        return Vec::new();
    }
    // Backwards, each group of rules that use each other comes before all that it leads to.
    let mut leaders = Vec::new();
    graph.for_each_component(|members| leaders.extend(members.iter().min().filter(|&&rule| !seen[rule])));
    let mut top_of: IdVec<RuleId, Option<RuleId>> = IdVec::filled(None, seen.len());
    for top in leaders.into_iter().rev() {
        let mut pending = VecDeque::from([top]);
        while let Some(rule) = pending.pop_front() {
            if !std::mem::replace(&mut seen[rule], true) {
                top_of[RuleId::new(rule)] = Some(RuleId::new(top));
                pending.extend(graph.successors(rule));
            }
        }
    }
    let mut found: Vec<_> =
        top_of.iter().filter_map(|(rule, &top)| Some(Unreachable { rule, top: top? })).collect();
    found.sort_by_key(|finding| finding.rule != finding.top);
    found
}

fn is_run_by_lexer(analysis: &Analysis, rule: RuleId) -> bool {
    let lexicon = &analysis.reading.lexicon;
    lexicon.rule(rule).is_some_and(|it| lexicon.is_native || it.is_hidden())
}

/// Returns whether an unreachable top is no slip, so that a hint on it alone is enough.
fn is_intended(analysis: &Analysis, top: RuleId) -> bool {
    analysis.target == Target::Antlr
        || is_unused_by_design(&analysis.reading, top)
        || is_list_of_definitions(&analysis.reading, &analysis.usage)
}

fn is_entry(analysis: &Analysis, rule: RuleId) -> bool {
    let grammar = analysis.grammar();
    analysis.target == Target::Antlr
        && grammar.nodes_of(rule).any(|node| grammar.node(node) == Node::Terminal(TerminalId::END))
}

/// Returns the graph of which rule uses which. A mistyped name counts as a use, since it has its own diagnostic.
pub(crate) fn intended_uses(analysis: &Analysis) -> Graph {
    let grammar = analysis.grammar();
    let unwritten = analysis.usage.mistyped_uses(grammar).chain(analysis.usage.mentions.iter().copied());
    usefulness::rule_graph_with(grammar, &Vec::from_iter(unwritten))
}

fn to_diagnostic(analysis: &Analysis, &Unreachable { rule, top }: &Unreachable) -> Diagnostic {
    let (name, start) = (analysis.quote_rule(rule), analysis.start.rule);
    let new = |severity, message| {
        Diagnostic::new(Code::UnreachableRule, severity, analysis.reading.head(rule), message)
            .in_rule(analysis, rule)
    };
    let diagnostic = if rule == top {
        new(
            if is_intended(analysis, top) { Severity::Hint } else { Severity::Warning },
            format!("{name} cannot be reached from the start, {}", analysis.quote_rule(start)),
        )
        .label("never reached")
        .help(if analysis.is_opaque(rule) {
            format!(
                "use {name} in another rule, remove it, or say `bnf-ls: skip {}`",
                analysis.reading.rules[rule].spelling
            )
        } else {
            format!(
                "use {name} in another rule, remove it, or make it the start or an entry with a quick fix"
            )
        })
    } else {
        new(
            Severity::Hint,
            format!("{name} is used only by unreachable rules, from {} down", analysis.quote_rule(top)),
        )
        .related([(analysis.reading.head(top), "nothing leads to this rule".to_owned())])
    };
    diagnostic.unnecessary()
}
