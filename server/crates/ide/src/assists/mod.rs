//! Changes that are offered at a place in the text.

use crate::{Code, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assist {
    pub id: AssistId,
    pub title: String,
    pub kind: AssistKind,
    pub preferred: bool,
    /// Why it cannot be done here.
    pub disabled: Option<String>,
    /// The diagnostic that it removes.
    pub fixes: Option<(Code, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssistKind {
    QuickFix,
    Refactor,
    FixAll,
}

/// Names an assist within one version of a text. It survives `to_string` and `parse`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssistId(String);

impl std::fmt::Display for AssistId {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::str::FromStr for AssistId {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(Self(text.to_owned()))
    }
}
