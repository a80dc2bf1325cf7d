//! Converts our types to the protocol's, leaving out what the client does not support.

use bnf_ls_analysis::Severity;
use bnf_ls_ide::{Diagnostic, Hover, Related};
use bnf_ls_syntax::TextEdit;
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types as lsp;

use super::pages;
use crate::lsp::protocol::{Capabilities, Positions};
use crate::lsp::state::{Crashed, Snapshot};

pub const NAME: &str = "bnf-ls";
const REQUEST_FAILED: i64 = -32803;

pub fn diagnostic(
    snapshot: &Snapshot,
    diagnostic: &Diagnostic,
    capabilities: Capabilities,
) -> lsp::Diagnostic {
    let positions = snapshot.positions(capabilities.encoding);
    let related = |related: &Related| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(snapshot.uri.clone(), positions.range(related.span)),
        message: related.message.clone(),
    };
    let has_related = capabilities.related_information && !diagnostic.related.is_empty();
    let is_dimmed = capabilities.unnecessary_tag && diagnostic.unnecessary;
    lsp::Diagnostic {
        range: positions.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Information => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.name().to_owned())),
        code_description: pages::link(diagnostic.code).map(|href| lsp::CodeDescription { href }),
        source: Some(NAME.to_owned()),
        message: message(diagnostic, positions, capabilities),
        related_information: has_related.then(|| diagnostic.related.iter().map(related).collect()),
        tags: is_dimmed.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// Joins a diagnostic's message and notes. The first line stands alone, since many editors show no more beside the text.
fn message(diagnostic: &Diagnostic, positions: Positions, capabilities: Capabilities) -> String {
    let mut text = diagnostic.message.clone();
    if !capabilities.related_information {
        for related in &diagnostic.related {
            let line = positions.position(related.span.start).line + 1;
            text += &format!("\nline {line}: {}", related.message);
        }
    }
    for (name, note) in diagnostic.notes() {
        text.extend(["\n", name, ": ", &note]);
    }
    text
}

pub fn hover(snapshot: &Snapshot, hover: &Hover, capabilities: Capabilities) -> lsp::Hover {
    let (kind, value) = if capabilities.markdown_hover {
        (lsp::MarkupKind::Markdown, hover.markdown())
    } else {
        (lsp::MarkupKind::PlainText, hover.plain())
    };
    lsp::Hover {
        contents: lsp::HoverContents::Markup(lsp::MarkupContent { kind, value }),
        range: Some(snapshot.positions(capabilities.encoding).range(hover.span)),
    }
}

pub fn workspace_edit(
    snapshot: &Snapshot,
    edits: Vec<TextEdit>,
    capabilities: Capabilities,
) -> lsp::WorkspaceEdit {
    edit_of_files([(snapshot, true, edits)], capabilities)
}

/// Builds an edit of several files. Each comes with whether it is open, since only an open one has a version.
pub fn edit_of_files<'s>(
    files: impl IntoIterator<Item = (&'s Snapshot, bool, Vec<TextEdit>)>,
    capabilities: Capabilities,
) -> lsp::WorkspaceEdit {
    let files = files.into_iter().map(|(snapshot, is_open, edits)| {
        let (uri, version) = (snapshot.uri.clone(), is_open.then_some(snapshot.version));
        (uri, version, text_edits(snapshot.positions(capabilities.encoding), edits))
    });
    if !capabilities.versioned_edits {
        return lsp::WorkspaceEdit::new(files.map(|(uri, _, edits)| (uri, edits)).collect());
    }
    let edits = files.map(|(uri, version, edits)| lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    });
    let document_changes = Some(lsp::DocumentChanges::Edits(edits.collect()));
    lsp::WorkspaceEdit { document_changes, ..Default::default() }
}

pub fn text_edits(positions: Positions, edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
    edits.into_iter().map(|edit| lsp::TextEdit::new(positions.range(edit.span), edit.text)).collect()
}

pub fn outdated() -> Error {
    let message = "the text has changed since; ask again".into();
    Error { message, ..Error::content_modified() }
}

pub fn refusal(reason: impl ToString) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: reason.to_string().into(), data: None }
}

impl From<Crashed> for Error {
    fn from(_: Crashed) -> Self {
        Self::internal_error()
    }
}
