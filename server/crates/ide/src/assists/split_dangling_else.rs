//! Splits a statement into matched and unmatched forms, so that each `else` belongs to the nearest `if`.
//!
//! The dangling else is known by its shape, whatever its keywords: as two alternatives, or factored with an option or a
//! rule. Other statements that end in a statement are split too. The result suits an LR parser, but is not LL(1). For a
//! top-down parser, allow the finding instead, and take the `else` whenever it comes.
//!
//! Before:
//! ```bnf
//! stmt → ifstmt | while cond stmt | other
//! ifstmt → if cond stmt elsepart
//! elsepart → else stmt | ε
//! ```
//!
//! After:
//! ```bnf
//! stmt → matchedstmt | unmatchedstmt
//! matchedstmt → if cond matchedstmt else matchedstmt | while cond matchedstmt | other
//! unmatchedstmt → if cond stmt | if cond matchedstmt else unmatchedstmt | while cond unmatchedstmt
//! ```

use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::rewrite;
use bnf_ls_syntax::Span;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{common_prefix, conflict, dangling_else, first_plus_overlap};

pub(super) fn split_dangling_else<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let selected = analysis.dangling_elses().iter().filter(|it| {
        let rules = [grammar.rule_of(it.decision), grammar.rule_of(it.opener), it.statement];
        analysis.is_in_complete_parser_rule(it.decision) && rules.iter().any(|&rule| context.selects(rule))
    });
    for dangling in selected.take(MAX_PER_HANDLER) {
        let title = format!(
            "Split {} into matched and unmatched forms ({})",
            analysis.quote_rule(dangling.statement),
            dangling_else::binding(analysis, dangling)
        );
        // It ends the ambiguity but not the need for more lookahead, so it fixes nothing for a top-down parser.
        let finding = finding(analysis, dangling).filter(|_| analysis.target.lr_class().is_some());
        let rule = grammar.rule_of(dangling.decision);
        let offer = Offer::new(AssistName::SplitDanglingElse, dangling.decision, title)
            .fixing(analysis, rule, finding);
        assists.add_rewrite(offer, move |draft| {
            analysis.check_reachable_by_rewrites(dangling.decision)?;
            rewrite::split_matched(draft, dangling)
        });
    }
}

/// Returns the code and span of the diagnostic that reports a dangling else.
pub(super) fn finding(analysis: &Analysis, dangling: &DanglingElse) -> Option<(Code, Span)> {
    if analysis.target.lr_class().is_some() {
        let cause =
            conflict::known(analysis).find(|it| dangling_else::causes_conflict(analysis, dangling, it))?;
        return Some(conflict::finding(analysis, cause));
    }
    let mut prefixes = common_prefix::find(analysis);
    if let Some(prefix) = prefixes.find(|it| dangling_else::causes_prefix(analysis, dangling, it)) {
        return Some((Code::CommonPrefix, common_prefix::span(analysis, prefix)));
    }
    let overlap = first_plus_overlap::find(analysis)
        .find(|it| dangling_else::causes_overlap(analysis, dangling, it))?;
    Some((Code::FirstPlusOverlap, first_plus_overlap::span(analysis, overlap)))
}
