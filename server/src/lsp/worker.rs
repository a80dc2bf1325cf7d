//! Keeps the diagnostics of one document up to date, for as long as it is open.
//!
//! The worker analyses one snapshot at a time and then takes the newest, so a burst of edits is coalesced with no
//! delay. Where searches take longer, it publishes a second time. The next edit stops them.
//! Until a search ends on a text without syntax errors, what the last one found stays in view.

use std::pin::pin;
use std::sync::Arc;

use bnf_ls_ide::{Analysis, Carried};
use futures::future::{Either, select};
use tower_lsp::lsp_types as lsp;

use super::background::{self, Crashed};
use super::documents::Updates;
use super::editor::Editor;
use super::snapshot::Snapshot;
use super::support::Support;
use super::to_proto;

/// What one analysis has to show so far.
struct Shown {
    diagnostics: Vec<lsp::Diagnostic>,
    carried: Arc<Carried>,
    is_searched: bool,
}

pub async fn run(mut updates: Updates, editor: Editor) {
    let support = editor.support();
    let (mut has_crashed, mut carried) = (false, Arc::<Carried>::default());
    let mut held = Arc::clone(&updates.borrow());
    updates.mark_changed();
    while updates.changed().await.is_ok() {
        let (snapshot, earlier) = (Arc::clone(&updates.borrow_and_update()), Arc::clone(&carried));
        // Or else the edit would free the old analysis, and hold up both the new one and all other messages.
        background::discard(std::mem::replace(&mut held, Arc::clone(&snapshot)));
        let outcome =
            snapshot.ask(move |snapshot, analysis, _| show(snapshot, analysis, &earlier, support)).await;
        // Most clients ignore the version, and would draw old ranges over the new text.
        if !matches!(updates.has_changed(), Ok(false)) {
            continue;
        }
        let is_crash = outcome.is_err();
        let first = outcome.unwrap_or(Shown { diagnostics: Vec::new(), carried, is_searched: true });
        carried = first.carried;
        editor.publish(&snapshot, first.diagnostics);
        let searched = match first.is_searched {
            true => Ok(None),
            false => search(&snapshot, &mut updates, Arc::clone(&carried), support).await,
        };
        let is_first_crash = (is_crash || searched.is_err()) && !has_crashed;
        if let Ok(Some(second)) = searched {
            carried = second.carried;
            editor.publish(&snapshot, second.diagnostics);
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
    carried: Arc<Carried>,
    support: Support,
) -> Result<Option<Shown>, Crashed> {
    let searching = snapshot.ask(move |snapshot, analysis, is_abandoned| {
        analysis.search(is_abandoned).map(|_| show(snapshot, analysis, &carried, support))
    });
    if let Either::Right((searched, _)) = select(pin!(updates.changed()), pin!(searching)).await {
        return searched;
    }
    updates.mark_changed();
    Ok(None)
}

fn show(snapshot: &Snapshot, analysis: &Analysis, earlier: &Carried, support: Support) -> Shown {
    analysis.diagnostics_so_far();
    let is_searched = analysis.is_searched();
    let (mut all, carried) = earlier.on_to(analysis);
    all.extend(analysis.skipped_text());
    Shown {
        diagnostics: to_proto::diagnostics(snapshot, &all, support),
        carried: Arc::new(carried),
        is_searched,
    }
}
