//! Defines [`FileAnalysis`]: one version of one text, which may or may not be a grammar, with its diagnostics.

use std::sync::{Arc, OnceLock};

use bnf_ls_analysis::{Analysis, Code, Config, Derived, Target};
use bnf_ls_grammar::Stop;
use bnf_ls_syntax::{Notation, Source, Unreadable};

use crate::diagnostics::{self, Diagnostic};
use crate::fix::{Fixed, fix};
use crate::search;

/// Analyses one text. It is immutable, so threads can share it, and it caches what is expensive on first use.
pub struct FileAnalysis {
    content: Content,
    pub(crate) config: Config,
    fixed: OnceLock<Fixed>,
    /// The diagnostics that need no search.
    findings: OnceLock<Vec<Diagnostic>>,
    /// The same with all that the searches add.
    searched: OnceLock<Vec<Diagnostic>>,
}

enum Content {
    Grammar(Arc<Analysis>),
    Unreadable { text: String, reason: Unreadable, diagnostic: Option<Box<Diagnostic>> },
}

impl FileAnalysis {
    pub fn new(source: &Source, config: &Config) -> Self {
        Self::after_edit(source, config, None)
    }

    /// Analyses a text, and reuses the [`Self::derived`] results of an earlier one if the grammar is still the same.
    pub fn after_edit(source: &Source, config: &Config, earlier: Option<Arc<Derived>>) -> Self {
        let content = match Analysis::after_edit(source, config, earlier) {
            Ok(analysis) => Content::Grammar(Arc::new(analysis)),
            Err(reason) => {
                let settings = config.flags.or(&config.defaults);
                let diagnostic = diagnostics::of_unreadable(&reason, &settings).map(Box::new);
                Content::Unreadable { text: source.rope().to_string(), reason, diagnostic }
            }
        };
        Self {
            content,
            config: config.clone(),
            fixed: OnceLock::new(),
            findings: OnceLock::new(),
            searched: OnceLock::new(),
        }
    }

    /// Returns the analysis of the grammar, or why the text is none.
    pub fn grammar(&self) -> Result<&Arc<Analysis>, &Unreadable> {
        match &self.content {
            Content::Grammar(analysis) => Ok(analysis),
            Content::Unreadable { reason, .. } => Err(reason),
        }
    }

    /// Returns the analysis of the grammar, for a feature that has nothing to say about any other text.
    pub fn analysis(&self) -> Option<&Analysis> {
        self.grammar().ok().map(Arc::as_ref)
    }

    /// Returns the results that a later analysis may reuse. They keep nothing of this text alive.
    pub fn derived(&self) -> Option<Arc<Derived>> {
        Some(Arc::clone(&self.analysis()?.derived))
    }

    pub fn text(&self) -> &str {
        match &self.content {
            Content::Grammar(analysis) => analysis.reading.text(),
            Content::Unreadable { text, .. } => text,
        }
    }

    /// Returns why the text gives no grammar at all.
    pub fn unreadable(&self) -> Option<&Unreadable> {
        self.grammar().err()
    }

    pub fn notation(&self) -> Option<Notation> {
        Some(self.analysis()?.reading.notation)
    }

    pub fn target(&self) -> Option<Target> {
        Some(self.analysis()?.target)
    }

    /// Returns all diagnostics in text order, waiting for the searches. An unreadable text has one, unless it is empty.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.search(&|| false).unwrap_or_default()
    }

    /// Runs the searches and returns all diagnostics. Returns `None` if `stop` ends the searches first.
    pub fn search(&self, stop: Stop) -> Option<&[Diagnostic]> {
        self.diagnostics_so_far();
        let Some(analysis) = self.analysis().filter(|_| !self.is_searched()) else {
            return Some(self.diagnostics_so_far());
        };
        let searched = search::in_full(analysis, self.findings.get()?, self.config.max_per_code, stop)?;
        Some(self.searched.get_or_init(|| searched))
    }

    /// Returns whether the searches are done, so that [`Self::diagnostics_so_far`] is complete.
    pub fn is_searched(&self) -> bool {
        self.searched.get().is_some() || self.analysis().is_none()
    }

    /// Returns the diagnostics that are known without waiting for a long search.
    pub fn diagnostics_so_far(&self) -> &[Diagnostic] {
        match &self.content {
            Content::Grammar(analysis) => {
                let findings = self.findings.get_or_init(|| {
                    let findings = diagnostics::diagnostics(analysis, self.config.max_per_code);
                    if let Some(searched) = search::at_once(analysis, &findings, self.config.max_per_code) {
                        self.searched.get_or_init(|| searched);
                    }
                    findings
                });
                self.searched.get().unwrap_or(findings)
            }
            Content::Unreadable { diagnostic, .. } => diagnostic.as_deref().map_or(&[], std::slice::from_ref),
        }
    }

    /// Returns the diagnostics which suggest that the file was misread, and so that every set is wrong. It runs no search.
    pub fn reading_diagnostics(&self) -> Vec<Diagnostic> {
        self.analysis()
            .map_or_else(Vec::new, |analysis| diagnostics::of_reading(analysis, self.config.max_per_code))
    }

    /// Returns the hints that dim the text between the rules. They are not among the diagnostics.
    pub fn skipped_text(&self) -> Vec<Diagnostic> {
        self.analysis()
            .map_or_else(Vec::new, |analysis| diagnostics::skipped_text(analysis, self.config.max_per_code))
    }

    /// Returns the first findings of one code, whatever its severity and the target.
    pub fn findings_of(&self, code: Code) -> Vec<Diagnostic> {
        self.analysis().map_or_else(Vec::new, |analysis| diagnostics::of_code(analysis, code))
    }

    /// Returns what `fix` makes of the text.
    pub fn fixed(&self) -> &Fixed {
        self.fixed.get_or_init(|| fix(&Source::new(self.text()), &self.config))
    }
}
