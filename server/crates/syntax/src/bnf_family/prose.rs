//! Handles rules that describe a token in a comment.

use crate::base::ast::{AstRule, Branch, Expr, ExprKind, Symbol};
use crate::base::{Dialect, TerminalKind};
use crate::notations::ebnf::EBNF;
use crate::text::Span;
use crate::text::characters::normalized_name;

/// Turns a body that is only a comment into a prose terminal, as Go's specification means it.
pub(super) fn described_tokens<'t>(
    text: &'t str,
    rules: &mut [AstRule<'t>],
    comments: &mut Vec<Span>,
    dialect: &Dialect,
) {
    let mut taken = Vec::new();
    for rule in rules.iter_mut().filter(|_| dialect.notation == EBNF) {
        let ([branch], Some(terminator)) = (&mut rule.branches[..], rule.terminator) else { continue };
        let next = comments.get(comments.partition_point(|comment| comment.start < rule.operator.end));
        let Some(&span) = next.filter(|comment| branch.span.is_empty() && comment.end <= terminator.start)
        else {
            continue;
        };
        let words = text[span].to_lowercase();
        if words.starts_with("/*")
            && !["empty", "nothing", "epsilon", "ε"].iter().any(|word| words.contains(word))
        {
            let symbol = Symbol::verbatim(normalized_name(&text[span]), TerminalKind::Prose);
            *branch = Branch { span, items: vec![Expr { span, kind: ExprKind::Terminal(symbol) }] };
            taken.push(span);
        }
    }
    comments.retain(|comment| taken.binary_search(comment).is_err());
}
