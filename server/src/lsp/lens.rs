//! What a click on the lens does: it asks what holds instead, and writes that as a directive.
//!
//! The server leads the exchange, so a client needs no code of its own for it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

use super::documents::Documents;
use super::editor::Editor;
use super::to_proto;

pub const COMMAND: &str = "bnf-ls.changeReading";

/// The command's argument. It names a remark by its title, which stays good while the user types.
#[derive(Serialize, Deserialize)]
pub struct Click {
    pub uri: Url,
    pub title: String,
}

pub async fn follow(click: Click, documents: Arc<Documents>, editor: Editor) {
    if exchange(click, &documents, &editor).await.is_none() {
        editor.warn("nothing was changed; the text may have changed since the lens was shown");
    }
}

/// To choose nothing is no failure.
async fn exchange(Click { uri, title }: Click, documents: &Documents, editor: &Editor) -> Option<()> {
    let overview = documents
        .snapshot(&uri)?
        .ask(|_, analysis, stop| analysis.overview_with_classes(stop))
        .await
        .ok()??;
    let mut remark = overview.remarks.into_iter().find(|remark| remark.title == title)?;
    let titles = remark.choices.iter().map(|(title, _)| title.clone()).collect();
    let Some(chosen) = editor.choose(remark.detail, titles).await else { return Some(()) };
    let ((_, setting), support) = (remark.choices.swap_remove(chosen), editor.support());
    // The user may have typed while the question was open.
    let snapshot = documents.snapshot(&uri)?;
    let edit = snapshot.ask(move |snapshot, analysis, _| {
        Some(to_proto::workspace_edit(snapshot, vec![analysis.set(&setting)?], support))
    });
    let edit = edit.await.ok()??;
    (documents.is_current(&snapshot) && editor.apply(edit).await).then_some(())
}
