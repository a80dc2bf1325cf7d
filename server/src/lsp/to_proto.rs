//! From our types to the protocol's, leaving out what the client does not support.

use bnf_ls_ide::{AssistKind, Diagnostic, Hover, Overview, Related, Severity, TextEdit};
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types as lsp;

use super::actions::{self, Action, Effect};
use super::background::Crashed;
use super::features::{self, hints};
use super::lens::{self, Click};
use super::positions::{Encoding, Positions};
use super::snapshot::Snapshot;
use super::support::Support;
use super::{account, pages};

const NAME: &str = "bnf-ls";
const REQUEST_FAILED: i64 = -32803;

pub const ACTION_KINDS: &[(AssistKind, &str)] = &[
    (AssistKind::QuickFix, "quickfix"),
    (AssistKind::Refactor, "refactor.rewrite"),
    (AssistKind::Inline, "refactor.inline"),
    (AssistKind::Extract, "refactor.extract"),
    (AssistKind::FixAll, "source.fixAll.bnf-ls"),
];

pub fn introduction(support: Support) -> lsp::InitializeResult {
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
    let capabilities = lsp::ServerCapabilities {
        position_encoding: Some(match support.encoding {
            Encoding::Utf8 => lsp::PositionEncodingKind::UTF8,
            Encoding::Utf16 => lsp::PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        document_formatting_provider: Some(lsp::OneOf::Left(true)),
        document_range_formatting_provider: Some(lsp::OneOf::Left(true)),
        code_action_provider: Some(if support.action_literals { actions.into() } else { true.into() }),
        code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
        execute_command_provider: Some(lsp::ExecuteCommandOptions {
            commands: [lens::COMMAND, account::COMMAND, hints::COMMAND, actions::COMMAND]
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
        ..features::capabilities(support)
    };
    let server =
        lsp::ServerInfo { name: NAME.to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    lsp::InitializeResult { capabilities, server_info: Some(server) }
}

pub fn diagnostics(snapshot: &Snapshot, all: &[Diagnostic], support: Support) -> Vec<lsp::Diagnostic> {
    all.iter().map(|each| diagnostic(snapshot, each, support)).collect()
}

fn diagnostic(snapshot: &Snapshot, diagnostic: &Diagnostic, support: Support) -> lsp::Diagnostic {
    let positions = snapshot.positions(support.encoding);
    let related = |related: &Related| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(snapshot.uri.clone(), positions.range(related.span)),
        message: related.message.clone(),
    };
    let has_related = support.related_places && !diagnostic.related.is_empty();
    let is_dimmed = support.unnecessary_tag && diagnostic.unnecessary;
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
        message: message(diagnostic, positions, support),
        related_information: has_related.then(|| diagnostic.related.iter().map(related).collect()),
        tags: is_dimmed.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// The first line stands alone, since many editors show no more beside the text.
fn message(diagnostic: &Diagnostic, positions: Positions, support: Support) -> String {
    let mut lines = vec![diagnostic.message.clone()];
    if !support.related_places {
        let line = |related: &Related| positions.position(related.span.start).line + 1;
        lines.extend(diagnostic.related.iter().map(|each| format!("line {}: {}", line(each), each.message)));
    }
    lines.extend(diagnostic.notes().iter().map(|(name, text)| format!("{name}: {text}")));
    lines.join("\n")
}

pub fn hover(snapshot: &Snapshot, hover: &Hover, support: Support) -> lsp::Hover {
    let (kind, value) = if support.markdown_hover {
        (lsp::MarkupKind::Markdown, hover.markdown())
    } else {
        (lsp::MarkupKind::PlainText, hover.plain())
    };
    lsp::Hover {
        contents: lsp::HoverContents::Markup(lsp::MarkupContent { kind, value }),
        range: Some(snapshot.positions(support.encoding).range(hover.span)),
    }
}

pub fn lenses(snapshot: &Snapshot, overview: Overview, support: Support) -> Vec<lsp::CodeLens> {
    let (rope, head) = (snapshot.source.rope(), overview.span);
    let line = || rope.chars_at(rope.byte_to_char(head.start)).take_while(|c| !matches!(c, '\n' | '\r'));
    let lens = |(index, title): (usize, String)| {
        // Neovim sorts the lenses of a line by their columns, and shuffles those that share one.
        let start = head.start + line().take(index).map(char::len_utf8).sum::<usize>();
        let range =
            snapshot.positions(support.encoding).range(bnf_ls_ide::Span::new(start, head.end.max(start)));
        let click = serde_json::json!(Click { uri: snapshot.uri.clone(), title: title.clone() });
        let command = lsp::Command::new(title, lens::COMMAND.to_owned(), Some(vec![click]));
        lsp::CodeLens { range, command: Some(command), data: None }
    };
    (0..).zip(overview.remarks.into_iter().map(|remark| remark.title)).map(lens).collect()
}

pub fn settings_watcher() -> lsp::Registration {
    let watchers = serde_json::json!({ "watchers": [{ "globPattern": format!("**/{}", crate::project::FILE_NAME) }, { "globPattern": "**/*.g4" }] });
    lsp::Registration {
        id: "settings".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        register_options: Some(watchers),
    }
}

pub fn action(snapshot: &Snapshot, action: Action, support: Support) -> lsp::CodeActionOrCommand {
    let Action { assist, fixes, effect } = action;
    if let (false, Effect::Later(ticket)) = (support.action_literals, &effect) {
        let arguments = vec![serde_json::json!(ticket)];
        return lsp::Command::new(assist.title, actions::COMMAND.to_owned(), Some(arguments)).into();
    }
    let is_preferred = assist.preferred && !matches!(effect, Effect::Disabled(_));
    let mut action = lsp::CodeAction {
        command: (assist.id.fixes_all() && !matches!(effect, Effect::Disabled(_)))
            .then(|| account::command(&snapshot.uri)),
        title: assist.title,
        kind: ACTION_KINDS.iter().find(|(kind, _)| *kind == assist.kind).map(|&(_, kind)| kind.into()),
        diagnostics: fixes.map(|fixed| vec![diagnostic(snapshot, fixed, support)]),
        is_preferred: (support.preferred_actions && is_preferred).then_some(true),
        ..Default::default()
    };
    match effect {
        Effect::Edits(edits) => action.edit = Some(workspace_edit(snapshot, edits, support)),
        Effect::Later(ticket) => action.data = Some(serde_json::json!(ticket)),
        Effect::Disabled(reason) => action.disabled = Some(lsp::CodeActionDisabled { reason }),
    }
    action.into()
}

pub fn workspace_edit(snapshot: &Snapshot, edits: Vec<TextEdit>, support: Support) -> lsp::WorkspaceEdit {
    edit_of_files([(snapshot, true, edits)], support)
}

/// Each file comes with whether it is open. One that is not has no version.
pub fn edit_of_files<'s>(
    files: impl IntoIterator<Item = (&'s Snapshot, bool, Vec<TextEdit>)>,
    support: Support,
) -> lsp::WorkspaceEdit {
    let files = files.into_iter().map(|(snapshot, is_open, edits)| {
        let (uri, version) = (snapshot.uri.clone(), is_open.then_some(snapshot.version));
        (uri, version, text_edits(snapshot.positions(support.encoding), edits))
    });
    if !support.versioned_edits {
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

pub fn refusal(reason: String) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: reason.into(), data: None }
}

impl From<Crashed> for Error {
    fn from(_: Crashed) -> Self {
        Self::internal_error()
    }
}
