//! The protocol's side of the language features. Each file holds one feature's requests and its conversions.

pub mod colours;
pub mod completion;
pub mod hints;
pub mod navigation;
pub mod outline;
pub mod rename;

use tower_lsp::lsp_types as lsp;

use super::support::Support;

/// All are static, so a client needs no dynamic registration for them.
pub fn capabilities(support: Support) -> lsp::ServerCapabilities {
    lsp::ServerCapabilities {
        definition_provider: Some(lsp::OneOf::Left(true)),
        references_provider: Some(lsp::OneOf::Left(true)),
        document_highlight_provider: Some(lsp::OneOf::Left(true)),
        call_hierarchy_provider: Some(true.into()),
        rename_provider: Some(rename::capability(support)),
        completion_provider: Some(completion::capability()),
        document_symbol_provider: Some(lsp::OneOf::Left(true)),
        workspace_symbol_provider: Some(lsp::OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(colours::capability()),
        inlay_hint_provider: Some(lsp::OneOf::Left(true)),
        ..Default::default()
    }
}
