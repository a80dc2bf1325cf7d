//! `bnf-ls/status`: how a document is read, for a status line and for commenting lines out.

use bnf_ls_analysis::Target;
use bnf_ls_syntax::Notation;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::Session;

pub const METHOD: &str = "bnf-ls/status";

#[derive(Deserialize)]
pub struct Params {
    uri: Url,
    /// Whether to name the classes. `false` saves building the automata.
    classes: Option<bool>,
}

/// The answer. For a text that is no grammar, only `comment` and `unreadable` are set.
#[derive(Serialize)]
pub struct Status {
    notation: Option<&'static str>,
    target: Option<&'static str>,
    classes: Option<String>,
    comment: Comment,
    unreadable: Option<String>,
}

#[derive(Serialize)]
struct Comment {
    line: Option<&'static str>,
    block: Option<(&'static str, &'static str)>,
}

impl Session {
    pub async fn status(&self, params: Params) -> Result<Option<Status>> {
        let Some(snapshot) = self.documents.snapshot(&params.uri) else { return Ok(None) };
        let wants_classes = params.classes.unwrap_or(true);
        let status = snapshot.ask(move |_, analysis, stop| {
            let marks = analysis.comment_marks();
            Status {
                notation: analysis.notation().map(Notation::name),
                target: analysis.target().map(Target::name),
                classes: wants_classes.then(|| analysis.class_summary(stop)).flatten(),
                comment: Comment { line: marks.line, block: marks.block },
                unreadable: analysis.unreadable().map(|reason| reason.message.clone()),
            }
        });
        Ok(Some(status.await?))
    }
}
