//! A file that has been read and found to be a grammar: where every command starts.

use std::path::Path;

use bnf_ls_ide::{Analysis, Config, Siblings, Source, UnreadableKind};

use super::failure::Failure;
use super::file::{self, Storage};
use super::flags::GrammarFlags;
use super::render::Document;
use crate::project;

pub struct Input {
    pub name: String,
    pub storage: Storage,
    pub source: Source,
    pub config: Config,
    pub analysis: Analysis,
}

impl Input {
    pub fn open(path: &Path, flags: &GrammarFlags) -> Result<Self, Failure> {
        let (text, storage) = file::read(path)?;
        let (source, mut config) = (Source::new(&text), flags.config(path));
        config.writes_ascii = storage.encode("ε").is_err();
        config.defaults = match file::is_standard_input(path) {
            true => project::settings_in_current_folder()?,
            false => project::settings_for(path)?,
        };
        let own = path.to_owned();
        config.siblings = Siblings::new(move |name| file::read_sibling(&own, name));
        let analysis = Analysis::new(&source, &config);
        let input = Self { name: file::name(path), storage, source, config, analysis };
        input.refusal().map_or(Ok(input), Err)
    }

    /// Call it last, where it does not scroll away.
    pub fn tell_misreadings(&self, result: &str) {
        super::terminal::tell(&super::render::snippet::misreadings(self.document(), &self.analysis, result));
    }

    pub fn too_large(&self, message: String) -> Failure {
        Failure::too_large(&self.name, message)
    }

    pub fn document(&self) -> Document<'_> {
        Document { name: &self.name, text: self.analysis.text(), source: &self.source }
    }

    /// Says so where the encoding is a guess.
    pub fn encoding_notice(&self) -> Option<String> {
        self.storage
            .is_guessed()
            .then(|| format!("the file is not UTF-8, and is read as {}", self.storage.name()))
    }

    fn refusal(&self) -> Option<Failure> {
        let failure = |message: &str| Failure::new(&self.name, message);
        let Some(unreadable) = self.analysis.unreadable() else {
            // A start that the file itself names wrongly is a diagnostic like any other.
            return self.analysis.unknown_start().filter(|_| self.config.flags.start.is_some()).map(failure);
        };
        let has_place = unreadable.kind != UnreadableKind::Empty;
        Some(Failure {
            code: self.analysis.diagnostics_so_far().first().map(|diagnostic| diagnostic.code),
            position: has_place.then(|| self.document().position(unreadable.span.start)),
            ..failure(&unreadable.message)
        })
    }
}
