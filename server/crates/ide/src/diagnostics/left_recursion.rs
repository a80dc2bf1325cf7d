//! A rule that can start with itself: directly, through other rules, or behind something that can be empty.
//!
//! A top-down parser would call the rule again before it reads anything, and never return. Each rule on the way is marked,
//! and the message lists the productions that lead back. A bottom-up target, such as `lalr1`, does not mind it.
//!
//! Bad:
//! ```bnf
//! sum → sum + number | number
//! ```
//!
//! Good:
//! ```bnf
//! sum → number sum'
//! sum' → + number sum' | ε
//! ```

use bnf_ls_analysis::text::list;
use bnf_ls_analysis::{Analysis, Code, Severity, Target};
use bnf_ls_grammar::left_recursion::nullable_prefix;
use bnf_ls_grammar::{NodeId, RuleId, RuleKind};
use bnf_ls_syntax::{AttachmentKind, Span};

use super::path::{Path, Paths, stands_alone};
use super::{Diagnostic, LazyDiagnostics};

pub(super) fn left_recursion(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let components =
        analysis.left_recursion().components().iter().filter(|component| is_reported(analysis, component));
    let mut found: Vec<RuleId> = components
        .flatten()
        .copied()
        .filter(|&rule| analysis.is_complete(rule) && analysis.is_productive(rule))
        .collect();
    found.sort_unstable();
    let mut paths = Paths::new(analysis, analysis.left_recursion());
    Box::new(found.into_iter().map(move |rule| to_diagnostic(analysis, rule, &paths.from(rule))))
}

pub(crate) fn is_reported(analysis: &Analysis, component: &[RuleId]) -> bool {
    analysis.reports(Code::LeftRecursion)
        && !is_only_a_cycle(analysis, component)
        && !target_accepts(analysis, component)
}

/// Returns whether the recursion is like `a → b`, `b → a`, which `cycle` reports in full.
pub(crate) fn is_only_a_cycle(analysis: &Analysis, component: &[RuleId]) -> bool {
    uses(analysis, component).all(|node| stands_alone(analysis, node))
}

pub(crate) fn target_accepts(analysis: &Analysis, component: &[RuleId]) -> bool {
    analysis.is_opaque(component[0])
        || analysis.target == Target::Antlr && antlr_objection(analysis, component).is_none()
}

/// Returns why ANTLR 4 refuses the recursion. It accepts only a parser rule whose own name opens some alternatives.
fn antlr_objection(analysis: &Analysis, component: &[RuleId]) -> Option<&'static str> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let &[rule] = component else { return Some("ANTLR refuses left recursion through other rules") };
    if grammar.kind(rule) == RuleKind::Lexical {
        return Some("ANTLR refuses left recursion in a lexer rule");
    }
    let is_code = |kind| matches!(kind, AttachmentKind::Action | AttachmentKind::Predicate);
    uses(analysis, component).find_map(|node| {
        let alternative = grammar.parent(node)?;
        let items = grammar.children(alternative);
        let before = Span::new(reading.span(alternative).start, reading.span(node).start);
        if grammar.parent(alternative) != Some(grammar.body(rule))
            || items[0] != node
            || reading.attachments_in(before).iter().any(|attachment| is_code(attachment.kind))
        {
            return Some("ANTLR takes left recursion only where the rule's name opens an alternative");
        }
        let is_endless = items[1..].iter().all(|&item| analysis.sets.nullable(item));
        is_endless.then_some("ANTLR refuses a left-recursive alternative whose rest can be empty")
    })
}

pub(crate) fn span(analysis: &Analysis, rule: RuleId) -> Span {
    Paths::new(analysis, analysis.left_recursion()).from(rule).span(analysis)
}

fn uses(analysis: &Analysis, rules: &[RuleId]) -> impl Iterator<Item = NodeId> {
    rules
        .iter()
        .flat_map(|&rule| analysis.left_recursion().uses_in(analysis.grammar(), rule))
        .map(|(node, _)| node)
}

fn to_diagnostic(analysis: &Analysis, rule: RuleId, path: &Path) -> Diagnostic {
    let name = analysis.quote_rule(rule);
    let nullable_prefix: Vec<NodeId> =
        path.uses.iter().flat_map(|&node| nullable_prefix(analysis.grammar(), node)).collect();
    let mut quoted: Vec<String> =
        nullable_prefix.iter().map(|&nullable_item| analysis.quote_node(nullable_item)).collect();
    let mut seen = rustc_hash::FxHashSet::default();
    quoted.retain(|nullable_item| seen.insert(nullable_item.clone()));
    let reason = if quoted.is_empty() {
        String::new()
    } else {
        format!(", because {} can be empty", list(quoted.into_iter()))
    };
    let message = format!("{name} is left-recursive: {}{reason}", path.show(analysis));
    let at = |node, message: String| (analysis.reading.span(node), message);
    let others =
        analysis.left_recursion().uses_in(analysis.grammar(), rule).filter(|&(node, _)| node != path.uses[0]);
    let objection = analysis.left_recursion().component(rule).filter(|_| analysis.target == Target::Antlr);
    let objection = objection.and_then(|component| antlr_objection(analysis, component));
    let reading = &analysis.reading;
    let has_attachment = |&node: &NodeId| {
        let definitions = &reading.rules[analysis.grammar().rule_of(node)].definitions;
        definitions.iter().any(|it| !reading.attachments_in(it.span).is_empty())
    };
    let caveat = if path.uses.iter().any(has_attachment) {
        ", unless that would move an action or a label"
    } else {
        ""
    };
    let harm = objection.unwrap_or("a top-down parser would never return from it");
    Diagnostic::new(Code::LeftRecursion, Severity::Warning, path.span(analysis), message)
        .in_rule(analysis, rule)
        .label(format!("{name} can start with this"))
        .related(path.later_steps(analysis, "can start with"))
        .reasons(nullable_prefix.iter().map(|&nullable_item| {
            at(nullable_item, format!("{} can be empty", analysis.quote_node(nullable_item)))
        }))
        .reasons(others.map(|(node, _)| at(node, format!("this leads back to {name} too"))))
        .help(format!("{harm}; the quick fix \"Remove left recursion\" or `bnf-ls fix` rewrites it{caveat}"))
}
