//! Inlay hints, and the command that toggles them.

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;

use super::Session;

pub const COMMAND: &str = "bnf-ls.toggleInlayHints";

impl Session {
    pub fn toggle_hints(&self, arguments: &[Value]) -> Result<bool> {
        let is_on = match arguments {
            [] | [Value::Null] => !self.configuration.shows_hints(),
            [Value::Bool(is_on)] => *is_on,
            _ => return Err(Error::invalid_params(format!("`{COMMAND}` takes `true`, `false` or nothing"))),
        };
        self.configuration.show_hints(is_on);
        Ok(is_on)
    }

    pub async fn hints(&self, params: lsp::InlayHintParams) -> Result<Option<Vec<lsp::InlayHint>>> {
        if !self.configuration.shows_hints() {
            return Ok(Some(Vec::new()));
        }
        self.answer(&params.text_document.uri, move |positions, analysis, _| {
            let hint = |(offset, set): (usize, String)| lsp::InlayHint {
                position: positions.position(offset),
                label: set.into(),
                tooltip: Some("FIRST+: the tokens on which this alternative is taken".to_owned().into()),
                padding_left: Some(true),
                padding_right: None,
                kind: None,
                text_edits: None,
                data: None,
            };
            Some(analysis.inlay_hints(positions.span(params.range)).into_iter().map(hint).collect())
        })
        .await
    }
}
