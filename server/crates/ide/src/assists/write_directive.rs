//! Writes a directive: one that allows a finding, or one that changes the target, the start, the entries or an assumed dialect option.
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

use bnf_ls_analysis::directives::edit;
use bnf_ls_analysis::{Analysis, Code, Severity, Target};
use bnf_ls_grammar::{Id, RuleId};

use super::{
    AssistError, AssistName, Assists, Context, MAX_PER_HANDLER, Offer, Subject, split_dangling_else,
};
use crate::diagnostics::{common_prefix, dangling_else};
use crate::lens::{first_rule, start_choice, target_choice};
use crate::{Diagnostic, OverlapCause};

const CHANGES_READING: &str = "a comment here would change how the file is read; use `allow-file` instead";

/// The targets that are offered as a way out, besides more lookahead: one for each kind of parser. The code lens offers
/// all of them.
const OTHER_TARGETS: [Target; 3] = [Target::Lalr1, Target::Backtracking, Target::Any];

pub(super) fn write_directive<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, findings) = (context.analysis, findings(context));
    for &(finding, rule) in &findings {
        allow(assists, analysis, finding, rule);
    }
    for &(finding, rule) in &findings {
        let is_way_out = |target: &Target| {
            !target.reports(finding.code)
                && (!target.is_top_down() || analysis.left_recursion().components().is_empty())
        };
        let others = OTHER_TARGETS.into_iter().filter(is_way_out);
        let targets = enough_lookahead(analysis, finding).into_iter().chain(others).map(target_choice);
        let is_top = finding.code == Code::UnreachableRule && !analysis.is_opaque(rule);
        let entry = || {
            (
                format!("Make {} another entry", analysis.quote_rule(rule)),
                format!("entry {}", analysis.reading.rules[rule].spelling),
            )
        };
        let start = is_top.then(|| [start_choice(analysis, rule), entry()]).into_iter().flatten();
        for choice in targets.chain(start) {
            set(assists, analysis, choice, Some(finding));
        }
    }
    let is_at_top = context.selects(first_rule(analysis));
    let assumptions =
        analysis.assumptions().into_iter().filter(|it| is_at_top || it.span.touches(context.selection));
    for choice in assumptions.flat_map(|assumption| assumption.otherwise) {
        set(assists, analysis, choice, None);
    }
}

/// Returns the smallest LL(k) target that does not have this conflict.
fn enough_lookahead(analysis: &Analysis, finding: &Diagnostic) -> Option<Target> {
    let tokens = match (finding.code, finding.cause) {
        (_, Some(OverlapCause::NeedsTokens(tokens))) => tokens,
        (Code::CommonPrefix, _) => {
            let prefix =
                common_prefix::find(analysis).find(|it| Some(it.alternatives[0]) == finding.subject)?;
            analysis.tokens_needed(&prefix.sides())?
        }
        _ => return None,
    };
    let is_way_out = |target: &Target| {
        target.lookahead() > analysis.target.lookahead() && analysis.left_recursion().components().is_empty()
    };
    Target::with_lookahead(tokens).filter(is_way_out)
}

/// Returns the findings of the selected rules that a directive can silence, each with its rule. Those under the
/// selection come first.
fn findings<'a>(context: &Context<'a>) -> Vec<(&'a Diagnostic, RuleId)> {
    let rules = context.analysis.reading.rules.iter().filter(|&(rule, _)| context.selects(rule));
    let rules = Vec::from_iter(rules.take(MAX_PER_HANDLER));
    let rule_of =
        |finding: &Diagnostic| rules.iter().find(|(_, text)| finding.rule.as_ref() == Some(&text.name));
    let all = context.file.diagnostics_so_far().iter();
    let allowable = all.filter(|it| it.code != Code::SyntaxError && it.severity != Severity::Hint);
    let mut findings = Vec::from_iter(allowable.filter_map(|it| Some((it, rule_of(it)?.0))));
    findings.sort_by_key(|(finding, _)| !finding.span.touches(context.selection));
    findings.truncate(MAX_PER_HANDLER);
    findings
}

fn allow<'a>(assists: &mut Assists<'a>, analysis: &'a Analysis, finding: &Diagnostic, rule: RuleId) {
    let code = finding.code;
    let dangling = analysis.dangling_elses().iter().find(|it| {
        analysis.grammar().rule_of(it.decision) == rule
            && analysis.reading.span(it.decision).touches(finding.span)
            && split_dangling_else::finding(analysis, it) == Some((code, finding.span))
    });
    let meaning =
        dangling.map(|it| format!(" ({})", dangling_else::binding(analysis, it))).unwrap_or_default();
    let title = format!("Allow `{}` in {}{meaning}", code.name(), analysis.quote_rule(rule));
    let offer = Offer::new(AssistName::Allow, Subject::Finding(code.name().to_owned(), rule.index()), title);
    assists.add_edits(offer.for_finding((code, finding.span)), move || {
        let edits = vec![edit::allow(&analysis.reading, rule, &[code])];
        // The dialect is detected from the layout, of which a comment is part.
        let is_harmless = analysis.reading.with_comments_edited(&edits).is_some();
        is_harmless.then_some(edits).ok_or_else(|| AssistError::NotApplicable(CHANGES_READING.to_owned()))
    });
}

fn set<'a>(
    assists: &mut Assists<'a>,
    analysis: &'a Analysis,
    (title, setting): (String, String),
    finding: Option<&Diagnostic>,
) {
    let mut offer = Offer::new(AssistName::Set, Subject::Setting(setting.clone()), title);
    if let Some(finding) = finding {
        offer = offer.for_finding((finding.code, finding.span));
    }
    assists.add_edits(offer, move || Ok(vec![edit::set(&analysis.reading, &setting)]));
}
