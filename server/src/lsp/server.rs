//! The handlers of the protocol's methods.
//!
//! Handlers overtake each other at any await. So each changes the documents, or takes its snapshot, before its first.

use std::sync::Arc;

use bnf_ls_ide::{Analysis, AssistId};
use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::actions::{self, Ticket, actions};
use super::client_process::ClientProcess;
use super::configuration::Configuration;
use super::documents::Documents;
use super::editor::Editor;
use super::features::hints;
use super::positions::Positions;
use super::snapshot::Snapshot;
use super::support::Support;
use super::transport::{Publisher, UNCHECKED_CHANGE};
use super::workspace::Workspace;
use super::{account, fix, from_proto, lens, pages, report, to_proto, worker};

pub struct Server {
    pub(super) editor: Editor,
    pub(super) documents: Arc<Documents>,
    pub(super) configuration: Configuration,
    workspace: Arc<Workspace>,
    client_process: ClientProcess,
}

type Reply<T> = Result<Option<T>>;

pub fn service(publisher: Publisher, client_process: ClientProcess) -> (LspService<Server>, ClientSocket) {
    let service = LspService::build(|client| Server::new(Editor::new(client, publisher), client_process))
        .custom_method(report::REPORT, Server::report)
        .custom_method(report::TRY_INPUT, Server::try_input)
        .custom_method(super::status::METHOD, Server::status)
        .custom_method(super::view::METHOD, Server::view)
        .custom_method(fix::METHOD, Server::fix)
        .custom_method(pages::METHOD, Server::explain)
        .custom_method(UNCHECKED_CHANGE, Server::did_change_unchecked);
    #[cfg(debug_assertions)]
    let service = service.custom_method("bnf-ls/debug/panic", Server::panic);
    service.finish()
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        self.workspace.change_folders(&from_proto::folders(&params), &[]);
        let support = from_proto::support(params.capabilities);
        self.editor.introduce(support);
        if support.code_links
            && let Err(error) = pages::install()
        {
            self.editor
                .log(format!("diagnostics have no links, since their pages cannot be written: {error}"));
        }
        self.configuration.initialize(&params.initialization_options.unwrap_or_default());
        if let Some(process_id) = params.process_id {
            self.client_process.is(process_id);
        }
        Ok(to_proto::introduction(support))
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        self.configuration.refresh();
        self.editor.watch_settings_files();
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
        if !self.editor.support().watches_files {
            self.documents.reconfigure();
        }
        tokio::spawn(worker::run(
            self.documents.open(uri, &language_id, version, &text),
            self.editor.clone(),
        ));
    }

    async fn did_change(&self, params: lsp::DidChangeTextDocumentParams) {
        let lsp::VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let (changes, encoding) = (params.content_changes, self.editor.support().encoding);
        if !self
            .documents
            .change(&uri, version, |source| from_proto::apply_changes(source, &changes, encoding))
        {
            self.editor.log(format!("a change to {uri} is ignored, since that file is not open"));
        }
    }

    /// No client watches the folders above its workspace.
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

    async fn hover(&self, params: lsp::HoverParams) -> Result<Option<lsp::Hover>> {
        let lsp::TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        let Some(snapshot) = self.documents.snapshot(&text_document.uri) else { return Ok(None) };
        let support = self.editor.support();
        let offset = snapshot.positions(support.encoding).offset(position);
        let hover = snapshot.ask(move |snapshot, analysis, _| {
            Some(to_proto::hover(snapshot, &analysis.hover(offset)?, support))
        });
        Ok(hover.await?)
    }

    async fn goto_definition(&self, params: lsp::GotoDefinitionParams) -> Reply<lsp::GotoDefinitionResponse> {
        Ok(self
            .places(params.text_document_position_params, |place| place.is_definition)
            .await?
            .map(Into::into))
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
        self.users_of(params.item).await
    }

    async fn outgoing_calls(
        &self,
        params: lsp::CallHierarchyOutgoingCallsParams,
    ) -> Reply<Vec<lsp::CallHierarchyOutgoingCall>> {
        self.used_by(params.item).await
    }

    async fn prepare_rename(
        &self,
        params: lsp::TextDocumentPositionParams,
    ) -> Reply<lsp::PrepareRenameResponse> {
        self.name_at(params).await
    }

    async fn rename(&self, params: lsp::RenameParams) -> Reply<lsp::WorkspaceEdit> {
        self.renamed(params).await
    }

    async fn completion(&self, params: lsp::CompletionParams) -> Reply<lsp::CompletionResponse> {
        self.completions(params).await
    }

    async fn document_symbol(&self, params: lsp::DocumentSymbolParams) -> Reply<lsp::DocumentSymbolResponse> {
        self.symbols(params.text_document.uri).await
    }

    async fn symbol(&self, params: lsp::WorkspaceSymbolParams) -> Reply<Vec<lsp::SymbolInformation>> {
        let (documents, encoding) = (Arc::clone(&self.documents), self.editor.support().encoding);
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
        Ok(self.colours(&params.text_document.uri, None).await?.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: lsp::SemanticTokensRangeParams,
    ) -> Reply<lsp::SemanticTokensRangeResult> {
        Ok(self.colours(&params.text_document.uri, Some(params.range)).await?.map(Into::into))
    }

    async fn inlay_hint(&self, params: lsp::InlayHintParams) -> Reply<Vec<lsp::InlayHint>> {
        self.hints(params).await
    }

    async fn code_lens(&self, params: lsp::CodeLensParams) -> Result<Option<Vec<lsp::CodeLens>>> {
        let Some(snapshot) = self.documents.snapshot(&params.text_document.uri) else { return Ok(None) };
        let support = self.editor.support();
        let lenses = snapshot.ask(move |snapshot, analysis, stop| {
            Some(to_proto::lenses(snapshot, lens::overview(snapshot, analysis, support, stop)?, support))
        });
        Ok(lenses.await?)
    }

    async fn execute_command(&self, params: lsp::ExecuteCommandParams) -> Result<Option<Value>> {
        if params.command == hints::COMMAND {
            return Ok(Some(self.toggle_hints(&params.arguments)?.into()));
        }
        if params.command == actions::COMMAND {
            self.apply_action(params.arguments.first().unwrap_or(&Value::Null)).await?;
            return Ok(None);
        }
        if params.command == account::COMMAND {
            if let Some(snapshot) = self.documents.snapshot(&from_proto::document_argument(&params)?) {
                tokio::spawn(account::tell(snapshot, self.editor.clone()));
            }
            return Ok(None);
        }
        tokio::spawn(lens::follow(
            from_proto::click(&params)?,
            Arc::clone(&self.documents),
            self.editor.clone(),
        ));
        Ok(None)
    }

    async fn code_action(&self, params: lsp::CodeActionParams) -> Result<Option<lsp::CodeActionResponse>> {
        let Some(snapshot) = self.documents.snapshot(&params.text_document.uri) else { return Ok(None) };
        let query = from_proto::action_query(&snapshot, &params, self.editor.support());
        let offered = snapshot.ask(move |snapshot, analysis, is_abandoned| {
            let actions = actions(snapshot, analysis, &query, is_abandoned).into_iter();
            actions.map(|action| to_proto::action(snapshot, action, query.support)).collect()
        });
        self.unless_outdated(&snapshot, Some(offered.await?))
    }

    async fn formatting(&self, params: lsp::DocumentFormattingParams) -> Result<Option<Vec<lsp::TextEdit>>> {
        self.format(&params.text_document.uri, None).await
    }

    async fn range_formatting(
        &self,
        params: lsp::DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<lsp::TextEdit>>> {
        self.format(&params.text_document.uri, Some(params.range)).await
    }

    async fn code_action_resolve(&self, action: lsp::CodeAction) -> Result<lsp::CodeAction> {
        let Some(data) = &action.data else { return Ok(action) };
        let (ticket, id) = from_proto::ticket(data)?;
        Ok(lsp::CodeAction { edit: Some(self.edit_of(&ticket, id).await?), ..action })
    }
}

impl Server {
    fn new(editor: Editor, client_process: ClientProcess) -> Self {
        let documents = Arc::new(Documents::new(editor.clone()));
        let configuration = Configuration::new(editor.clone(), Arc::clone(&documents));
        Self { editor, documents, configuration, workspace: Arc::default(), client_process }
    }

    /// tower-lsp drops a malformed change in silence. Every later answer and edit would be for a text that the user
    /// does not have.
    async fn did_change_unchecked(&self, params: Value) {
        let uri = lsp::Url::deserialize(&params["textDocument"]["uri"]);
        match (serde_json::from_value(params), uri) {
            (Ok(params), _) => self.did_change(params).await,
            (Err(error), Ok(uri)) if self.documents.snapshot(&uri).is_some() => {
                self.editor
                    .warn(&format!("a change to {uri} is malformed ({error}); close and reopen the file"));
                self.documents.close(&uri);
            }
            (Err(error), _) => self.editor.log(format!("a malformed change is ignored: {error}")),
        }
    }

    async fn format(&self, uri: &lsp::Url, range: Option<lsp::Range>) -> Result<Option<Vec<lsp::TextEdit>>> {
        let Some(snapshot) = self.documents.snapshot(uri) else { return Ok(None) };
        let edits = super::formatting::edits(&snapshot, range, self.editor.support().encoding).await?;
        self.unless_outdated(&snapshot, Some(edits))
    }

    async fn edit_of(&self, ticket: &Ticket, id: AssistId) -> Result<lsp::WorkspaceEdit> {
        let snapshot = self.documents.snapshot(&ticket.uri).filter(|snapshot| ticket.is_for(snapshot));
        let (snapshot, support) = (snapshot.ok_or_else(to_proto::outdated)?, self.editor.support());
        let edit = snapshot.ask(move |snapshot, analysis, _| {
            analysis.resolve(&id).map(|edits| to_proto::workspace_edit(snapshot, edits, support))
        });
        let edit = edit.await?.map_err(to_proto::refusal)?;
        self.unless_outdated(&snapshot, edit)
    }

    /// Runs the command that stands for an action.
    async fn apply_action(&self, argument: &Value) -> Result<()> {
        let (ticket, id) = from_proto::ticket(argument)?;
        if !self.editor.support().applies_edits {
            return Err(to_proto::refusal("the client does not declare `workspace.applyEdit`".to_owned()));
        }
        let fixed = self.documents.snapshot(&ticket.uri).filter(|_| id.fixes_all());
        let (edit, editor) = (self.edit_of(&ticket, id).await?, self.editor.clone());
        tokio::spawn(async move {
            if editor.apply(edit).await
                && let Some(snapshot) = fixed
            {
                account::tell(snapshot, editor).await;
            }
        });
        Ok(())
    }

    /// Asks in the background. A document that is not open has no answer.
    pub(super) async fn answer<T: Send + 'static>(
        &self,
        uri: &lsp::Url,
        question: impl FnOnce(Positions, &Analysis, Support) -> Option<T> + Send + 'static,
    ) -> Reply<T> {
        let (Some(snapshot), support) = (self.documents.snapshot(uri), self.editor.support()) else {
            return Ok(None);
        };
        let answer = snapshot.ask(move |snapshot, analysis, _| {
            question(snapshot.positions(support.encoding), analysis, support)
        });
        Ok(answer.await?)
    }

    /// Not every client checks the version of an edit.
    pub(super) fn unless_outdated<T>(&self, snapshot: &Snapshot, answer: T) -> Result<T> {
        self.documents.is_current(snapshot).then_some(answer).ok_or_else(to_proto::outdated)
    }

    /// Lets tests see what a bug would do, in a handler or in the background.
    #[cfg(debug_assertions)]
    async fn panic(&self, params: Value) -> Result<()> {
        assert!(params["background"] == true, "the client asked for a panic");
        Ok(super::background::run(|_| panic!("the client asked for a panic")).await?)
    }
}
