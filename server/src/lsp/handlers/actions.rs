//! Code actions. A client that resolves them lazily gets an action's edit only once the user has chosen it.

use bnf_ls_ide::{Assist, AssistId, AssistKind, AssistName, FileAnalysis};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;

use super::{Session, fix, to_proto};
use crate::lsp::protocol::Capabilities;
use crate::lsp::state::{Revision, Snapshot};

/// Stands for an action in a client that takes no `CodeAction` literals. Its argument is an [`ActionData`].
pub const COMMAND: &str = "bnf-ls.applyAction";

pub const ACTION_KINDS: &[(AssistKind, &str)] = &[
    (AssistKind::QuickFix, "quickfix"),
    (AssistKind::Refactor, "refactor.rewrite"),
    (AssistKind::Inline, "refactor.inline"),
    (AssistKind::Extract, "refactor.extract"),
    (AssistKind::FixAll, "source.fixAll.bnf-ls"),
];

/// Holds what the client keeps with an action, and hands back to get the edits.
#[derive(Serialize, Deserialize)]
struct ActionData {
    uri: lsp::Url,
    /// The client's version of the document. Revisions start over with the server, so both are checked.
    version: i32,
    revision: Revision,
    assist: AssistId,
}

impl Session {
    /// Lists the code actions in a range. Only a client that cannot resolve them gets their edits now.
    pub async fn actions(&self, params: &lsp::CodeActionParams) -> Result<Option<lsp::CodeActionResponse>> {
        let Some(snapshot) = self.documents.snapshot(&params.text_document.uri) else { return Ok(None) };
        let (capabilities, kinds) = (self.client.capabilities(), assist_kinds(&params.context));
        // A command can change the text only through `workspace/applyEdit`.
        if kinds.is_empty() || !(capabilities.action_literals || capabilities.applies_edits) {
            return Ok(Some(Vec::new()));
        }
        let selection = snapshot.positions(capabilities.encoding).span(params.range);
        let actions = snapshot.ask(move |snapshot, analysis, is_abandoned| {
            let assists = analysis.assists(selection, &kinds).into_iter().take_while(|_| !is_abandoned());
            assists.filter_map(|assist| to_action(snapshot, analysis, assist, capabilities)).collect()
        });
        self.unless_outdated(&snapshot, Some(actions.await?))
    }

    /// Adds the edit to an action that the user has chosen.
    pub async fn resolve_action(&self, action: lsp::CodeAction) -> Result<lsp::CodeAction> {
        let Some(data) = &action.data else { return Ok(action) };
        Ok(lsp::CodeAction { edit: Some(self.edit_of(ActionData::read(data)?).await?), ..action })
    }

    /// Runs the command that stands for an action.
    pub async fn apply_action(&self, argument: &Value) -> Result<()> {
        let data = ActionData::read(argument)?;
        if !self.client.capabilities().applies_edits {
            return Err(to_proto::refusal("the client does not declare `workspace.applyEdit`"));
        }
        let fixed = self.documents.snapshot(&data.uri).filter(|_| data.assist.name == AssistName::MakeLl1);
        let (edit, client) = (self.edit_of(data).await?, self.client.clone());
        tokio::spawn(async move {
            if client.apply(edit).await
                && let Some(snapshot) = fixed
            {
                fix::show_summary(snapshot, client).await;
            }
        });
        Ok(())
    }

    async fn edit_of(
        &self,
        ActionData { uri, version, revision, assist }: ActionData,
    ) -> Result<lsp::WorkspaceEdit> {
        let snapshot =
            self.documents.snapshot(&uri).filter(|it| (it.version, it.revision) == (version, revision));
        let (snapshot, capabilities) = (snapshot.ok_or_else(to_proto::outdated)?, self.client.capabilities());
        let edit = snapshot.ask(move |snapshot, analysis, _| {
            let edits =
                analysis.resolve(&assist).inspect_err(|error| tracing::info!(?assist, "refused: {error}"));
            edits.map(|edits| to_proto::workspace_edit(snapshot, edits, capabilities))
        });
        let edit = edit.await?.map_err(to_proto::refusal)?;
        self.unless_outdated(&snapshot, edit)
    }
}

impl ActionData {
    fn read(data: &Value) -> Result<Self> {
        Self::deserialize(data)
            .map_err(|error| Error::invalid_params(format!("the action is not from bnf-ls: {error}")))
    }
}

/// Converts an assist. Returns `None` for a disabled one, unless the client can show why.
fn to_action(
    snapshot: &Snapshot,
    analysis: &FileAnalysis,
    assist: Assist,
    capabilities: Capabilities,
) -> Option<lsp::CodeActionOrCommand> {
    let Snapshot { uri, version, revision, .. } = snapshot;
    let data = json!(ActionData {
        uri: uri.clone(),
        version: *version,
        revision: *revision,
        assist: assist.id.clone()
    });
    if !capabilities.action_literals {
        let command = lsp::Command::new(assist.title, COMMAND.to_owned(), Some(vec![data]));
        return assist.disabled.is_none().then(|| command.into());
    }
    let fixed = analysis.diagnostics_so_far().iter().find(|it| Some((it.code, it.span)) == assist.fixes);
    let mut action = lsp::CodeAction {
        title: assist.title.clone(),
        kind: ACTION_KINDS.iter().find(|(kind, _)| *kind == assist.kind).map(|&(_, kind)| kind.into()),
        diagnostics: fixed.map(|fixed| vec![to_proto::diagnostic(snapshot, fixed, capabilities)]),
        ..Default::default()
    };
    let edits = match &assist.disabled {
        Some(reason) => Err(reason.clone()),
        None if capabilities.lazy_edits => Ok(None),
        None => assist.edits().map(Some).map_err(|error| error.to_string()),
    };
    match edits {
        Ok(Some(edits)) => action.edit = Some(to_proto::workspace_edit(snapshot, edits, capabilities)),
        Ok(None) => action.data = Some(data),
        Err(reason) => {
            action.disabled = Some(lsp::CodeActionDisabled { reason });
            return capabilities.disabled_actions.then(|| action.into());
        }
    }
    action.is_preferred = (capabilities.preferred_actions && assist.preferred).then_some(true);
    action.command = (assist.id.name == AssistName::MakeLl1).then(|| fix::summary_command(uri));
    Some(action.into())
}

/// Returns the kinds that a request asks for. They form a tree: `refactor` covers `refactor.rewrite`, and the empty
/// kind is the root.
///
/// "Make LL(1)" restructures a grammar, so no request that editors make on saving may include it: those are the
/// automatic ones, and `source.fixAll`, which some send as if the user had invoked it. Its full name always counts.
fn assist_kinds(context: &lsp::CodeActionContext) -> Vec<AssistKind> {
    let only = context.only.as_deref().unwrap_or_default();
    let is_automatic = context.trigger_kind == Some(lsp::CodeActionTriggerKind::AUTOMATIC);
    let covers = |asked: &str, kind: &str| {
        asked.is_empty()
            || kind.strip_prefix(asked).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let asked =
        if only.is_empty() { vec![""] } else { only.iter().map(lsp::CodeActionKind::as_str).collect() };
    let asks_for = |asked: &str, (kind, name): (AssistKind, &str)| {
        let may_be_on_save = is_automatic || asked == lsp::CodeActionKind::SOURCE_FIX_ALL.as_str();
        asked == name || covers(asked, name) && !(kind == AssistKind::FixAll && may_be_on_save)
    };
    let wanted = ACTION_KINDS.iter().filter(|&&kind| asked.iter().any(|asked| asks_for(asked, kind)));
    wanted.map(|&(kind, _)| kind).collect()
}
