//! Keeps the diagnostics of one document up to date, for as long as it is open.
//!
//! The worker analyses one snapshot at a time and then takes the newest, so a burst of edits is coalesced with no
//! delay. A slower pass belongs where the worker waits for the next change, raced against that wait: dropping a
//! [`Snapshot::ask`](super::snapshot::Snapshot::ask) stops it.

use std::sync::Arc;

use super::background::Crashed;
use super::documents::Updates;
use super::editor::Editor;
use super::to_proto;

pub async fn run(mut updates: Updates, editor: Editor) {
    let support = editor.support();
    let mut has_crashed = false;
    updates.mark_changed();
    while updates.changed().await.is_ok() {
        let snapshot = Arc::clone(&updates.borrow_and_update());
        let outcome = snapshot
            .ask(move |snapshot, analysis, _| {
                let mut all = to_proto::diagnostics(snapshot, analysis.diagnostics(), support);
                all.extend(to_proto::diagnostics(snapshot, &analysis.skipped_text(), support));
                all
            })
            .await;
        // Most clients ignore the version, and would draw old ranges over the new text.
        if !matches!(updates.has_changed(), Ok(false)) {
            continue;
        }
        let is_first_crash = outcome == Err(Crashed) && !has_crashed;
        editor.publish(&snapshot, outcome.unwrap_or_default()).await;
        if is_first_crash {
            has_crashed = true;
            editor
                .warn(&format!("an internal error stopped the check of {}; the log says more", snapshot.uri));
        }
    }
}
