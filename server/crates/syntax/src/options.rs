//! What a user can say about how a file is to be read.

use crate::Notation;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// These win over the file's directives.
    pub forced: Habits,
    /// The file's directives win over these.
    pub defaults: Habits,
    /// The file name's extension, without the dot. It only breaks ties.
    pub extension: Option<String>,
}

/// `None` leaves a habit to detection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Habits {
    pub notation: Option<Notation>,
}

impl Habits {
    pub const KEYS: &[&str] = &["notation"];

    /// Sets one of [`Self::KEYS`]. The error lists the values that it takes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        self.notation = Some(Notation::from_name(value).ok_or_else(|| key.to_owned())?);
        Ok(())
    }

    /// These habits, with `weaker` for those that they leave open.
    pub fn or(&self, weaker: &Self) -> Self {
        Self { notation: self.notation.or(weaker.notation) }
    }
}
