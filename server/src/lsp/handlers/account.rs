//! Tells the user what "Make LL(1)" left. A client runs an action's command after it has made the edit.

use std::sync::Arc;

use tower_lsp::lsp_types::{Command, Url};

use crate::lsp::state::client::Client;
use crate::lsp::state::snapshot::Snapshot;

pub const COMMAND: &str = "bnf-ls.showWhatRemains";

pub fn command(uri: &Url) -> Command {
    Command::new("Show what remains".to_owned(), COMMAND.to_owned(), Some(vec![uri.as_str().into()]))
}

/// Fixing a fixed text changes nothing, so it does not matter whether the edit has arrived yet.
pub async fn tell(snapshot: Arc<Snapshot>, client: Client) {
    if let Ok(account) = snapshot.ask(|_, analysis, _| analysis.fixed().account()).await {
        client.inform(&account).await;
    }
}
