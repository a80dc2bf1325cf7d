//! Follows the `bnf-ls.toml` of each document.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use bnf_ls_analysis::Settings;
use tower_lsp::lsp_types::Url;

use super::client::Client;
use crate::files::project::{self, ProjectError};
use crate::lsp::protocol::uri::{DocumentKey, path_of};

#[derive(Default)]
pub struct Projects {
    /// By document. A file is read again at every save, and its fault is told once.
    reported: Mutex<HashMap<DocumentKey, ProjectError>>,
}

impl Projects {
    /// Reads the file as it is on disk now. An unusable one says nothing, and the user is told why.
    pub fn settings_for(&self, uri: &Url, client: &Client) -> Settings {
        let outcome =
            path_of(uri).map_or_else(|| Ok(Settings::default()), |path| project::settings_for(&path));
        let mut reported = self.reported.lock().unwrap_or_else(PoisonError::into_inner);
        let Err(error) = outcome else {
            reported.remove(&DocumentKey::new(uri));
            return outcome.unwrap_or_default();
        };
        if !reported.values().any(|known| *known == error) {
            let line = error.place.map(|(line, _)| format!("line {line}: ")).unwrap_or_default();
            client.warn(&format!("{} is ignored: {line}{}", error.path.display(), error.message));
        }
        reported.insert(DocumentKey::new(uri), error);
        Settings::default()
    }

    pub fn forget(&self, uri: &Url) {
        self.reported.lock().unwrap_or_else(PoisonError::into_inner).remove(&DocumentKey::new(uri));
    }
}
