//! What a rule's text says beyond the model: code, labels and the like.

use bnf_ls_grammar::NodeId;

use crate::{Reading, Span};

/// One that stands in an alternative lies within that alternative's span. Any other lies within the definition's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub span: Span,
    pub kind: AttachmentKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttachmentKind {
    Action,
    Predicate,
    /// Also what a rule declares: parameters, results, locals and exceptions.
    Argument,
    Label,
    Option,
    NonGreedy,
    Command,
}

impl AttachmentKind {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Action => "action",
            Self::Predicate => "predicate",
            Self::Argument => "arguments",
            Self::Label => "label",
            Self::Option => "option",
            Self::NonGreedy => "non-greedy mark",
            Self::Command => "command",
        }
    }
}

impl Reading {
    /// Those that lie wholly in the span.
    pub fn attachments_in(&self, span: Span) -> &[Attachment] {
        let rest =
            &self.attachments[self.attachments.partition_point(|found| found.span.start < span.start)..];
        &rest[..rest.partition_point(|found| found.span.end <= span.end)]
    }

    /// Whether two nodes that the model has as equal also carry the same attachments.
    pub fn carry_the_same(&self, one: NodeId, other: NodeId) -> bool {
        let is_bare = |node| self.attachments_in(self.span(node)).is_empty();
        is_bare(one) && is_bare(other)
            || self.on_one_line(self.span(one)) == self.on_one_line(self.span(other))
    }
}
