//! The open documents. No method awaits and none hands out a guard of the map: one held across an await would
//! freeze the server.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bnf_ls_ide::{Config, Settings, Source};
use dashmap::DashMap;
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::snapshot::Snapshot;

/// The newest snapshot of one document. The channel closes with the document.
pub type Updates = watch::Receiver<Arc<Snapshot>>;

#[derive(Default)]
pub struct Documents {
    open: DashMap<Url, watch::Sender<Arc<Snapshot>>>,
    settings: Mutex<Settings>,
}

impl Documents {
    /// A document that is open already is closed first.
    pub fn open(&self, uri: Url, version: i32, text: &str) -> Updates {
        let config = config(&uri, &self.settings());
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
        self.open.remove(uri).is_some()
    }

    pub fn close_all(&self) {
        self.open.clear();
    }

    /// Every document that the settings bear on is analysed again.
    pub fn configure(&self, settings: Settings) {
        for document in &self.open {
            document.send_if_modified(|snapshot| {
                let Snapshot { uri, version, source, config: old, .. } = &**snapshot;
                let config = config(uri, &settings);
                let differs = config != *old;
                if differs {
                    *snapshot = Snapshot::new(uri.clone(), *version, source.clone(), config);
                }
                differs
            });
        }
        *self.settings() = settings;
    }

    pub fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        Some(Arc::clone(&self.open.get(uri)?.borrow()))
    }

    pub fn is_current(&self, snapshot: &Snapshot) -> bool {
        self.snapshot(&snapshot.uri).is_some_and(|newest| newest.revision == snapshot.revision)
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
    })
}
