//! Routes each method of the protocol to its handler.
//!
//! Handlers overtake each other at any await. So each changes the documents, or takes its snapshot, before its first.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{ClientSocket, LanguageServer, LspService, lsp_types as lsp};

use super::handlers::{
    Session, actions, fix, from_proto, initialize, inlay_hints, lens, pages, report, status, to_proto, view,
    worker,
};
use super::state::{Client, ClientProcess};
use super::transport::{Publisher, UNCHECKED_CHANGE};

type Reply<T> = Result<Option<T>>;

pub fn service(publisher: Publisher, client_process: ClientProcess) -> (LspService<Session>, ClientSocket) {
    let service = LspService::build(|client| Session::new(Client::new(client, publisher), client_process))
        .custom_method(report::REPORT, Session::report)
        .custom_method(report::TRY_INPUT, Session::try_input)
        .custom_method(status::METHOD, Session::status)
        .custom_method(view::METHOD, Session::view)
        .custom_method(fix::METHOD, Session::fix)
        .custom_method(pages::METHOD, Session::explain)
        .custom_method(UNCHECKED_CHANGE, Session::did_change_unchecked);
    #[cfg(debug_assertions)]
    let service = service.custom_method("bnf-ls/debug/panic", Session::panic);
    service.finish()
}

#[tower_lsp::async_trait]
impl LanguageServer for Session {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        self.workspace.change_folders(&from_proto::folders(&params), &[]);
        let capabilities = from_proto::capabilities(params.capabilities);
        self.client.set_capabilities(capabilities);
        if capabilities.code_links
            && let Err(error) = pages::install()
        {
            self.client
                .log(format!("diagnostics have no links, since their pages cannot be written: {error}"));
        }
        self.configuration.initialize(&params.initialization_options.unwrap_or_default());
        if let Some(process_id) = params.process_id {
            self.client_process.watch(process_id);
        }
        Ok(initialize::result(capabilities))
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        self.configuration.refresh();
        self.client.watch_settings_files();
    }

    async fn shutdown(&self) -> Result<()> {
        self.documents.close_all();
        Ok(())
    }

    async fn did_change_configuration(&self, params: lsp::DidChangeConfigurationParams) {
        self.configuration.changed(&params.settings);
    }

    async fn did_change_workspace_folders(&self, params: lsp::DidChangeWorkspaceFoldersParams) {
        let uris = |folders: Vec<lsp::WorkspaceFolder>| Vec::from_iter(folders.into_iter().map(|it| it.uri));
        self.workspace.change_folders(&uris(params.event.added), &uris(params.event.removed));
    }

    async fn did_open(&self, params: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, language_id, version, text } = params.text_document;
        if !self.client.capabilities().watches_files {
            self.documents.reconfigure();
        }
        let updates = self.documents.open(uri, &language_id, version, &text);
        tokio::spawn(worker::run(updates, self.client.clone()));
    }

    async fn did_change(&self, params: lsp::DidChangeTextDocumentParams) {
        let lsp::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let (changes, encoding) = (params.content_changes, self.client.capabilities().encoding);
        let edit = |source: &mut _| from_proto::apply_changes(source, &changes, encoding);
        if !self.documents.change(&uri, version, edit) {
            self.client.log(format!("a change to {uri} is ignored, since that file is not open"));
        }
    }

    /// Reads the settings files again, since no client watches the folders above its workspace.
    async fn did_save(&self, _: lsp::DidSaveTextDocumentParams) {
        self.documents.reconfigure();
    }

    async fn did_change_watched_files(&self, params: lsp::DidChangeWatchedFilesParams) {
        params.changes.iter().for_each(|change| self.documents.refresh_importers(&change.uri));
        self.documents.reconfigure();
    }

    async fn did_close(&self, params: lsp::DidCloseTextDocumentParams) {
        self.documents.close(&params.text_document.uri);
    }

    async fn hover(&self, params: lsp::HoverParams) -> Reply<lsp::Hover> {
        let lsp::TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        let Some(snapshot) = self.documents.snapshot(&text_document.uri) else { return Ok(None) };
        let capabilities = self.client.capabilities();
        let offset = snapshot.positions(capabilities.encoding).offset(position);
        let hover = snapshot.ask(move |snapshot, analysis, _| {
            Some(to_proto::hover(snapshot, &analysis.hover(offset)?, capabilities))
        });
        Ok(hover.await?)
    }

    async fn goto_definition(&self, params: lsp::GotoDefinitionParams) -> Reply<lsp::GotoDefinitionResponse> {
        let places = self.places(params.text_document_position_params, |place| place.is_definition);
        Ok(places.await?.map(Into::into))
    }

    async fn references(&self, params: lsp::ReferenceParams) -> Reply<Vec<lsp::Location>> {
        let wants_all = params.context.include_declaration;
        self.places(params.text_document_position, move |place| wants_all || !place.is_definition).await
    }

    async fn document_highlight(
        &self,
        params: lsp::DocumentHighlightParams,
    ) -> Reply<Vec<lsp::DocumentHighlight>> {
        self.highlights(params.text_document_position_params).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: lsp::CallHierarchyPrepareParams,
    ) -> Reply<Vec<lsp::CallHierarchyItem>> {
        self.rule_at(params.text_document_position_params).await
    }

    async fn incoming_calls(
        &self,
        params: lsp::CallHierarchyIncomingCallsParams,
    ) -> Reply<Vec<lsp::CallHierarchyIncomingCall>> {
        self.callers_of(params.item).await
    }

    async fn outgoing_calls(
        &self,
        params: lsp::CallHierarchyOutgoingCallsParams,
    ) -> Reply<Vec<lsp::CallHierarchyOutgoingCall>> {
        self.callees_of(params.item).await
    }

    async fn prepare_rename(
        &self,
        params: lsp::TextDocumentPositionParams,
    ) -> Reply<lsp::PrepareRenameResponse> {
        self.name_to_rename(params).await
    }

    async fn rename(&self, params: lsp::RenameParams) -> Reply<lsp::WorkspaceEdit> {
        self.rename_edit(params).await
    }

    async fn completion(&self, params: lsp::CompletionParams) -> Reply<lsp::CompletionResponse> {
        self.completions(params).await
    }

    async fn document_symbol(&self, params: lsp::DocumentSymbolParams) -> Reply<lsp::DocumentSymbolResponse> {
        self.symbols(params.text_document.uri).await
    }

    async fn symbol(&self, params: lsp::WorkspaceSymbolParams) -> Reply<Vec<lsp::SymbolInformation>> {
        let (documents, encoding) = (Arc::clone(&self.documents), self.client.capabilities().encoding);
        Ok(Some(Arc::clone(&self.workspace).symbols(documents, params.query, encoding).await?))
    }

    async fn folding_range(&self, params: lsp::FoldingRangeParams) -> Reply<Vec<lsp::FoldingRange>> {
        self.folds(&params.text_document.uri).await
    }

    async fn selection_range(&self, params: lsp::SelectionRangeParams) -> Reply<Vec<lsp::SelectionRange>> {
        self.selections(params).await
    }

    async fn semantic_tokens_full(
        &self,
        params: lsp::SemanticTokensParams,
    ) -> Reply<lsp::SemanticTokensResult> {
        Ok(self.semantic_tokens(&params.text_document.uri, None).await?.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: lsp::SemanticTokensRangeParams,
    ) -> Reply<lsp::SemanticTokensRangeResult> {
        Ok(self.semantic_tokens(&params.text_document.uri, Some(params.range)).await?.map(Into::into))
    }

    async fn inlay_hint(&self, params: lsp::InlayHintParams) -> Reply<Vec<lsp::InlayHint>> {
        self.hints(params).await
    }

    async fn code_lens(&self, params: lsp::CodeLensParams) -> Reply<Vec<lsp::CodeLens>> {
        let Some(snapshot) = self.documents.snapshot(&params.text_document.uri) else { return Ok(None) };
        let capabilities = self.client.capabilities();
        let lenses = snapshot.ask(move |snapshot, analysis, stop| {
            Some(lens::to_lenses(snapshot, lens::lens(snapshot, analysis, capabilities, stop)?, capabilities))
        });
        Ok(lenses.await?)
    }

    async fn execute_command(&self, params: lsp::ExecuteCommandParams) -> Reply<Value> {
        if params.command == inlay_hints::COMMAND {
            return Ok(Some(self.toggle_hints(&params.arguments)?.into()));
        }
        if params.command == actions::COMMAND {
            self.apply_action(params.arguments.first().unwrap_or(&Value::Null)).await?;
            return Ok(None);
        }
        if params.command == fix::SUMMARY_COMMAND {
            if let Some(snapshot) = self.documents.snapshot(&from_proto::document_argument(&params)?) {
                tokio::spawn(fix::show_summary(snapshot, self.client.clone()));
            }
            return Ok(None);
        }
        tokio::spawn(lens::on_click(lens::click(&params)?, Arc::clone(&self.documents), self.client.clone()));
        Ok(None)
    }

    async fn code_action(&self, params: lsp::CodeActionParams) -> Reply<lsp::CodeActionResponse> {
        self.actions(&params).await
    }

    async fn formatting(&self, params: lsp::DocumentFormattingParams) -> Reply<Vec<lsp::TextEdit>> {
        self.format(&params.text_document.uri, None).await
    }

    async fn range_formatting(
        &self,
        params: lsp::DocumentRangeFormattingParams,
    ) -> Reply<Vec<lsp::TextEdit>> {
        self.format(&params.text_document.uri, Some(params.range)).await
    }

    async fn code_action_resolve(&self, action: lsp::CodeAction) -> Result<lsp::CodeAction> {
        self.resolve_action(action).await
    }
}

impl Session {
    /// Applies a change, or closes the document if the change is malformed. tower-lsp would drop it in silence, and every
    /// later answer and edit would be for a text that the user does not have.
    async fn did_change_unchecked(&self, params: Value) {
        let uri = lsp::Url::deserialize(&params["textDocument"]["uri"]);
        match (serde_json::from_value(params), uri) {
            (Ok(params), _) => self.did_change(params).await,
            (Err(error), Ok(uri)) if self.documents.snapshot(&uri).is_some() => {
                self.client
                    .warn(&format!("a change to {uri} is malformed ({error}); close and reopen the file"));
                self.documents.close(&uri);
            }
            (Err(error), _) => self.client.log(format!("a malformed change is ignored: {error}")),
        }
    }

    /// Lets tests see what a bug would do, in a handler or in the background.
    #[cfg(debug_assertions)]
    async fn panic(&self, params: Value) -> Result<()> {
        assert!(params["background"] == true, "the client asked for a panic");
        Ok(super::state::background::run(|_| panic!("the client asked for a panic")).await?)
    }
}
