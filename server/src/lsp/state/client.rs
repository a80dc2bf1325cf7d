//! Sends the notifications and requests that the server starts itself.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use bnf_ls_syntax::Notation;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{
    ConfigurationItem, Diagnostic, MessageActionItem, MessageType, PublishDiagnosticsParams, Registration,
    Url, WorkspaceEdit,
};

use super::settings::SECTION;
use super::snapshot::Snapshot;
use crate::files::project;
use crate::lsp::protocol::Capabilities;
use crate::lsp::transport::Publisher;

const SETTINGS_TIMEOUT: Duration = Duration::from_secs(2);

/// A handle to the client and its capabilities. A message takes its place in the output when its future is first polled.
#[derive(Clone)]
pub struct Client {
    client: tower_lsp::Client,
    publisher: Publisher,
    capabilities: Arc<OnceLock<Capabilities>>,
}

impl Client {
    pub fn new(client: tower_lsp::Client, publisher: Publisher) -> Self {
        Self { client, publisher, capabilities: Arc::default() }
    }

    pub fn set_capabilities(&self, capabilities: Capabilities) {
        _ = self.capabilities.set(capabilities);
    }

    pub fn capabilities(&self) -> Capabilities {
        self.capabilities.get().copied().unwrap_or_default()
    }

    pub fn publish(&self, snapshot: &Snapshot, diagnostics: Vec<Diagnostic>) {
        tracing::debug!(uri = %snapshot.uri, version = snapshot.version, count = diagnostics.len(), "published");
        let (uri, version) = (snapshot.uri.clone(), Some(snapshot.version));
        self.publisher.publish(PublishDiagnosticsParams { uri, diagnostics, version });
    }

    pub fn clear(&self, uri: Url) {
        self.publisher.publish(PublishDiagnosticsParams::new(uri, Vec::new(), None));
    }

    /// Shows the message to the user.
    pub fn warn(&self, message: &str) {
        tracing::warn!("{message}");
        let (client, message) = (self.client.clone(), format!("bnf-ls: {message}"));
        tokio::spawn(async move { client.show_message(MessageType::WARNING, message).await });
    }

    pub async fn inform(&self, message: &str) {
        self.client.show_message(MessageType::INFO, format!("bnf-ls: {message}")).await;
    }

    /// Writes the message to the client's log, without showing it.
    pub fn log(&self, message: String) {
        tracing::info!("{message}");
        let client = self.client.clone();
        tokio::spawn(async move { client.log_message(MessageType::WARNING, message).await });
    }

    /// Asks the user, and returns the index of the chosen title. With no titles, the question is only shown.
    pub async fn choose(&self, question: String, titles: Vec<String>) -> Option<usize> {
        if titles.is_empty() {
            self.client.show_message(MessageType::INFO, question).await;
            return None;
        }
        let item =
            |title: &String| MessageActionItem { title: title.clone(), properties: Default::default() };
        let items = Some(titles.iter().map(item).collect());
        let chosen = self.client.show_message_request(MessageType::INFO, question, items).await.ok()??;
        titles.iter().position(|title| *title == chosen.title)
    }

    /// Asks the client to make an edit, and returns whether it did.
    pub async fn apply(&self, edit: WorkspaceEdit) -> bool {
        self.client.apply_edit(edit).await.is_ok_and(|answer| answer.applied)
    }

    /// Tells the client to ask again for lenses, semantic tokens and hints, after a change that left the text as it was.
    pub fn refresh(&self) {
        self.refresh_lenses();
        if self.capabilities().semantic_token_refresh {
            let client = self.client.clone();
            tokio::spawn(async move { client.semantic_tokens_refresh().await });
        }
        self.refresh_hints();
    }

    pub fn refresh_lenses(&self) {
        if self.capabilities().lens_refresh {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    pub fn refresh_hints(&self) {
        if self.capabilities().hint_refresh {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }

    pub fn watch_settings_files(&self) {
        if self.capabilities().watches_files {
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(vec![settings_watcher()]).await });
        }
    }

    /// Requests the settings without waiting. `receive` gets the answer, however late, or `null` if the client has none.
    pub fn ask_for_settings(&self, receive: impl FnOnce(Value) + Send + 'static) {
        let this = self.clone();
        tokio::spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            // The request outlives its timeout, since tower-lsp panics on an answer that no one waits for.
            let mut request = std::pin::pin!(this.client.configuration(vec![item]));
            let answer = match tokio::time::timeout(SETTINGS_TIMEOUT, &mut request).await {
                Ok(answer) => answer,
                Err(_) => {
                    this.log("the editor has not sent its settings yet; the earlier ones hold".to_owned());
                    request.await
                }
            };
            match answer {
                Ok(sections) => receive(sections.into_iter().next().unwrap_or_default()),
                Err(error) => this.log(format!("the editor did not send its settings: {error}")),
            }
        });
    }
}

/// Asks for changes to the settings files, and to the grammars that others may import.
fn settings_watcher() -> Registration {
    let linked = Notation::ALL.iter().filter(|notation| notation.shares_names_across_files);
    let names = linked.flat_map(|notation| notation.extensions).map(|extension| format!("*.{extension}"));
    let names = [project::FILE_NAME.to_owned()].into_iter().chain(names);
    let watchers = json!({ "watchers": Vec::from_iter(names.map(|name| json!({ "globPattern": format!("**/{name}") }))) });
    Registration {
        id: "settings".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        register_options: Some(watchers),
    }
}
