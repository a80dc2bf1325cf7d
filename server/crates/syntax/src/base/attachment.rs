//! Defines attachments: the text in a rule that the model leaves out, such as code and labels.

use bnf_ls_grammar::NodeId;

use crate::base::Reading;
use crate::text::Span;

/// Locates an action, label or the like. It lies inside its alternative's span, or else its definition's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attachment {
    pub span: Span,
    pub kind: AttachmentKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttachmentKind {
    Action,
    Predicate,
    /// This also covers what a rule declares: parameters, results, locals and exceptions.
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
    /// Returns the attachments that lie wholly in the span.
    pub fn attachments_in(&self, span: Span) -> &[Attachment] {
        let rest =
            &self.attachments[self.attachments.partition_point(|found| found.span.start < span.start)..];
        &rest[..rest.partition_point(|found| found.span.end <= span.end)]
    }

    /// Tells whether two nodes that are equal in the model also have the same attachments.
    pub fn have_same_attachments(&self, one: NodeId, other: NodeId) -> bool {
        let is_bare = |node| self.attachments_in(self.span(node)).is_empty();
        is_bare(one) && is_bare(other)
            || self.on_one_line(self.span(one)) == self.on_one_line(self.span(other))
    }
}
