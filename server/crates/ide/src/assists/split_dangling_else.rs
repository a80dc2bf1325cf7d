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

use bnf_ls_grammar::rewrite;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::dangling_else;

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
        let (rule, finding) =
            (grammar.rule_of(dangling.decision), dangling_else::finding(analysis, dangling));
        // It ends the ambiguity but not the need for more lookahead, so it is not preferred.
        let offer = Offer::new(AssistName::SplitDanglingElse, dangling.decision, title)
            .fixing(analysis, rule, finding);
        assists.add_rewrite(offer, move |draft| {
            analysis.check_reachable_by_rewrites(dangling.decision)?;
            rewrite::split_matched(draft, dangling)
        });
    }
}
