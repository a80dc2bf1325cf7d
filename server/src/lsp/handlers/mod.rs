//! The protocol's side of each feature. A file holds one feature's requests and its conversions, and [`from_proto`] and
//! [`to_proto`] hold the conversions that many share.

pub mod actions;
mod completion;
mod document_symbols;
pub mod fix;
mod formatting;
pub mod from_proto;
pub mod initialize;
pub mod inlay_hints;
pub mod lens;
mod linked_files;
mod navigation;
pub mod pages;
mod rename;
pub mod report;
mod semantic_tokens;
pub mod status;
pub mod to_proto;
pub mod view;
pub mod worker;
mod workspace_symbols;

use std::sync::Arc;

use bnf_ls_ide::FileAnalysis;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use self::workspace_symbols::Workspace;
use crate::lsp::protocol::{Capabilities, Positions};
use crate::lsp::state::{Client, ClientProcess, Configuration, Documents, Snapshot};

/// The state of one connection. Each handler is a method of it.
pub struct Session {
    pub client: Client,
    pub documents: Arc<Documents>,
    pub configuration: Configuration,
    pub workspace: Arc<Workspace>,
    pub client_process: ClientProcess,
}

impl Session {
    pub fn new(client: Client, client_process: ClientProcess) -> Self {
        let documents = Arc::new(Documents::new(client.clone()));
        let configuration = Configuration::new(client.clone(), Arc::clone(&documents));
        Self { client, documents, configuration, workspace: Arc::default(), client_process }
    }

    /// Runs `question` on a document's newest snapshot, in the background. A document that is not open has no answer.
    pub async fn answer<T: Send + 'static>(
        &self,
        uri: &lsp::Url,
        question: impl FnOnce(Positions, &FileAnalysis, Capabilities) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let (Some(snapshot), capabilities) = (self.documents.snapshot(uri), self.client.capabilities())
        else {
            return Ok(None);
        };
        let answer = snapshot.ask(move |snapshot, analysis, _| {
            question(snapshot.positions(capabilities.encoding), analysis, capabilities)
        });
        Ok(answer.await?)
    }

    /// Returns `answer`, or an error if the document has changed since. Not every client checks the version of an edit.
    pub fn unless_outdated<T>(&self, snapshot: &Snapshot, answer: T) -> Result<T> {
        self.documents.is_current(snapshot).then_some(answer).ok_or_else(to_proto::outdated)
    }
}
