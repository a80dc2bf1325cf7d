//! Reports on "Make LL(1)": `bnf-ls/fix` previews it before the edit, and a command says what remains afterwards.

use std::sync::Arc;

use bnf_ls_ide::{Diagnostic, FixStep};
use bnf_ls_syntax::Source;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::{Session, to_proto};
use crate::lsp::state::{Client, Snapshot};

pub const METHOD: &str = "bnf-ls/fix";
pub const SUMMARY_COMMAND: &str = "bnf-ls.showWhatRemains";

/// Each step repeats the whole grammar, so the steps of one answer have at most this much text.
const MAX_STEP_BYTES: usize = 1 << 20;

#[derive(Deserialize)]
pub struct Params {
    uri: lsp::Url,
    position: Option<lsp::Position>,
}

#[derive(Serialize)]
pub struct Answer {
    version: i32,
    title: String,
    /// The whole text after the fix.
    text: String,
    edits: Vec<lsp::TextEdit>,
    /// Whether no rule changes but the one at the position.
    local: bool,
    applied: Vec<String>,
    /// The same rewrites in batches, each with the grammar after it. Those past the size limit are left out.
    steps: Vec<Step>,
    remaining: Vec<Remaining>,
    refusals: Vec<String>,
}

#[derive(Serialize)]
struct Step {
    applied: Vec<String>,
    text: String,
}

#[derive(Serialize)]
struct Remaining {
    code: &'static str,
    severity: &'static str,
    message: String,
    /// The line in the fixed text, counted from 0.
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
                steps: first_steps(preview.fixed.steps),
                refusals: preview.fixed.refusals,
            }
        });
        self.unless_outdated(&snapshot, Some(answer.await?))
    }
}

fn first_steps(steps: Vec<FixStep>) -> Vec<Step> {
    let mut bytes = 0;
    let fitting = steps.into_iter().take_while(|step| {
        bytes += step.text.len();
        bytes <= MAX_STEP_BYTES
    });
    fitting.map(|FixStep { applied, text }| Step { applied, text }).collect()
}

/// Returns the command that the action carries. A client runs it after it has made the edit.
pub fn summary_command(uri: &lsp::Url) -> lsp::Command {
    let arguments = Some(vec![uri.as_str().into()]);
    lsp::Command::new("Show what remains".to_owned(), SUMMARY_COMMAND.to_owned(), arguments)
}

/// Tells the user what remains. Fixing a fixed text changes nothing, so the edit need not have arrived yet.
pub async fn show_summary(snapshot: Arc<Snapshot>, client: Client) {
    if let Ok(summary) = snapshot.ask(|_, analysis, _| analysis.fixed().summary()).await {
        client.inform(&summary).await;
    }
}
