//! Rules that describe a token in a comment.

use crate::characters::plain_name;
use crate::dialect::Dialect;
use crate::written::{Branch, Expr, ExprKind, Symbol, WrittenRule};
use crate::{Notation, Span, TerminalKind};

/// In Go's specification, a body that is only a comment describes a token.
pub(super) fn described_tokens<'t>(
    text: &'t str,
    rules: &mut [WrittenRule<'t>],
    comments: &mut Vec<Span>,
    dialect: &Dialect,
) {
    let mut taken = Vec::new();
    for rule in rules.iter_mut().filter(|_| dialect.notation == Notation::Ebnf) {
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
            let symbol = Symbol {
                value: plain_name(&text[span]),
                spelling: plain_name(&text[span]),
                kind: TerminalKind::Prose,
            };
            *branch = Branch { span, items: vec![Expr { span, kind: ExprKind::Terminal(symbol) }] };
            taken.push(span);
        }
    }
    comments.retain(|comment| taken.binary_search(comment).is_err());
}
