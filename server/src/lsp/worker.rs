//! Keeps the diagnostics of one document up to date, for as long as it is open.
//!
//! The worker analyses one snapshot at a time and then takes the newest, so a burst of edits is coalesced with no
//! delay. Where searches take longer, it publishes a second time. The next edit stops them.

use std::pin::pin;
use std::sync::Arc;

use bnf_ls_ide::{Analysis, Diagnostic};
use futures::future::{Either, select};
use tower_lsp::lsp_types as lsp;

use super::background::Crashed;
use super::documents::Updates;
use super::editor::Editor;
use super::snapshot::Snapshot;
use super::support::Support;
use super::to_proto;

pub async fn run(mut updates: Updates, editor: Editor) {
    let support = editor.support();
    let mut has_crashed = false;
    updates.mark_changed();
    while updates.changed().await.is_ok() {
        let snapshot = Arc::clone(&updates.borrow_and_update());
        let mut outcome = snapshot
            .ask(move |snapshot, analysis, _| {
                let diagnostics = analysis.diagnostics_so_far();
                (convert(snapshot, analysis, diagnostics, support), analysis.is_searched())
            })
            .await;
        // Most clients ignore the version, and would draw old ranges over the new text.
        if !matches!(updates.has_changed(), Ok(false)) {
            continue;
        }
        let (diagnostics, is_searched) = outcome
            .as_mut()
            .map_or((Vec::new(), true), |(all, is_searched)| (std::mem::take(all), *is_searched));
        editor.publish(&snapshot, diagnostics).await;
        let searched = if is_searched { Ok(None) } else { search(&snapshot, &mut updates, support).await };
        let is_first_crash = (outcome.is_err() || searched.is_err()) && !has_crashed;
        if let Ok(Some(diagnostics)) = searched {
            editor.publish(&snapshot, diagnostics).await;
        }
        if is_first_crash {
            has_crashed = true;
            editor
                .warn(&format!("an internal error stopped the check of {}; the log says more", snapshot.uri));
        }
    }
}

/// `None` if the document changes first. The change is left for the caller to see.
async fn search(
    snapshot: &Arc<Snapshot>,
    updates: &mut Updates,
    support: Support,
) -> Result<Option<Vec<lsp::Diagnostic>>, Crashed> {
    let searching = snapshot.ask(move |snapshot, analysis, is_abandoned| {
        analysis.search(is_abandoned).map(|diagnostics| convert(snapshot, analysis, diagnostics, support))
    });
    if let Either::Right((searched, _)) = select(pin!(updates.changed()), pin!(searching)).await {
        return searched;
    }
    updates.mark_changed();
    Ok(None)
}

fn convert(
    snapshot: &Snapshot,
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    support: Support,
) -> Vec<lsp::Diagnostic> {
    let mut all = to_proto::diagnostics(snapshot, diagnostics, support);
    all.extend(to_proto::diagnostics(snapshot, &analysis.skipped_text(), support));
    all
}
