//! `bnf-ls/view`: the sets, a table or a parse as text for an editor that has no panel, or as a table to paste.

use bnf_ls_analysis::ParserClass;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_render::view::{Markup, View};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::{Session, from_proto, to_proto};
use crate::lsp::protocol::uri;

pub const METHOD: &str = "bnf-ls/view";

#[derive(Deserialize)]
pub struct Params {
    uri: Url,
    view: Kind,
    class: Option<String>,
    #[serde(default)]
    input: String,
    format: Option<Markup>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Sets,
    Table,
    Parse,
}

#[derive(Serialize)]
pub struct Answer {
    text: String,
}

impl Session {
    pub async fn view(&self, params: Params) -> Result<Option<Answer>> {
        let class = params.class.as_deref().map(from_proto::parser_class).transpose()?;
        let Some(snapshot) = self.documents.snapshot(&params.uri) else { return Ok(None) };
        let text = snapshot.ask(move |snapshot, analysis, stop| {
            let view = match (params.view, class) {
                (Kind::Sets, _) => View::Sets,
                (Kind::Table, class) => View::Table(class.unwrap_or_else(|| class_of_target(analysis))),
                (Kind::Parse, None) => View::Parse(params.input),
                (Kind::Parse, Some(class)) => View::Trace(params.input, class),
            };
            match params.format {
                Some(markup) => view.marked_up(markup, analysis, stop),
                None => view.text(&uri::file_name(&snapshot.uri), &snapshot.source, analysis, stop),
            }
        });
        Ok(Some(Answer { text: text.await?.map_err(to_proto::refusal)? }))
    }
}

fn class_of_target(analysis: &FileAnalysis) -> ParserClass {
    analysis.target().and_then(|target| ParserClass::from_name(target.name())).unwrap_or(ParserClass::Ll1)
}
