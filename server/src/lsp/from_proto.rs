//! From the protocol's types to ours.

use bnf_ls_ide::{AssistId, AssistKind, ParserClass, Source};
use serde::Deserialize;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;

use super::actions::{Query, Ticket};
use super::lens::{self, Click};
use super::positions::{Encoding, Positions};
use super::snapshot::Snapshot;
use super::support::Support;
use super::to_proto::ACTION_KINDS;

pub fn support(client: lsp::ClientCapabilities) -> Support {
    let encodings = client.general.and_then(|general| general.position_encodings).unwrap_or_default();
    let (workspace, text) = (client.workspace.unwrap_or_default(), client.text_document.unwrap_or_default());
    let (diagnostics, actions) =
        (text.publish_diagnostics.unwrap_or_default(), text.code_action.unwrap_or_default());
    let hover_formats = text.hover.and_then(|hover| hover.content_format).unwrap_or_default();
    let tags = diagnostics.tag_support.map(|tags| tags.value_set).unwrap_or_default();
    let resolved = actions.resolve_support.map(|resolve| resolve.properties).unwrap_or_default();
    let has_utf8 = encodings.contains(&lsp::PositionEncodingKind::UTF8);
    Support {
        encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
        // The formats come in the order of the client's liking.
        markdown_hover: hover_formats.first() == Some(&lsp::MarkupKind::Markdown),
        related_places: diagnostics.related_information == Some(true),
        unnecessary_tag: tags.contains(&lsp::DiagnosticTag::UNNECESSARY),
        code_links: diagnostics.code_description_support == Some(true),
        action_literals: actions.code_action_literal_support.is_some(),
        applies_edits: workspace.apply_edit == Some(true),
        lazy_edits: actions.data_support == Some(true) && resolved.iter().any(|property| property == "edit"),
        disabled_actions: actions.disabled_support == Some(true),
        preferred_actions: actions.is_preferred_support == Some(true),
        versioned_edits: workspace.workspace_edit.is_some_and(|edit| edit.document_changes == Some(true)),
        settings_on_request: workspace.configuration == Some(true),
        watches_files: workspace
            .did_change_watched_files
            .is_some_and(|it| it.dynamic_registration == Some(true)),
        lens_refresh: workspace.code_lens.is_some_and(|lens| lens.refresh_support == Some(true)),
        colour_refresh: workspace.semantic_tokens.is_some_and(|it| it.refresh_support == Some(true)),
        hint_refresh: workspace.inlay_hint.is_some_and(|it| it.refresh_support == Some(true)),
        prepares_rename: text.rename.is_some_and(|rename| rename.prepare_support == Some(true)),
        nested_symbols: text
            .document_symbol
            .is_some_and(|it| it.hierarchical_document_symbol_support == Some(true)),
        most_folds: text.folding_range.and_then(|folding| Some(folding.range_limit? as usize)),
    }
}

/// An older client gives only its root.
pub fn folders(params: &lsp::InitializeParams) -> Vec<lsp::Url> {
    match &params.workspace_folders {
        Some(folders) => folders.iter().map(|folder| folder.uri.clone()).collect(),
        None => params.root_uri.iter().cloned().collect(),
    }
}

pub fn click(params: &lsp::ExecuteCommandParams) -> Result<Click> {
    let argument = params.arguments.first().filter(|_| params.command == lens::COMMAND);
    argument.and_then(|argument| Click::deserialize(argument).ok()).ok_or_else(|| {
        Error::invalid_params(format!("`{}` is no command, or lacks the argument of a lens", params.command))
    })
}

/// Each change's range is in the text that the change before it left.
pub fn apply_changes(
    source: &mut Source,
    changes: &[lsp::TextDocumentContentChangeEvent],
    encoding: Encoding,
) {
    for change in changes {
        match change.range {
            Some(range) => source.edit(Positions { rope: source.rope(), encoding }.span(range), &change.text),
            None => *source = Source::new(&change.text),
        }
    }
}

pub fn action_query(snapshot: &Snapshot, params: &lsp::CodeActionParams, support: Support) -> Query {
    let span = snapshot.positions(support.encoding).span(params.range);
    Query { span, kinds: assist_kinds(&params.context), support }
}

/// Kinds form a tree: `refactor` asks for `refactor.rewrite` too, and the empty kind is the root.
///
/// "Make LL(1)" restructures a grammar, so no request that editors make on saving may bring it by the way: those are
/// the automatic ones, and `source.fixAll`, which some send as if the user had invoked it. Its full name always counts.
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

/// Reads what the client kept with an action or a command.
pub fn ticket(data: &serde_json::Value) -> Result<(Ticket, AssistId)> {
    let ticket = Ticket::deserialize(data)
        .map_err(|error| Error::invalid_params(format!("the action is not from bnf-ls: {error}")))?;
    let id = ticket.assist.parse().map_err(Error::invalid_params::<String>)?;
    Ok((ticket, id))
}

pub fn document_argument(params: &lsp::ExecuteCommandParams) -> Result<lsp::Url> {
    let uri = params.arguments.first().and_then(|uri| uri.as_str()?.parse().ok());
    uri.ok_or_else(|| Error::invalid_params(format!("`{}` takes the URI of a document", params.command)))
}

pub fn parser_class(name: &str) -> Result<ParserClass> {
    ParserClass::from_name(name).ok_or_else(|| {
        let names = Vec::from_iter(ParserClass::ALL.iter().map(|class| class.name()));
        Error::invalid_params(format!("`{name}` is no class; choose from {}", names.join(", ")))
    })
}
