//! Converts the protocol's types to ours.

use bnf_ls_analysis::ParserClass;
use bnf_ls_syntax::Source;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;

use crate::lsp::protocol::{Capabilities, Encoding, Positions};

pub fn capabilities(client: lsp::ClientCapabilities) -> Capabilities {
    let encodings = client.general.and_then(|general| general.position_encodings).unwrap_or_default();
    let (workspace, text) = (client.workspace.unwrap_or_default(), client.text_document.unwrap_or_default());
    let (diagnostics, actions) =
        (text.publish_diagnostics.unwrap_or_default(), text.code_action.unwrap_or_default());
    let hover_formats = text.hover.and_then(|hover| hover.content_format).unwrap_or_default();
    let tags = diagnostics.tag_support.map(|tags| tags.value_set).unwrap_or_default();
    let resolved = actions.resolve_support.map(|resolve| resolve.properties).unwrap_or_default();
    let has_utf8 = encodings.contains(&lsp::PositionEncodingKind::UTF8);
    Capabilities {
        encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
        // The formats come in the order of the client's preference.
        markdown_hover: hover_formats.first() == Some(&lsp::MarkupKind::Markdown),
        related_information: diagnostics.related_information == Some(true),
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
        semantic_token_refresh: workspace.semantic_tokens.is_some_and(|it| it.refresh_support == Some(true)),
        hint_refresh: workspace.inlay_hint.is_some_and(|it| it.refresh_support == Some(true)),
        prepares_rename: text.rename.is_some_and(|rename| rename.prepare_support == Some(true)),
        nested_symbols: text
            .document_symbol
            .is_some_and(|it| it.hierarchical_document_symbol_support == Some(true)),
        max_folds: text.folding_range.and_then(|folding| Some(folding.range_limit? as usize)),
    }
}

/// Returns the workspace folders. An older client gives only its root.
pub fn folders(params: &lsp::InitializeParams) -> Vec<lsp::Url> {
    match &params.workspace_folders {
        Some(folders) => folders.iter().map(|folder| folder.uri.clone()).collect(),
        None => params.root_uri.iter().cloned().collect(),
    }
}

/// Applies the changes in order. Each change's range refers to the text that the change before it left.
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
