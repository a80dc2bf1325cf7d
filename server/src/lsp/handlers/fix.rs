//! `bnf-ls/fix`: what "Make LL(1)" would do, for an editor that shows it before making the edit.

use bnf_ls_ide::Diagnostic;
use bnf_ls_syntax::Source;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::{Session, to_proto};

pub const METHOD: &str = "bnf-ls/fix";

#[derive(Deserialize)]
pub struct Params {
    uri: lsp::Url,
    position: Option<lsp::Position>,
}

#[derive(Serialize)]
pub struct Answer {
    version: i32,
    title: String,
    /// The whole result.
    text: String,
    edits: Vec<lsp::TextEdit>,
    /// Whether no rule changes but the one at the position.
    local: bool,
    applied: Vec<String>,
    remaining: Vec<Remaining>,
    refusals: Vec<String>,
}

#[derive(Serialize)]
struct Remaining {
    code: &'static str,
    severity: &'static str,
    message: String,
    /// In the result, counted from 0.
    line: usize,
}

impl Session {
    pub async fn fix(&self, params: Params) -> Result<Option<Answer>> {
        let Some(snapshot) = self.documents.snapshot(&params.uri) else { return Ok(None) };
        let encoding = self.client.capabilities().encoding;
        let answer = snapshot.ask(move |snapshot, analysis, _| {
            let positions = snapshot.positions(encoding);
            let preview = analysis.preview_fix(params.position.map(|position| positions.offset(position)));
            let result = Source::new(&preview.fixed.text);
            let remaining = |diagnostic: &Diagnostic| Remaining {
                code: diagnostic.code.name(),
                severity: diagnostic.severity.name(),
                message: diagnostic.message.clone(),
                line: result.rope().byte_to_line(diagnostic.span.start),
            };
            Answer {
                version: snapshot.version,
                title: preview.title,
                edits: to_proto::text_edits(positions, preview.edits),
                local: preview.is_local,
                remaining: preview.fixed.remaining.iter().map(remaining).collect(),
                text: preview.fixed.text,
                applied: preview.fixed.applied,
                refusals: preview.fixed.refusals,
            }
        });
        self.unless_outdated(&snapshot, Some(answer.await?))
    }
}
