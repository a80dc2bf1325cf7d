//! Finds the `bnf-ls:` comments. Reading uses those that set habits; the others mean nothing here.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// From the comment's opening mark to the end of the directive.
    pub span: Span,
    /// What follows `bnf-ls:`, without space around it or the comment's closing mark.
    pub body: Span,
}
