//! The open documents. No method awaits and none hands out a guard of the map: one held across an await would
//! freeze the server.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bnf_ls_ide::{Config, Settings, Source};
use dashmap::DashMap;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::editor::Editor;
use super::projects::Projects;
use super::snapshot::Snapshot;

/// The newest snapshot of one document. The channel closes with the document.
pub type Updates = watch::Receiver<Arc<Snapshot>>;

pub struct Documents {
    open: DashMap<Url, watch::Sender<Arc<Snapshot>>>,
    /// The editor's.
    settings: Mutex<Settings>,
    projects: Projects,
    editor: Editor,
}

impl Documents {
    pub fn new(editor: Editor) -> Self {
        Self { open: DashMap::new(), settings: Mutex::default(), projects: Projects::default(), editor }
    }

    /// A document that is open already is closed first.
    pub fn open(&self, uri: Url, version: i32, text: &str) -> Updates {
        let config = config(&uri, &self.defaults(&uri));
        let (sender, updates) =
            watch::channel(Snapshot::new(uri.clone(), version, Source::new(text), config));
        self.open.insert(uri, sender);
        updates
    }

    /// Returns whether the document is open.
    pub fn change(&self, uri: &Url, version: i32, edit: impl FnOnce(&mut Source)) -> bool {
        let Some(document) = self.open.get(uri) else { return false };
        document.send_modify(|snapshot| {
            let mut source = snapshot.source.clone();
            edit(&mut source);
            *snapshot = Snapshot::new(uri.clone(), version, source, Arc::clone(&snapshot.config));
        });
        true
    }

    /// Returns whether the document was open.
    pub fn close(&self, uri: &Url) -> bool {
        self.projects.forget(uri);
        self.open.remove(uri).is_some()
    }

    pub fn close_all(&self) {
        self.open.clear();
    }

    pub fn configure(&self, settings: Settings) {
        *self.settings() = settings;
        self.reconfigure();
    }

    /// Reads the settings files again. Every document whose settings have changed is analysed again.
    pub fn reconfigure(&self) {
        let mut has_changed = false;
        for document in &self.open {
            has_changed |= document.send_if_modified(|snapshot| {
                let Snapshot { uri, version, source, config: old, .. } = &**snapshot;
                let config = config(uri, &self.defaults(uri));
                let differs = config != *old;
                if differs {
                    *snapshot = Snapshot::new(uri.clone(), *version, source.clone(), config);
                }
                differs
            });
        }
        if has_changed {
            self.editor.refresh_lenses();
        }
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        Some(Arc::clone(&self.open.get(uri)?.borrow()))
    }

    pub fn is_current(&self, snapshot: &Snapshot) -> bool {
        self.snapshot(&snapshot.uri).is_some_and(|newest| newest.revision == snapshot.revision)
    }

    fn defaults(&self, uri: &Url) -> Settings {
        self.projects.settings_for(uri, &self.editor).or(&self.settings())
    }

    fn settings(&self) -> MutexGuard<'_, Settings> {
        self.settings.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn config(uri: &Url, settings: &Settings) -> Arc<Config> {
    let extension = Path::new(uri.path()).extension();
    Arc::new(Config {
        flags: Settings::default(),
        defaults: settings.clone(),
        extension: extension.map(|extension| extension.to_string_lossy().into_owned()),
        most_per_code: Some(Config::MOST_PER_CODE_IN_EDITOR),
        ..Config::default()
    })
}
