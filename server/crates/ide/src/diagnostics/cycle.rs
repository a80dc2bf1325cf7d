//! A rule that can derive just itself.
//!
//! Each of its sentences then has endlessly many trees, so the grammar is ambiguous for every kind of parser.
//!
//! Bad:
//! ```bnf
//! value → atom | number
//! atom → value | name
//! ```
//!
//! Good:
//! ```bnf
//! value → atom | number
//! atom → ( value ) | name
//! ```

use bnf_ls_analysis::{Analysis, Code, Severity};
use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::Span;

use super::path::{Path, Paths, stands_alone};
use super::{Diagnostic, LazyDiagnostics};

pub(super) fn cycle(analysis: &Analysis) -> LazyDiagnostics<'_> {
    let found: Vec<RuleId> = analysis.grammar().rules().filter(|&rule| holds(analysis, rule)).collect();
    let mut paths = Paths::new(analysis, analysis.cycles());
    Box::new(found.into_iter().map(move |rule| to_diagnostic(analysis, rule, &paths.from(rule))))
}

/// Returns whether the rule is on a cycle that is reported.
pub(crate) fn holds(analysis: &Analysis, rule: RuleId) -> bool {
    analysis.cycles().holds(rule)
        && analysis.is_complete(rule)
        && !analysis.is_opaque(rule)
        && analysis.is_productive(rule)
}

pub(crate) fn span(analysis: &Analysis, rule: RuleId) -> Span {
    Paths::new(analysis, analysis.cycles()).from(rule).span(analysis)
}

fn to_diagnostic(analysis: &Analysis, rule: RuleId, path: &Path) -> Diagnostic {
    let is_bare = path.uses.iter().all(|&node| stands_alone(analysis, node));
    let reason = if is_bare { "" } else { ", because all that stands beside it can be empty" };
    let message =
        format!("{} can derive just itself: {}{reason}", analysis.quote_rule(rule), path.show(analysis));
    Diagnostic::new(Code::Cycle, Severity::Warning, path.span(analysis), message)
        .in_rule(analysis, rule)
        .label("leads back without reading anything")
        .related(path.later_steps(analysis, "can be just"))
        .help("this gives a sentence endlessly many trees; make a step read a token, or let `bnf-ls fix` remove the cycle")
}
