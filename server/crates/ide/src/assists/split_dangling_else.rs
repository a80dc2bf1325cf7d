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

use bnf_ls_grammar::dangling_else::DanglingElse;
use bnf_ls_grammar::rewrite;

use super::{AssistId, MOST_OFFERS, Offer, Scope};
use crate::diagnostics::dangling_else;
use crate::facts::Facts;

pub(super) fn split_dangling_else<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let grammar = facts.grammar();
    let asked = facts.dangling_elses().iter().filter(|it| {
        let rules = [grammar.rule_of(it.decision), grammar.rule_of(it.opener), it.statement];
        facts.is_in_whole_parser_rule(it.decision) && rules.iter().any(|&rule| scope[rule])
    });
    asked.take(MOST_OFFERS).map(|dangling| offer(facts, dangling)).collect()
}

fn offer<'f>(facts: &'f Facts, dangling: &'f DanglingElse) -> Offer<'f> {
    let title = format!(
        "Split {} into matched and unmatched forms ({})",
        facts.quote_rule(dangling.statement),
        dangling_else::binding(facts, dangling)
    );
    let id =
        AssistId::new("split-dangling-else", facts.grammar().rule_of(dangling.decision), dangling.decision);
    let offer = Offer::rewrite(facts, id, title, dangling_else::finding(facts, dangling), move |draft| {
        facts.check_reachable_by_rewrites(dangling.decision)?;
        rewrite::split_matched(draft, dangling)
    });
    // It ends the ambiguity, but not the need for more lookahead.
    Offer { preferred: false, ..offer }
}
