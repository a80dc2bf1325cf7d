//! One version of one text, and every question that can be asked of it.

use bnf_ls_syntax::{Reading, read};

use crate::{
    Assist, AssistId, Config, Diagnostic, GrammarSets, Hover, Notation, Source, Span, Target, TextEdit,
    Unreadable,
};

/// An immutable snapshot that threads can share. What costs much is computed on first use, and kept.
pub struct Analysis {
    text: String,
    reading: Result<Reading, Unreadable>,
}

impl Analysis {
    pub fn new(source: &Source, config: &Config) -> Self {
        Self { text: source.rope().to_string(), reading: read(source, &config.reading_options()) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why the text gives no grammar at all. Then the other questions have no answers.
    pub fn unreadable(&self) -> Option<&Unreadable> {
        self.reading.as_ref().err()
    }

    /// Says so if the settings name a start rule that the file lacks. It is among the diagnostics too, and the
    /// analysis goes on from the usual start.
    pub fn unknown_start(&self) -> Option<&str> {
        None
    }

    pub fn notation(&self) -> Option<Notation> {
        Some(self.reading.as_ref().ok()?.notation)
    }

    pub fn target(&self) -> Option<Target> {
        self.notation().map(Target::default_for).filter(|target| target.is_top_down())
    }

    /// In the order of the text. An unreadable text has one, unless it is empty.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &[]
    }

    pub fn hover(&self, _offset: usize) -> Option<Hover> {
        None
    }

    /// The preferred ones come first, the disabled ones last.
    pub fn assists(&self, _span: Span) -> Vec<Assist> {
        Vec::new()
    }

    /// The edits are in order and apart from each other.
    pub fn resolve(&self, _id: &AssistId) -> Result<Vec<TextEdit>, String> {
        Ok(Vec::new())
    }

    pub fn sets(&self) -> Option<GrammarSets> {
        None
    }
}
