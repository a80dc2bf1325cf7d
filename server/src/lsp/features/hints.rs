//! Inlay hints, and the switch that shows them.

use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;

use crate::lsp::server::Server;

pub const COMMAND: &str = "bnf-ls.toggleInlayHints";
pub const SETTING: &str = "inlayHints";

/// The command holds until the setting changes, since editors send the same settings again and again.
#[derive(Default)]
pub struct Switch(Mutex<State>);

#[derive(Default)]
struct State {
    setting: bool,
    is_on: bool,
}

impl Switch {
    /// Returns whether that has flipped it.
    pub fn configure(&self, setting: bool) -> bool {
        let mut state = self.state();
        let has_changed = std::mem::replace(&mut state.setting, setting) != setting;
        has_changed && std::mem::replace(&mut state.is_on, setting) != setting
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Server {
    pub fn toggle_hints(&self, arguments: &[Value]) -> Result<bool> {
        let mut state = self.configuration.hints.state();
        state.is_on = match arguments {
            [] | [Value::Null] => !state.is_on,
            [Value::Bool(is_on)] => *is_on,
            _ => return Err(Error::invalid_params(format!("`{COMMAND}` takes `true`, `false` or nothing"))),
        };
        self.editor.refresh_hints();
        Ok(state.is_on)
    }

    pub async fn hints(&self, params: lsp::InlayHintParams) -> Result<Option<Vec<lsp::InlayHint>>> {
        if !self.configuration.hints.state().is_on {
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
            Some(analysis.hints(positions.span(params.range)).into_iter().map(hint).collect())
        })
        .await
    }
}
