//! The code lens. A click on it offers other settings, and writes the chosen one as a directive.
//!
//! The server leads the exchange, so a client needs no code of its own for it.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use bnf_ls_ide::{FileAnalysis, Lens};
use bnf_ls_syntax::Span;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types as lsp;
use tower_lsp::lsp_types::Url;

use super::to_proto;
use crate::lsp::protocol::Capabilities;
use crate::lsp::state::{Client, Documents, IsAbandoned, Snapshot};

pub const COMMAND: &str = "bnf-ls.changeReading";

/// The argument of the lens's command. It names an item by its title, which stays valid while the user types.
#[derive(Serialize, Deserialize)]
pub struct Click {
    pub uri: Url,
    pub title: String,
}

/// Returns the lens. A client that can refresh it does not wait for the classes: the worker tells it when they are known.
pub fn lens(
    snapshot: &Snapshot,
    analysis: &FileAnalysis,
    capabilities: Capabilities,
    stop: IsAbandoned,
) -> Option<Lens> {
    if !capabilities.lens_refresh {
        return analysis.lens(stop);
    }
    // The flag is raised first, since the worker may finish while this runs.
    snapshot.is_lens_pending.store(true, SeqCst);
    let lens = analysis.lens_so_far();
    snapshot.is_lens_pending.store(lens.as_ref().is_some_and(|it| it.is_pending), SeqCst);
    lens
}

/// Handles a click on the lens, and warns if that fails.
pub async fn on_click(click: Click, documents: Arc<Documents>, client: Client) {
    if choose_and_apply(click, &documents, &client).await.is_none() {
        client.warn("nothing was changed; the text may have changed since the lens was shown");
    }
}

/// Shows the item's choices and applies the chosen one. Returns `None` on a failure, which choosing nothing is not.
async fn choose_and_apply(Click { uri, title }: Click, documents: &Documents, client: &Client) -> Option<()> {
    let find = move |lens: Option<Lens>| lens?.items.into_iter().find(|it| it.title == title);
    let snapshot = documents.snapshot(&uri)?;
    let item = snapshot
        .ask(move |_, analysis, stop| find(analysis.lens_so_far()).or_else(|| find(analysis.lens(stop))));
    let mut item = item.await.ok()??;
    let titles = item.choices.iter().map(|(title, _)| title.clone()).collect();
    let Some(chosen) = client.choose(item.detail, titles).await else { return Some(()) };
    let ((_, setting), capabilities) = (item.choices.swap_remove(chosen), client.capabilities());
    if !capabilities.applies_edits {
        let advice =
            format!("this editor takes no edits from the server; add the comment `bnf-ls: {setting}`");
        client.inform(&advice).await;
        return Some(());
    }
    // The user may have typed while the question was open.
    let snapshot = documents.snapshot(&uri)?;
    let edit = snapshot.ask(move |snapshot, analysis, _| {
        Some(to_proto::workspace_edit(snapshot, vec![analysis.set(&setting)?], capabilities))
    });
    let edit = edit.await.ok()??;
    (documents.is_current(&snapshot) && client.apply(edit).await).then_some(())
}

/// Reads the argument of the lens's command.
pub fn click(params: &lsp::ExecuteCommandParams) -> Result<Click> {
    let argument = params.arguments.first().filter(|_| params.command == COMMAND);
    argument.and_then(|argument| Click::deserialize(argument).ok()).ok_or_else(|| {
        Error::invalid_params(format!("`{}` is no command, or lacks the argument of a lens", params.command))
    })
}

pub fn to_lenses(snapshot: &Snapshot, lens: Lens, capabilities: Capabilities) -> Vec<lsp::CodeLens> {
    let (rope, head) = (snapshot.source.rope(), lens.span);
    let line = || rope.chars_at(rope.byte_to_char(head.start)).take_while(|c| !matches!(c, '\n' | '\r'));
    let to_lens = |(index, title): (usize, String)| {
        // Neovim sorts the lenses of a line by their columns, and shuffles those that share one.
        let start = head.start + line().take(index).map(char::len_utf8).sum::<usize>();
        let range = snapshot.positions(capabilities.encoding).range(Span::new(start, head.end.max(start)));
        let click = serde_json::json!(Click { uri: snapshot.uri.clone(), title: title.clone() });
        let command = lsp::Command::new(title, COMMAND.to_owned(), Some(vec![click]));
        lsp::CodeLens { range, command: Some(command), data: None }
    };
    (0..).zip(lens.items.into_iter().map(|item| item.title)).map(to_lens).collect()
}
