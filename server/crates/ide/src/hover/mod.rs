//! What a place in the text means.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
}

impl Hover {
    pub fn markdown(&self) -> String {
        String::new()
    }

    pub fn plain(&self) -> String {
        String::new()
    }
}
