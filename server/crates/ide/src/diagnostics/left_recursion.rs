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

use bnf_ls_grammar::left_recursion::hiders;
use bnf_ls_grammar::{NodeId, RuleId, RuleKind};
use bnf_ls_syntax::AttachmentKind;

use super::path::{Path, Paths, stands_alone};
use super::{Diagnostic, Unworded};
use crate::facts::Facts;
use crate::wording::list;
use crate::{Code, Severity, Span, Target};

pub(super) fn left_recursion(facts: &Facts) -> Unworded<'_> {
    let components =
        facts.left_recursion().components().iter().filter(|component| is_reported(facts, component));
    let mut found: Vec<RuleId> =
        components.flatten().copied().filter(|&rule| facts.is_whole(rule) && facts.finishes(rule)).collect();
    found.sort_unstable();
    let mut paths = Paths::new(facts, facts.left_recursion());
    Box::new(found.into_iter().map(move |rule| word(facts, rule, &paths.from(rule))))
}

pub(crate) fn is_reported(facts: &Facts, component: &[RuleId]) -> bool {
    facts.reports(Code::LeftRecursion)
        && !is_only_a_cycle(facts, component)
        && !target_accepts(facts, component)
}

/// As in `a → b`, `b → a`, of which `cycle` says all there is to say.
pub(crate) fn is_only_a_cycle(facts: &Facts, component: &[RuleId]) -> bool {
    uses(facts, component).all(|node| stands_alone(facts, node))
}

pub(crate) fn target_accepts(facts: &Facts, component: &[RuleId]) -> bool {
    facts.target == Target::Antlr && antlr_objection(facts, component).is_none()
}

/// ANTLR 4 itself rewrites a parser rule whose own name opens some of its alternatives. It refuses all else.
fn antlr_objection(facts: &Facts, component: &[RuleId]) -> Option<&'static str> {
    let (grammar, reading) = (facts.grammar(), &facts.reading);
    let &[rule] = component else { return Some("ANTLR refuses left recursion through other rules") };
    if grammar.kind(rule) == RuleKind::Lexical {
        return Some("ANTLR refuses left recursion in a lexer rule");
    }
    let is_code = |kind| matches!(kind, AttachmentKind::Action | AttachmentKind::Predicate);
    uses(facts, component).find_map(|node| {
        let alternative = grammar.parent(node)?;
        let items = grammar.children(alternative);
        let before = Span::new(reading.span(alternative).start, reading.span(node).start);
        if grammar.parent(alternative) != Some(grammar.body(rule))
            || items[0] != node
            || reading.attachments_in(before).iter().any(|attachment| is_code(attachment.kind))
        {
            return Some("ANTLR takes left recursion only where the rule's name opens an alternative");
        }
        let is_endless = items[1..].iter().all(|&item| facts.sets.nullable(item));
        is_endless.then_some("ANTLR refuses a left-recursive alternative whose rest can be empty")
    })
}

pub(crate) fn span(facts: &Facts, rule: RuleId) -> Span {
    Paths::new(facts, facts.left_recursion()).from(rule).span(facts)
}

fn uses(facts: &Facts, rules: &[RuleId]) -> impl Iterator<Item = NodeId> {
    rules.iter().flat_map(|&rule| facts.left_recursion().uses_in(facts.grammar(), rule)).map(|(node, _)| node)
}

fn word(facts: &Facts, rule: RuleId, path: &Path) -> Diagnostic {
    let name = facts.quote_rule(rule);
    let hiders: Vec<NodeId> = path.uses.iter().flat_map(|&node| hiders(facts.grammar(), node)).collect();
    let mut quoted: Vec<String> = hiders.iter().map(|&hider| facts.quote_node(hider)).collect();
    let mut seen = rustc_hash::FxHashSet::default();
    quoted.retain(|hider| seen.insert(hider.clone()));
    let reason = if quoted.is_empty() {
        String::new()
    } else {
        format!(", because {} can be empty", list(quoted.into_iter()))
    };
    let message = format!("{name} is left-recursive: {}{reason}", path.show(facts));
    let at = |node, message: String| (facts.reading.span(node), message);
    let others =
        facts.left_recursion().uses_in(facts.grammar(), rule).filter(|&(node, _)| node != path.uses[0]);
    let objection = facts.left_recursion().component(rule).filter(|_| facts.target == Target::Antlr);
    let objection = objection.and_then(|component| antlr_objection(facts, component));
    let harm = objection.unwrap_or("a top-down parser would never return from it");
    Diagnostic::new(Code::LeftRecursion, Severity::Warning, path.span(facts), message)
        .in_rule(facts, rule)
        .label(format!("{name} can start with this"))
        .related(path.later_steps(facts, "can start with"))
        .reasons(hiders.iter().map(|&hider| at(hider, format!("{} can be empty", facts.quote_node(hider)))))
        .reasons(others.map(|(node, _)| at(node, format!("this leads back to {name} too"))))
        .help(format!("{harm}; the quick fix \"Remove left recursion\" or `bnf-ls fix` rewrites it"))
}
