//! Keeps the diagnostics and the lens of one document up to date, for as long as it is open.
//!
//! The worker analyses one snapshot at a time and then takes the newest, so a burst of edits is coalesced with no
//! delay. Where searches take longer, it publishes a second time. The next edit stops them.
//! Until a search ends on a text without syntax errors, what the last one found stays visible.
//!
//! Nothing is published for a text that has been changed or closed. All tasks share one thread, and no await stands
//! between the look at the channel and the publication.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

use bnf_ls_ide::{FileAnalysis, LastSearch, Lens};
use futures::future::Either::Right;
use futures::future::{FutureExt, select};
use tower_lsp::lsp_types as lsp;

use super::to_proto;
use crate::lsp::protocol::Capabilities;
use crate::lsp::state::{Client, Crashed, Snapshot, Updates, background};

/// Up to this size of text, the old analysis is freed only once the new diagnostics are out, so that they come sooner.
/// Above it, holding both would take too much memory.
const MAX_BYTES_FREED_LATE: usize = 1 << 20;

/// Waking a thread takes longer than freeing the analysis of a text this small, and often longer than making it.
const MAX_SMALL_BYTES: usize = 16 << 10;
/// A small text is analysed without a change of thread if its last analysis took less than this.
const MAX_TIME_ON_THIS_THREAD: Duration = Duration::from_millis(1);
/// A search would otherwise take a core from the writer and the client, just as they handle the first diagnostics.
const PAUSE_BEFORE_SEARCH: Duration = Duration::from_millis(10);

struct Worker {
    updates: Updates,
    client: Client,
    last_search: Arc<LastSearch>,
    /// The lens that went with the last diagnostics.
    lens: Option<Titles>,
    /// How long the last first diagnostics took.
    last_took: Duration,
}

/// The titles of a lens. The client moves it with the text, so its place does not matter.
type Titles = Vec<String>;

/// Holds the diagnostics that one analysis has so far, ready to publish.
struct Publication {
    diagnostics: Vec<lsp::Diagnostic>,
    last_search: Arc<LastSearch>,
    is_searched: bool,
}

enum Interruption {
    /// The document has been changed or closed.
    Outdated,
    Crashed,
}

/// Checks each new snapshot of a document, until the document is closed.
pub async fn run(updates: Updates, client: Client) {
    let mut held = Arc::clone(&updates.borrow());
    let mut worker =
        Worker { updates, client, last_search: Arc::default(), lens: None, last_took: Duration::MAX };
    let mut has_crashed = false;
    worker.updates.mark_changed();
    while worker.updates.changed().await.is_ok() && worker.updates.has_changed().is_ok() {
        let snapshot = Arc::clone(&worker.updates.borrow_and_update());
        // Otherwise the edit would free the old analysis, and hold up both the new one and all other messages.
        let mut old = Some(std::mem::replace(&mut held, Arc::clone(&snapshot)));
        if let Some(large) = old.take_if(|old| old.source.rope().len_bytes() > MAX_BYTES_FREED_LATE) {
            background::discard(large);
        }
        let outcome = worker.check(&snapshot, old).await;
        if matches!(outcome, Err(Interruption::Crashed)) && !has_crashed {
            has_crashed = true;
            let uri = &snapshot.uri;
            worker.client.warn(&format!("an internal error stopped the check of {uri}; the log says more"));
        }
    }
}

