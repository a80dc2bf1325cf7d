//! Reads a body that is a regular expression between slashes as one terminal.

use super::tokens::Token;
use crate::base::TerminalKind;
use crate::base::ast::{Branch, Expr, ExprKind, Symbol};

/// Without a class or an escape, the slashes are more likely bars around a missing element.
pub(super) fn whole_body<'t>(text: &'t str, body: &[Token]) -> Option<Branch<'t>> {
    let span = body.first()?.span.to(body.last()?.span);
    let inside = text[span].strip_prefix('/')?.strip_suffix('/')?;
    let is_pattern =
        inside.contains(['[', '\\']) && !inside.starts_with(' ') && !inside.contains(['\n', '\r']);
    let kind = ExprKind::Terminal(Symbol::verbatim(&text[span], TerminalKind::Prose));
    is_pattern.then(|| Branch { span, items: vec![Expr { span, kind }] })
}
