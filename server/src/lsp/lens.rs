//! The lens, and what a click on it does: it asks what holds instead, and writes that as a directive.
//!
//! The server leads the exchange, so a client needs no code of its own for it.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use bnf_ls_ide::{Analysis, Overview};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

use super::background::IsAbandoned;
use super::documents::Documents;
use super::editor::Editor;
use super::snapshot::Snapshot;
use super::support::Support;
use super::to_proto;

pub const COMMAND: &str = "bnf-ls.changeReading";

/// The command's argument. It names a remark by its title, which stays good while the user types.
#[derive(Serialize, Deserialize)]
pub struct Click {
    pub uri: Url,
    pub title: String,
}

/// A client that can be told to ask again does not wait for the classes. The worker tells it once they are known.
pub fn overview(
    snapshot: &Snapshot,
    analysis: &Analysis,
    support: Support,
    stop: IsAbandoned,
) -> Option<Overview> {
    if !support.lens_refresh {
        return analysis.overview_with_classes(stop);
    }
    // The flag is raised first, since the worker may finish while this runs.
    snapshot.is_lens_pending.store(true, SeqCst);
    let overview = analysis.overview_so_far();
    snapshot.is_lens_pending.store(overview.as_ref().is_some_and(|it| it.is_pending), SeqCst);
    overview
}

pub async fn follow(click: Click, documents: Arc<Documents>, editor: Editor) {
    if exchange(click, &documents, &editor).await.is_none() {
        editor.warn("nothing was changed; the text may have changed since the lens was shown");
    }
}

/// To choose nothing is no failure.
async fn exchange(Click { uri, title }: Click, documents: &Documents, editor: &Editor) -> Option<()> {
    let find = move |overview: Option<Overview>| overview?.remarks.into_iter().find(|it| it.title == title);
    let snapshot = documents.snapshot(&uri)?;
    let remark = snapshot.ask(move |_, analysis, stop| {
        find(analysis.overview_so_far()).or_else(|| find(analysis.overview_with_classes(stop)))
    });
    let mut remark = remark.await.ok()??;
    let titles = remark.choices.iter().map(|(title, _)| title.clone()).collect();
    let Some(chosen) = editor.choose(remark.detail, titles).await else { return Some(()) };
    let ((_, setting), support) = (remark.choices.swap_remove(chosen), editor.support());
    if !support.applies_edits {
        let advice =
            format!("this editor takes no edits from the server; add the comment `bnf-ls: {setting}`");
        editor.inform(&advice).await;
        return Some(());
    }
    // The user may have typed while the question was open.
    let snapshot = documents.snapshot(&uri)?;
    let edit = snapshot.ask(move |snapshot, analysis, _| {
        Some(to_proto::workspace_edit(snapshot, vec![analysis.set(&setting)?], support))
    });
    let edit = edit.await.ok()??;
    (documents.is_current(&snapshot) && editor.apply(edit).await).then_some(())
}
