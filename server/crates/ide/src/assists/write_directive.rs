//! Writes a directive: one that allows a finding, or one that changes the target, the start or a doubtful habit.
//!
//! Before:
//! ```bnf
//! sum → sum + number | number
//! ```
//!
//! After:
//! ```bnf
//! # bnf-ls: allow left-recursion
//! sum → sum + number | number
//! ```

use bnf_ls_grammar::{Id, RuleId};
use rustc_hash::FxHashSet;

use super::{Assist, AssistId, AssistKind, MOST_OFFERS, Scope};
use crate::diagnostics::dangling_else;
use crate::directives::edit;
use crate::facts::Facts;
use crate::overview::{assumptions, first_rule, start_choice, target_choice};
use crate::{Code, Diagnostic, Severity, Span, Target, TextEdit};

const SHIFTS_READING: &str = "a comment here would change how the file is read; use `allow-file` instead";

/// One of each kind of parser. The lens has them all.
const OTHER_TARGETS: [Target; 3] = [Target::Lalr1, Target::Backtracking, Target::Any];

pub(super) fn write_directive(
    facts: &Facts,
    diagnostics: &[Diagnostic],
    scope: &Scope,
    span: Span,
) -> Vec<Assist> {
    let asked = facts.reading.rules.iter().filter(|&(rule, _)| scope[rule]).take(MOST_OFFERS);
    let asked: Vec<_> = asked.map(|(rule, text)| (rule, text.name.as_str())).collect();
    let in_asked_rule = |finding: &Diagnostic| {
        asked.iter().find(|(_, name)| finding.rule.as_deref() == Some(name)).map(|&(rule, _)| rule)
    };
    let allowable =
        diagnostics.iter().filter(|it| it.code != Code::SyntaxError && it.severity != Severity::Hint);
    let mut findings: Vec<_> = allowable.filter_map(|it| Some((it, in_asked_rule(it)?))).collect();
    findings.sort_by_key(|(finding, _)| !finding.span.touches(span));
    findings.truncate(MOST_OFFERS);
    let mut assists: Vec<Assist> =
        findings.iter().map(|&(finding, rule)| allow(facts, finding, rule)).collect();
    for &(finding, rule) in &findings {
        let is_way_out = |target: &Target| {
            !target.reports(finding.code)
                && (!target.is_top_down() || facts.left_recursion().components().is_empty())
        };
        let targets = OTHER_TARGETS.into_iter().filter(is_way_out).map(target_choice);
        let start = (finding.code == Code::UnreachableRule).then(|| start_choice(facts, rule));
        assists.extend(targets.chain(start).map(|choice| set(choice, Some(finding))));
    }
    let doubts =
        assumptions(facts).into_iter().filter(|it| scope[first_rule(facts)] || it.span.touches(span));
    assists.extend(doubts.flat_map(|doubt| doubt.otherwise).map(|choice| set(choice, None)));
    let mut seen = FxHashSet::default();
    assists.retain(|assist| seen.insert(assist.id.to_string()));
    assists
}

/// `None` unless the id is one of this file's.
pub(super) fn resolve(facts: &Facts, id: &AssistId) -> Option<Result<Vec<TextEdit>, String>> {
    match id.name.split_once(' ')? {
        ("set", setting) => Some(Ok(vec![edit::set(&facts.reading, setting)])),
        ("allow", code) => {
            let rule = facts.grammar().rules().nth(id.rule)?;
            let edits = vec![edit::allow(&facts.reading, rule, &[Code::from_name(code)?])];
            // Habits are told from the layout, of which a comment is part.
            let is_harmless = facts.reading.with_comments_edited(&edits).is_some();
            Some(is_harmless.then_some(edits).ok_or_else(|| SHIFTS_READING.to_owned()))
        }
        _ => None,
    }
}

fn allow(facts: &Facts, finding: &Diagnostic, rule: RuleId) -> Assist {
    let code = finding.code.name();
    let id = AssistId { name: format!("allow {code}"), rule: rule.index(), place: 0 };
    let dangling = dangling_else::named_by(facts, finding, rule);
    let meaning = dangling.map(|it| format!(" ({})", dangling_else::binding(facts, it))).unwrap_or_default();
    assist(id, format!("Allow `{code}` in {}{meaning}", facts.quote_rule(rule)), Some(finding))
}

fn set((title, setting): (String, String), finding: Option<&Diagnostic>) -> Assist {
    assist(AssistId { name: format!("set {setting}"), rule: 0, place: 0 }, title, finding)
}

fn assist(id: AssistId, title: String, finding: Option<&Diagnostic>) -> Assist {
    let kind = if finding.is_some() { AssistKind::QuickFix } else { AssistKind::Refactor };
    Assist { id, title, kind, preferred: false, disabled: None, fixes: finding.map(|it| (it.code, it.span)) }
}
