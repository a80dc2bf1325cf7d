//! The open documents. No method awaits and none hands out a guard of the map: one held across an await would
//! freeze the server.

use std::sync::{Arc, Mutex, MutexGuard};

use bnf_ls_analysis::{Config, Settings};
use bnf_ls_syntax::{Siblings, Source};
use dashmap::DashMap;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::client::Client;
use super::lock;
use super::projects::Projects;
use super::snapshot::Snapshot;
use crate::files::{project, read_sibling};
use crate::lsp::protocol::language;
use crate::lsp::protocol::uri::{DocumentKey, name_beside, path_of};

/// Receives the newest snapshot of one document. The channel closes with the document.
pub type Updates = watch::Receiver<Arc<Snapshot>>;

pub struct Documents {
    open: Arc<DashMap<DocumentKey, watch::Sender<Arc<Snapshot>>>>,
    /// The settings that the client has sent. A `bnf-ls.toml` overrides them.
    settings: Mutex<Settings>,
    projects: Projects,
    client: Client,
}

impl Documents {
    pub fn new(client: Client) -> Self {
        Self { open: Arc::default(), settings: Mutex::default(), projects: Projects::default(), client }
    }

    /// Opens a document. One that is open already is closed first.
    pub fn open(&self, uri: Url, language: &str, version: i32, text: &str) -> Updates {
        let config = self.config(&uri, language::extension(&uri, language), self.defaults(&uri));
        let (sender, updates) =
            watch::channel(Snapshot::new(uri.clone(), version, Source::new(text), config));
        let replaced = self.open.insert(DocumentKey::new(&uri), sender).map(|old| old.borrow().uri.clone());
        // A client that tells the two spellings apart would keep the old diagnostics forever.
        if let Some(old) = replaced.filter(|old| *old != uri) {
            self.client.clear(old);
        }
        self.refresh_importers(&uri);
        updates
    }

    /// Applies an edit to a document, and returns whether it is open.
    pub fn change(&self, uri: &Url, version: i32, edit: impl FnOnce(&mut Source)) -> bool {
        let Some(document) = self.open.get(&DocumentKey::new(uri)) else { return false };
        document.send_modify(|snapshot| {
            let mut source = snapshot.source.clone();
            edit(&mut source);
            let Snapshot { uri, config, .. } = &**snapshot;
            let config = self.config(uri, config.extension.clone(), config.defaults.clone());
            *snapshot = snapshot.next(version, source, config);
        });
        drop(document);
        self.refresh_importers(uri);
        true
    }

    /// Closes the document and clears its diagnostics. Its worker sees the channel close, and publishes no more.
    pub fn close(&self, uri: &Url) {
        self.projects.forget(uri);
        if let Some((_, document)) = self.open.remove(&DocumentKey::new(uri)) {
            self.client.clear(document.borrow().uri.clone());
        }
        self.refresh_importers(uri);
    }

    pub fn close_all(&self) {
        self.open.clear();
    }

    /// Replaces the client's settings.
    pub fn configure(&self, settings: Settings) {
        *self.settings() = settings;
        self.reconfigure();
    }

    /// Reads the settings files again. Every document whose settings have changed is analysed again.
    pub fn reconfigure(&self) {
        self.renew(|snapshot| {
            Some(self.defaults(&snapshot.uri)).filter(|new| *new != snapshot.config.defaults)
        });
    }

    /// Analyses again every other document whose analysis has looked for this file.
    pub fn refresh_importers(&self, changed: &Url) {
        self.renew(|Snapshot { uri, config, .. }| {
            let name =
                name_beside(uri, changed).filter(|_| DocumentKey::new(uri) != DocumentKey::new(changed))?;
            config.siblings.was_asked_for(&name).then(|| config.defaults.clone())
        });
    }

    /// Gives a new snapshot to each document for which `settings` returns its new defaults.
    fn renew(&self, settings: impl Fn(&Snapshot) -> Option<Settings>) {
        let mut has_changed = false;
        for document in self.open.iter() {
            has_changed |= document.send_if_modified(|snapshot| {
                let Some(settings) = settings(snapshot) else { return false };
                let Snapshot { uri, version, source, config, .. } = &**snapshot;
                let config = self.config(uri, config.extension.clone(), settings);
                *snapshot = snapshot.next(*version, source.clone(), config);
                true
            });
        }
        if has_changed {
            self.client.refresh();
        }
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        Some(Arc::clone(&self.open.get(&DocumentKey::new(uri))?.borrow()))
    }

    /// Returns the snapshots of all open documents, sorted by URI.
    pub fn all(&self) -> Vec<Arc<Snapshot>> {
        let mut all: Vec<_> = self.open.iter().map(|document| Arc::clone(&document.borrow())).collect();
        all.sort_by(|one, other| one.uri.cmp(&other.uri));
        all
    }

    /// Returns a snapshot of the file as it is on disk. Its version means nothing.
    pub fn stored(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        let path = path_of(uri)?;
        let source = read_sibling(&path, path.file_name()?.to_str()?)?;
        let defaults = project::settings_for(&path).unwrap_or_default().or(&self.settings());
        Some(Snapshot::new(uri.clone(), 0, source, self.config(uri, language::extension(uri, ""), defaults)))
    }

    pub fn is_current(&self, snapshot: &Snapshot) -> bool {
        self.snapshot(&snapshot.uri).is_some_and(|newest| newest.revision == snapshot.revision)
    }

    /// Builds the configuration of one snapshot. It remembers the imported files as that snapshot saw them.
    fn config(&self, uri: &Url, extension: Option<String>, defaults: Settings) -> Arc<Config> {
        let (open, uri) = (Arc::downgrade(&self.open), uri.clone());
        let siblings = Siblings::new(move |name| {
            let in_buffer = open.upgrade().and_then(|open| {
                let is_named = |other: &Url| name_beside(&uri, other).is_some_and(|it| it == name);
                let document = open.iter().find(|document| is_named(&document.borrow().uri))?;
                Some(document.borrow().source.clone())
            });
            in_buffer.or_else(|| read_sibling(&path_of(&uri)?, name))
        });
        Arc::new(Config {
            defaults,
            siblings,
            extension,
            max_per_code: Some(Config::MAX_PER_CODE_IN_EDITOR),
            ..Config::default()
        })
    }

    fn defaults(&self, uri: &Url) -> Settings {
        self.projects.settings_for(uri, &self.client).or(&self.settings())
    }

    fn settings(&self) -> MutexGuard<'_, Settings> {
        lock(&self.settings)
    }
}
