//! The requests for the report, and for trying an input in its panel.

use bnf_ls_render::report::{self, ReportKind};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use super::{Session, from_proto};
use crate::lsp::protocol::uri;
use crate::lsp::state::Revision;

pub const REPORT: &str = "bnf-ls/report";
pub const TRY_INPUT: &str = "bnf-ls/tryInput";

#[derive(Deserialize)]
pub struct ReportParams {
    uri: Url,
    #[serde(default)]
    kind: Kind,
    /// The revision of the page that the client has.
    known: Option<Revision>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    #[default]
    Standalone,
    Panel,
    PanelSoFar,
}

#[derive(Deserialize)]
pub struct TrialParams {
    uri: Url,
    input: String,
    #[serde(default)]
    condensed: bool,
    class: Option<String>,
}

#[derive(Serialize)]
pub struct Answer {
    version: i32,
    revision: Revision,
    /// The page, or `None` if the client has it already.
    html: Option<String>,
}

impl Session {
    pub async fn report(&self, params: ReportParams) -> Result<Option<Answer>> {
        let Some(snapshot) = self.documents.snapshot(&params.uri) else { return Ok(None) };
        let kind = match params.kind {
            Kind::Standalone => ReportKind::Standalone,
            Kind::Panel => ReportKind::Panel,
            Kind::PanelSoFar => ReportKind::PanelSoFar,
        };
        let html = if params.known == Some(snapshot.revision) {
            None
        } else {
            let name = uri::file_name(&snapshot.uri);
            snapshot.ask(move |_, analysis, stop| report::report(analysis, &name, kind, stop)).await?
        };
        Ok(Some(Answer { version: snapshot.version, revision: snapshot.revision, html }))
    }

    pub async fn try_input(&self, params: TrialParams) -> Result<Option<Answer>> {
        let TrialParams { uri, input, condensed, class } = params;
        let class = class.as_deref().map(from_proto::parser_class).transpose()?;
        let Some(snapshot) = self.documents.snapshot(&uri) else { return Ok(None) };
        let html = snapshot
            .ask(move |_, analysis, stop| report::trial(analysis, &input, condensed, class, stop))
            .await?;
        Ok(Some(Answer { version: snapshot.version, revision: snapshot.revision, html: Some(html) }))
    }
}
