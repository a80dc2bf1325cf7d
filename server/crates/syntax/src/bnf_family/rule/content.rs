//! Defines what the reading of one section gives.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use rustc_hash::FxHasher;

use crate::base::ast::{Branch, Branches, ExprKind};
use crate::base::{Attachment, SyntaxError};
use crate::text::Span;

/// Holds what a section says. All spans count from its start.
#[derive(Default)]
pub(in crate::bnf_family) struct Content {
    pub rule: Option<Rule>,
    pub comments: Vec<Span>,
    /// Most sections have none of these, and stay small.
    pub remarks: Option<Box<Remarks>>,
}

pub(in crate::bnf_family) struct Rule {
    pub branches: Branches<'static>,
    pub end: usize,
    pub terminator: Option<Span>,
    /// Whether it holds a word such as `e` or `$`, whose meaning only the whole file decides.
    pub has_doubtful_word: bool,
}

/// Holds what the user is told about a section, and what the model leaves out.
#[derive(Default, PartialEq)]
pub(in crate::bnf_family) struct Remarks {
    pub errors: Vec<SyntaxError>,
    pub skipped: Vec<Span>,
    /// The marks that are terminals without quotes.
    pub bare_marks: Vec<Span>,
    pub attachments: Vec<Attachment>,
    /// A body that is taken whole, as a regular expression.
    pub pattern: Option<Span>,
    /// The head and the operator of each line that would be a rule if that were the file's operator.
    pub other_operators: Vec<Span>,
}

impl Content {
    /// Hashes the shape of the rule, and the number of errors.
    pub fn digest(&self) -> u64 {
        let mut hasher = FxHasher::with_seed(1);
        self.remarks.as_ref().map_or(0, |remarks| remarks.errors.len()).hash(&mut hasher);
        for Branch { items, .. } in self.rule.iter().flat_map(|rule| rule.branches.iter()) {
            items.len().hash(&mut hasher);
            for item in items {
                item.walk(&mut |expr| {
                    (expr.span, discriminant(&expr.kind)).hash(&mut hasher);
                    match &expr.kind {
                        ExprKind::Choice(branches) => branches.len().hash(&mut hasher),
                        ExprKind::Terminal(symbol) => symbol.value.len().hash(&mut hasher),
                        _ => {}
                    }
                });
            }
        }
        hasher.finish()
    }
}
