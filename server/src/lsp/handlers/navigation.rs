//! Definitions, references, highlights and the call hierarchy.

use bnf_ls_ide::{Call, Folder, Place};
use bnf_ls_syntax::Span;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::Session;
use super::document_symbols::kind;
use super::linked_files::{self, File};
use crate::lsp::protocol::Encoding;

impl Session {
    pub async fn places(
        &self,
        at: lsp::TextDocumentPositionParams,
        is_wanted: impl Fn(&Place) -> bool + Send + 'static,
    ) -> Result<Option<Vec<lsp::Location>>> {
        self.in_folder(&at.text_document.uri, move |files, folder, encoding| {
            let places = folder.places(files[0].snapshot.positions(encoding).offset(at.position));
            let wanted = places.into_iter().filter(is_wanted);
            Some(wanted.map(|it| files[it.file].location(it.span, encoding)).collect())
        })
        .await
    }

    /// Highlights the symbol at a position. Editors ask at every move of the cursor, so it looks at no other file.
    pub async fn highlights(
        &self,
        at: lsp::TextDocumentPositionParams,
    ) -> Result<Option<Vec<lsp::DocumentHighlight>>> {
        self.answer(&at.text_document.uri, move |positions, analysis, _| {
            let highlight = |place: Place| lsp::DocumentHighlight {
                range: positions.range(place.span),
                kind: Some(if place.is_definition {
                    lsp::DocumentHighlightKind::WRITE
                } else {
                    lsp::DocumentHighlightKind::READ
                }),
            };
            let places = Folder(vec![("", analysis)]).places(positions.offset(at.position));
            Some(places.into_iter().map(highlight).collect())
        })
        .await
    }

    pub async fn rule_at(
        &self,
        at: lsp::TextDocumentPositionParams,
    ) -> Result<Option<Vec<lsp::CallHierarchyItem>>> {
        self.in_folder(&at.text_document.uri, move |files, folder, encoding| {
            let call = folder.rule_at(files[0].snapshot.positions(encoding).offset(at.position))?;
            Some(vec![item(files, &call, encoding)])
        })
        .await
    }

    pub async fn callers_of(
        &self,
        rule: lsp::CallHierarchyItem,
    ) -> Result<Option<Vec<lsp::CallHierarchyIncomingCall>>> {
        self.in_folder(&rule.uri, move |files, folder, encoding| {
            let incoming = |call: Call| lsp::CallHierarchyIncomingCall {
                from: item(files, &call, encoding),
                from_ranges: ranges(&files[call.file], &call.uses, encoding),
            };
            Some(folder.callers_of(&rule.name).into_iter().map(incoming).collect())
        })
        .await
    }

    pub async fn callees_of(
        &self,
        rule: lsp::CallHierarchyItem,
    ) -> Result<Option<Vec<lsp::CallHierarchyOutgoingCall>>> {
        self.in_folder(&rule.uri, move |files, folder, encoding| {
            let outgoing = |call: Call| lsp::CallHierarchyOutgoingCall {
                to: item(files, &call, encoding),
                from_ranges: ranges(&files[0], &call.uses, encoding),
            };
            Some(folder.callees_of(&rule.name).into_iter().map(outgoing).collect())
        })
        .await
    }

    async fn in_folder<T: Send + 'static>(
        &self,
        uri: &lsp::Url,
        question: impl FnOnce(&[File], &Folder, Encoding) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let encoding = self.client.capabilities().encoding;
        let answer =
            linked_files::ask(&self.documents, uri, move |files, folder| question(files, folder, encoding));
        Ok(answer.await?.and_then(|(answer, _)| answer))
    }
}

fn item(files: &[File], Call { file, rule, .. }: &Call, encoding: Encoding) -> lsp::CallHierarchyItem {
    let lsp::Location { uri, range } = files[*file].location(rule.span, encoding);
    lsp::CallHierarchyItem {
        name: rule.name.clone(),
        kind: kind(rule.kind),
        detail: Some(rule.detail.clone()),
        uri,
        range,
        selection_range: files[*file].location(rule.name_span, encoding).range,
        tags: None,
        data: None,
    }
}

fn ranges(file: &File, spans: &[Span], encoding: Encoding) -> Vec<lsp::Range> {
    spans.iter().map(|&span| file.snapshot.positions(encoding).range(span)).collect()
}
