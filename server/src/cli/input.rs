//! Opens a grammar file for a command: reads it, applies the settings, and analyses it.

use std::path::Path;
use std::sync::Arc;

use bnf_ls_analysis::{Analysis, Config, LimitError};
use bnf_ls_ide::FileAnalysis;
use bnf_ls_render::SourceFile;
use bnf_ls_render::text::snippet::misreadings;
use bnf_ls_syntax::{Siblings, Source, UnreadableKind};

use super::flags::GrammarFlags;
use crate::files::{self, Failure, Storage, project};

/// A file that has been read and found to be a grammar.
pub struct Input {
    pub name: String,
    pub storage: Storage,
    pub source: Source,
    pub config: Config,
    pub file: FileAnalysis,
    pub analysis: Arc<Analysis>,
}

impl Input {
    /// Reads and analyses a file. Fails if it is unreadable or no grammar, or if `--start` names no rule.
    pub fn open(path: &Path, flags: &GrammarFlags) -> Result<Self, Failure> {
        let (text, storage) = files::read(path)?;
        let (source, mut config) = (Source::new(&text), flags.config(path));
        config.writes_ascii = storage.encode("ε").is_err();
        config.defaults = if files::is_standard_input(path) {
            project::settings_in_current_folder()?
        } else {
            project::settings_for(path)?
        };
        let own = path.to_owned();
        config.siblings = Siblings::new(move |name| files::read_sibling(&own, name));
        let (name, file) = (files::name(path), FileAnalysis::new(&source, &config));
        let analysis = Arc::clone(file.grammar().map_err(|reason| {
            let start =
                SourceFile { name: &name, text: file.text(), source: &source }.position(reason.span.start);
            Failure {
                code: file.diagnostics_so_far().first().map(|diagnostic| diagnostic.code),
                position: (reason.kind != UnreadableKind::Empty).then_some(start),
                ..Failure::new(&name, &reason.message)
            }
        })?);
        // A start that the file itself names wrongly is a diagnostic like any other.
        if let Some(error) = analysis.start.error.as_ref().filter(|_| config.flags.start.is_some()) {
            return Err(Failure::new(name, error));
        }
        Ok(Self { name, storage, source, config, file, analysis })
    }

    /// Warns that `result` may be wrong, if the file seems misread. Call it last, so that it does not scroll away.
    pub fn warn_if_misread(&self, result: &str) {
        super::terminal::print_to_stderr(&misreadings(self.source_file(), &self.file, result));
    }

    pub fn too_large(&self, error: LimitError) -> Failure {
        Failure::too_large(&self.name, error)
    }

    pub fn source_file(&self) -> SourceFile<'_> {
        SourceFile { name: &self.name, text: self.file.text(), source: &self.source }
    }

    /// Returns a notice for the user if the file's encoding is a guess.
    pub fn encoding_notice(&self) -> Option<String> {
        self.storage
            .is_guessed()
            .then(|| format!("the file is not UTF-8, and is read as {}", self.storage.name()))
    }
}
