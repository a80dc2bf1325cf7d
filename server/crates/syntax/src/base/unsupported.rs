//! Describes the notations that are recognised only to be refused.

/// A notation that would be misread as one of ours.
pub(crate) struct Unsupported {
    /// Completes "this looks like …".
    pub name: &'static str,
    /// No other notation uses these extensions, so each is proof.
    pub extensions: &'static [&'static str],
    /// Any one of these is proof too.
    pub signs: &'static [Sign],
}

/// Something that only the files of one notation hold.
///
/// The patterns are ASCII regular expressions, in which `^` and `$` match at each line. They see the text with tabs and
/// comments turned into spaces, and with the inside of each string turned into `x`.
#[derive(Clone, Copy)]
pub(crate) struct Sign {
    /// Every match holds this. Few files do, so most need no regular expression at all.
    pub hint: &'static str,
    pub pattern: &'static str,
    pub min_matches: usize,
    /// This pattern must match somewhere too.
    pub companion: Option<&'static str>,
    /// This pattern must match nowhere.
    pub exception: Option<&'static str>,
}

impl Sign {
    pub const fn new(hint: &'static str, pattern: &'static str) -> Self {
        Self { hint, pattern, min_matches: 1, companion: None, exception: None }
    }

    /// Asks for a second match, since one could be a slip in a file that we do read.
    pub const fn twice(self) -> Self {
        Self { min_matches: 2, ..self }
    }

    pub const fn beside(self, pattern: &'static str) -> Self {
        Self { companion: Some(pattern), ..self }
    }

    pub const fn unless(self, pattern: &'static str) -> Self {
        Self { exception: Some(pattern), ..self }
    }
}
