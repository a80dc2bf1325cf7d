//! Defines [`Snapshot`]: one state of one document, which is analysed at most once, and only on demand.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use bnf_ls_analysis::Config;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;
use futures::future::{BoxFuture, FutureExt, Shared};
use tower_lsp::lsp_types::Url;

use super::background::{self, Crashed, IsAbandoned};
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
    analysis: Shared<BoxFuture<'static, Result<Arc<FileAnalysis>, Crashed>>>,
}

impl Snapshot {
    pub fn new(uri: Url, version: i32, source: Source, config: Arc<Config>) -> Arc<Self> {
        static NEXT_REVISION: AtomicU64 = AtomicU64::new(0);
        let revision = NEXT_REVISION.fetch_add(1, Ordering::Relaxed);
        let analysis = {
            let (source, config) = (source.clone(), Arc::clone(&config));
            let uri = uri.clone();
            let analyse = move |_: IsAbandoned| {
                let (started, analysis) = (Instant::now(), FileAnalysis::new(&source, &config));
                let notation = analysis.notation().map_or("none", |notation| notation.name());
                tracing::debug!(%uri, version, notation, took = ?started.elapsed(), "analysed");
                Arc::new(analysis)
            };
            background::run(analyse).boxed().shared()
        };
        Arc::new(Self {
            uri,
            version,
            revision,
            source,
            config,
            is_lens_pending: AtomicBool::new(false),
            analysis,
        })
    }

    pub fn positions(&self, encoding: Encoding) -> Positions<'_> {
        Positions { rope: self.source.rope(), encoding }
    }

    pub async fn analysis(&self) -> Result<Arc<FileAnalysis>, Crashed> {
        self.analysis.clone().await
    }

    /// Runs `question` in the background. Dropping the future abandons it.
    pub async fn ask<T: Send + 'static>(
        self: &Arc<Self>,
        question: impl FnOnce(&Self, &FileAnalysis, IsAbandoned) -> T + Send + 'static,
    ) -> Result<T, Crashed> {
        let (snapshot, analysis) = (Arc::clone(self), self.analysis().await?);
        background::run(move |is_abandoned| question(&snapshot, &analysis, is_abandoned)).await
    }
}
