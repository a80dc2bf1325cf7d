//! Says what the server can do. All of it is static, so a client needs no dynamic registration.

use tower_lsp::lsp_types as lsp;

use super::actions::{self, ACTION_KINDS};
use super::to_proto::NAME;
use super::{completion, fix, inlay_hints, lens, rename, semantic_tokens};
use crate::lsp::protocol::{Capabilities, Encoding};

pub fn result(capabilities: Capabilities) -> lsp::InitializeResult {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let actions = lsp::CodeActionOptions {
        code_action_kinds: Some(ACTION_KINDS.iter().map(|&(_, kind)| kind.into()).collect()),
        resolve_provider: Some(true),
        ..Default::default()
    };
    let own = lsp::ServerCapabilities {
        position_encoding: Some(match capabilities.encoding {
            Encoding::Utf8 => lsp::PositionEncodingKind::UTF8,
            Encoding::Utf16 => lsp::PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        document_formatting_provider: Some(lsp::OneOf::Left(true)),
        document_range_formatting_provider: Some(lsp::OneOf::Left(true)),
        code_action_provider: Some(if capabilities.action_literals { actions.into() } else { true.into() }),
        code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
        execute_command_provider: Some(lsp::ExecuteCommandOptions {
            commands: [lens::COMMAND, fix::SUMMARY_COMMAND, inlay_hints::COMMAND, actions::COMMAND]
                .map(str::to_owned)
                .into(),
            ..Default::default()
        }),
        workspace: Some(lsp::WorkspaceServerCapabilities {
            workspace_folders: Some(lsp::WorkspaceFoldersServerCapabilities {
                supported: Some(true),
                change_notifications: Some(lsp::OneOf::Left(true)),
            }),
            file_operations: None,
        }),
        definition_provider: Some(lsp::OneOf::Left(true)),
        references_provider: Some(lsp::OneOf::Left(true)),
        document_highlight_provider: Some(lsp::OneOf::Left(true)),
        call_hierarchy_provider: Some(true.into()),
        rename_provider: Some(rename::capability(capabilities)),
        completion_provider: Some(completion::capability()),
        document_symbol_provider: Some(lsp::OneOf::Left(true)),
        workspace_symbol_provider: Some(lsp::OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(semantic_tokens::capability()),
        inlay_hint_provider: Some(lsp::OneOf::Left(true)),
        ..Default::default()
    };
    let server =
        lsp::ServerInfo { name: NAME.to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    lsp::InitializeResult { capabilities: own, server_info: Some(server) }
}
