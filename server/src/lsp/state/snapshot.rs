//! Defines [`Snapshot`]: one state of one document, which is analysed at most once, and only on demand.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use bnf_ls_analysis::{Config, Derived};
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;
use tower_lsp::lsp_types::Url;

use super::background::{self, Crashed, IsAbandoned};
use super::lock;
use crate::lsp::protocol::{Encoding, Positions};

/// Identifies a snapshot. The client's version cannot: it repeats when a file is reopened, and stays when settings change.
pub type Revision = u64;

pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub revision: Revision,
    pub source: Source,
    pub config: Arc<Config>,
    /// Whether the client may hold a lens of this snapshot that lacks the classes.
    pub is_lens_pending: AtomicBool,
    analysis: OnceLock<Arc<FileAnalysis>>,
    /// Held by the question that runs the analysis, so that the others wait for it without taking a thread each.
    analysing: Arc<tokio::sync::Mutex<()>>,
    reusable: Reusable,
}

/// The place where each analysis of a document leaves its results for the next. All its snapshots share it.
type Reusable = Arc<Mutex<Option<Arc<Derived>>>>;

impl Snapshot {
    /// Creates the first snapshot of a document.
    pub fn new(uri: Url, version: i32, source: Source, config: Arc<Config>) -> Arc<Self> {
        Self::reusing(uri, version, source, config, Reusable::default())
    }

    /// Creates a later snapshot of the same document.
    pub fn next(&self, version: i32, source: Source, config: Arc<Config>) -> Arc<Self> {
        Self::reusing(self.uri.clone(), version, source, config, Arc::clone(&self.reusable))
    }

    fn reusing(uri: Url, version: i32, source: Source, config: Arc<Config>, reusable: Reusable) -> Arc<Self> {
        static NEXT_REVISION: AtomicU64 = AtomicU64::new(0);
        Arc::new(Self {
            uri,
            version,
            revision: NEXT_REVISION.fetch_add(1, Ordering::Relaxed),
            source,
            config,
            is_lens_pending: AtomicBool::new(false),
            analysis: OnceLock::new(),
            analysing: Arc::default(),
            reusable,
        })
    }

    pub fn positions(&self, encoding: Encoding) -> Positions<'_> {
        Positions { rope: self.source.rope(), encoding }
    }

    pub async fn analysis(self: &Arc<Self>) -> Result<Arc<FileAnalysis>, Crashed> {
        self.ask(|snapshot, _, _| Arc::clone(snapshot.analyse_once())).await
    }

    /// Runs `question` on this thread, which holds up all messages meanwhile.
    pub fn ask_here<T>(&self, question: impl FnOnce(&Self, &FileAnalysis) -> T) -> Result<T, Crashed> {
        catch_unwind(AssertUnwindSafe(|| question(self, self.analyse_once()))).map_err(|_| Crashed)
    }

    /// Runs `question` in the background. Dropping the future abandons it.
    ///
    /// The first question also runs the analysis, which saves a keystroke two changes of thread.
    pub async fn ask<T: Send + 'static>(
        self: &Arc<Self>,
        question: impl FnOnce(&Self, &FileAnalysis, IsAbandoned) -> T + Send + 'static,
    ) -> Result<T, Crashed> {
        let guard = Arc::clone(&self.analysing).lock_owned().await;
        let guard = self.analysis.get().is_none().then_some(guard);
        let snapshot = Arc::clone(self);
        let answer = background::run(move |is_abandoned| {
            let analysis = snapshot.analyse_once();
            drop(guard);
            (!is_abandoned()).then(|| question(&snapshot, analysis, is_abandoned))
        });
        answer.await?.ok_or(Crashed)
    }

    fn analyse_once(&self) -> &Arc<FileAnalysis> {
        self.analysis.get_or_init(|| {
            // They are taken out, so that results of another grammar can be freed before the new ones are computed.
            let (started, earlier) = (Instant::now(), lock(&self.reusable).take());
            let analysis = FileAnalysis::after_edit(&self.source, &self.config, earlier);
            *lock(&self.reusable) = analysis.derived();
            let notation = analysis.notation().map_or("none", |notation| notation.name());
            tracing::debug!(uri = %self.uri, version = self.version, notation, took = ?started.elapsed(), "analysed");
            Arc::new(analysis)
        })
    }
}
