//! Document symbols, folding ranges and selection ranges.

use bnf_ls_ide::{Fold, Symbol, SymbolKind};
use bnf_ls_syntax::Span;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::Session;
use crate::lsp::protocol::Positions;

/// Limits the symbols or folds of one answer. It passes through a JSON tree, in which each takes kilobytes.
const MAX_LISTED: usize = 20_000;

impl Session {
    pub async fn symbols(&self, uri: lsp::Url) -> Result<Option<lsp::DocumentSymbolResponse>> {
        self.answer(&uri.clone(), move |positions, analysis, capabilities| {
            let symbols = analysis.symbols().into_iter().take(MAX_LISTED);
            Some(if capabilities.nested_symbols {
                Vec::from_iter(symbols.map(|it| nested(it, positions))).into()
            } else {
                Vec::from_iter(symbols.map(|it| flat(&uri, positions.range(it.span), it))).into()
            })
        })
        .await
    }

    /// Returns the folding ranges as whole lines, which every client takes.
    pub async fn folds(&self, uri: &lsp::Url) -> Result<Option<Vec<lsp::FoldingRange>>> {
        self.answer(uri, |positions, analysis, capabilities| {
            let folds = analysis.folds().into_iter().map(|fold| folding_range(fold, positions));
            let mut folds: Vec<_> = folds.filter(|fold| fold.start_line < fold.end_line).collect();
            folds.dedup_by_key(|fold| fold.start_line);
            folds.truncate(capabilities.max_folds.unwrap_or(MAX_LISTED));
            Some(folds)
        })
        .await
    }

    pub async fn selections(
        &self,
        params: lsp::SelectionRangeParams,
    ) -> Result<Option<Vec<lsp::SelectionRange>>> {
        self.answer(&params.text_document.uri, move |positions, analysis, _| {
            let at = |position: lsp::Position| {
                let offset = positions.offset(position);
                let within = |parent: Option<_>, span| {
                    Some(lsp::SelectionRange { range: positions.range(span), parent: parent.map(Box::new) })
                };
                let innermost = analysis.selections(offset).into_iter().rev().fold(None, within);
                innermost.or_else(|| within(None, Span::empty(offset)))
            };
            params.positions.into_iter().map(at).collect()
        })
        .await
    }
}

/// Converts a symbol's kind to one that every client knows.
pub fn kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Rule => lsp::SymbolKind::FUNCTION,
        SymbolKind::Token => lsp::SymbolKind::CONSTANT,
    }
}

#[expect(deprecated, reason = "the struct has no default")]
pub fn flat(uri: &lsp::Url, range: lsp::Range, symbol: Symbol) -> lsp::SymbolInformation {
    lsp::SymbolInformation {
        name: symbol.name,
        kind: kind(symbol.kind),
        location: lsp::Location::new(uri.clone(), range),
        tags: None,
        deprecated: None,
        container_name: None,
    }
}

#[expect(deprecated, reason = "the struct has no default")]
fn nested(symbol: Symbol, positions: Positions) -> lsp::DocumentSymbol {
    lsp::DocumentSymbol {
        name: symbol.name,
        detail: Some(symbol.detail),
        kind: kind(symbol.kind),
        range: positions.range(symbol.span),
        selection_range: positions.range(symbol.name_span),
        tags: None,
        deprecated: None,
        children: None,
    }
}

fn folding_range(fold: Fold, positions: Positions) -> lsp::FoldingRange {
    let lsp::Range { start, end } = positions.range(fold.span);
    lsp::FoldingRange {
        start_line: start.line,
        end_line: end.line.saturating_sub(u32::from(end.character == 0)),
        kind: fold.is_comment.then_some(lsp::FoldingRangeKind::Comment),
        ..Default::default()
    }
}