impl Worker {
    /// Publishes the diagnostics that need no search, and then all of them. It refreshes the lens after each.
    /// `old` is freed once the first are out.
    async fn check(
        &mut self,
        snapshot: &Arc<Snapshot>,
        old: Option<Arc<Snapshot>>,
    ) -> Result<(), Interruption> {
        let (capabilities, earlier) = (self.client.capabilities(), Arc::clone(&self.last_search));
        let (started, is_small) = (Instant::now(), snapshot.source.rope().len_bytes() <= MAX_SMALL_BYTES);
        let first = if is_small && self.last_took < MAX_TIME_ON_THIS_THREAD {
            snapshot.ask_here(|snapshot, analysis| prepare(snapshot, analysis, &earlier, capabilities))
        } else {
            // An analysis cannot be stopped, so waiting for it keeps a burst of edits from starting many at once.
            snapshot
                .ask(move |snapshot, analysis, _| prepare(snapshot, analysis, &earlier, capabilities))
                .await
        };
        self.last_took = started.elapsed();
        let published = self.publish_first(snapshot, first);
        if old.as_ref().is_some_and(|old| old.source.rope().len_bytes() > MAX_SMALL_BYTES) {
            background::discard(old);
        } else {
            drop(old);
        }
        let is_searched = published?;
        if capabilities.lens_refresh {
            let lens = self.while_current(snapshot.ask(|_, analysis, _| analysis.lens_so_far())).await?;
            self.update_lens(lens, false);
        }
        if !is_searched {
            self.while_current(tokio::time::sleep(PAUSE_BEFORE_SEARCH).map(Ok)).await?;
            let earlier = Arc::clone(&self.last_search);
            let searching = snapshot.ask(move |snapshot, analysis, is_abandoned| {
                analysis.search(is_abandoned).map(|_| prepare(snapshot, analysis, &earlier, capabilities))
            });
            let second = self.while_current(searching).await?.ok_or(Interruption::Outdated)?;
            self.publish(snapshot, second);
        }
        if capabilities.lens_refresh {
            let classifying = snapshot.ask(|_, analysis, stop| analysis.lens(stop));
            let lens = self.while_current(classifying).await?;
            self.update_lens(lens, snapshot.is_lens_pending.load(SeqCst));
        }
        Ok(())
    }

    /// Publishes the first diagnostics, or none after a crash. Returns whether they are complete.
    fn publish_first(
        &mut self,
        snapshot: &Snapshot,
        first: Result<Publication, Crashed>,
    ) -> Result<bool, Interruption> {
        self.check_is_current()?;
        let first = first.inspect_err(|_| self.client.publish(snapshot, Vec::new()))?;
        let is_searched = first.is_searched;
        self.publish(snapshot, first);
        Ok(is_searched)
    }

    fn publish(&mut self, snapshot: &Snapshot, publication: Publication) {
        self.last_search = publication.last_search;
        self.client.publish(snapshot, publication.diagnostics);
    }

    /// Tells the client to ask for the lens again if it has changed. A client asks for the first one by itself.
    fn update_lens(&mut self, lens: Option<Lens>, is_awaited: bool) {
        let items = lens.into_iter().flat_map(|lens| lens.items);
        let lens = Titles::from_iter(items.map(|item| item.title));
        if is_awaited || self.lens.as_ref().is_some_and(|earlier| *earlier != lens) {
            self.client.refresh_lenses();
        }
        self.lens = Some(lens);
    }

    /// Abandons the work as soon as the document changes. The change is left for [`run`] to see.
    async fn while_current<T>(
        &self,
        work: impl Future<Output = Result<T, Crashed>>,
    ) -> Result<T, Interruption> {
        let mut updates = self.updates.clone();
        let Right((result, _)) = select(pin!(updates.changed()), pin!(work)).await else {
            return Err(Interruption::Outdated);
        };
        self.check_is_current()?;
        Ok(result?)
    }

    /// Fails if the document has changed. Most clients ignore the version, and would draw old ranges over the new text.
    fn check_is_current(&self) -> Result<(), Interruption> {
        if matches!(self.updates.has_changed(), Ok(false)) { Ok(()) } else { Err(Interruption::Outdated) }
    }
}

impl From<Crashed> for Interruption {
    fn from(_: Crashed) -> Self {
        Self::Crashed
    }
}

fn prepare(
    snapshot: &Snapshot,
    analysis: &FileAnalysis,
    earlier: &LastSearch,
    capabilities: Capabilities,
) -> Publication {
    analysis.diagnostics_so_far();
    let is_searched = analysis.is_searched();
    let (shown, last_search) = earlier.merge_into(analysis);
    let skipped = analysis.skipped_text();
    let all = shown.iter().chain(&skipped);
    Publication {
        diagnostics: all.map(|it| to_proto::diagnostic(snapshot, it, capabilities)).collect(),
        last_search: Arc::new(last_search),
        is_searched,
    }
}
