//! Completion. An item is plain text, never a snippet, so a `$` or a `}` of the grammar stays as it is.

use bnf_ls_ide::{Completion, CompletionKind};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::Session;

pub fn capability() -> lsp::CompletionOptions {
    let triggers = ["<", "%", "=", "\\"].map(str::to_owned);
    lsp::CompletionOptions { trigger_characters: Some(triggers.into()), ..Default::default() }
}

impl Session {
    pub async fn completions(
        &self,
        params: lsp::CompletionParams,
    ) -> Result<Option<lsp::CompletionResponse>> {
        let (at, trigger) =
            (params.text_document_position, params.context.and_then(|it| it.trigger_character));
        self.answer(&at.text_document.uri, move |positions, analysis, _| {
            let offset = positions.offset(at.position);
            let completions =
                analysis.completions(offset).filter(|it| trigger.is_none() || it.accepts_trigger)?;
            let range = positions.range(completions.span);
            let items = completions.items.into_iter().enumerate().map(|(rank, it)| item(it, rank, range));
            Some(
                lsp::CompletionList { is_incomplete: completions.is_incomplete, items: items.collect() }
                    .into(),
            )
        })
        .await
    }
}

fn item(completion: Completion, rank: usize, range: lsp::Range) -> lsp::CompletionItem {
    lsp::CompletionItem {
        kind: Some(match completion.kind {
            CompletionKind::Rule => lsp::CompletionItemKind::FUNCTION,
            CompletionKind::Terminal | CompletionKind::Value => lsp::CompletionItemKind::VALUE,
            CompletionKind::Keyword => lsp::CompletionItemKind::KEYWORD,
            CompletionKind::Setting => lsp::CompletionItemKind::PROPERTY,
        }),
        detail: Some(completion.detail).filter(|detail| !detail.is_empty()),
        documentation: completion.comment.map(lsp::Documentation::String),
        filter_text: completion.filter_text,
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(lsp::TextEdit::new(range, completion.text.clone()).into()),
        label: completion.text,
        ..Default::default()
    }
}
