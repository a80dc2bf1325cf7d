//! Follows the `bnf-ls.toml` of each document.

use std::collections::HashMap;
use std::sync::Mutex;

use bnf_ls_analysis::Settings;
use tower_lsp::lsp_types::Url;

use super::client::Client;
use super::lock;
use crate::files::project::{self, ProjectError};
use crate::lsp::protocol::uri::{DocumentKey, path_of};

#[derive(Default)]
pub struct Projects {
    /// The error last reported for each document. A file is read again at every save, but an error is shown only once.
    reported: Mutex<HashMap<DocumentKey, ProjectError>>,
}

impl Projects {
    /// Reads a document's settings from disk. An unusable file gives no settings, and the user is told why.
    pub fn settings_for(&self, uri: &Url, client: &Client) -> Settings {
        let outcome =
            path_of(uri).map_or_else(|| Ok(Settings::default()), |path| project::settings_for(&path));
        let mut reported = lock(&self.reported);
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
        lock(&self.reported).remove(&DocumentKey::new(uri));
    }
}
