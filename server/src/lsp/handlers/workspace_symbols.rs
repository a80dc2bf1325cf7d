//! Searches the symbols of all grammars: those that are open, and those in the workspace's folders.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use bnf_ls_ide::{FileAnalysis, matches_query};
use tower_lsp::lsp_types as lsp;

use super::document_symbols::flat;
use crate::files::grammar_files;
use crate::lsp::protocol::Encoding;
use crate::lsp::protocol::uri::path_of;
use crate::lsp::state::{Crashed, Documents, IsAbandoned, Snapshot, background, lock};

const MAX_RESULTS: usize = 500;

#[derive(Default)]
pub struct Workspace {
    folders: Mutex<Vec<PathBuf>>,
    /// The symbols of each file on disk, from the first search on. A file is read again when its time or size changes.
    known: Mutex<HashMap<PathBuf, (Stamp, Symbols)>>,
}

type Symbols = Arc<Vec<lsp::SymbolInformation>>;
type Stamp = (Option<SystemTime>, u64);

impl Workspace {
    pub fn change_folders(&self, added: &[lsp::Url], removed: &[lsp::Url]) {
        let mut folders = lock(&self.folders);
        folders.retain(|folder| !removed.iter().any(|uri| path_of(uri).as_ref() == Some(folder)));
        folders.extend(added.iter().filter_map(path_of));
    }

    /// Returns the matching symbols. Those that start with the query come first, and shorter names before longer ones.
    pub async fn symbols(
        self: Arc<Self>,
        documents: Arc<Documents>,
        query: String,
        encoding: Encoding,
    ) -> Result<Vec<lsp::SymbolInformation>, Crashed> {
        let (open, mut lists) = (documents.all(), Vec::new());
        for snapshot in &open {
            lists.push(
                snapshot.ask(move |snapshot, analysis, _| of_file(snapshot, analysis, encoding)).await?,
            );
        }
        background::run(move |is_abandoned| {
            let open: Vec<_> = open.iter().filter_map(|snapshot| path_of(&snapshot.uri)).collect();
            lists.extend(self.stored(&documents, &open, encoding, is_abandoned));
            let all = lists.iter().flat_map(|list| list.iter());
            let mut found: Vec<_> = all.filter(|symbol| matches_query(&symbol.name, &query)).collect();
            let start = query.to_lowercase();
            found.sort_by_cached_key(|it| (!it.name.to_lowercase().starts_with(&start), it.name.len()));
            found.into_iter().take(MAX_RESULTS).cloned().collect()
        })
        .await
    }

    /// Returns the symbols of the workspace's files that are not open.
    fn stored(
        &self,
        documents: &Documents,
        open: &[PathBuf],
        encoding: Encoding,
        is_abandoned: IsAbandoned,
    ) -> Vec<Symbols> {
        let folders = lock(&self.folders).clone();
        let paths: Vec<_> =
            grammar_files(&folders).into_iter().flatten().filter(|it| !open.contains(it)).collect();
        let mut known = lock(&self.known);
        known.retain(|path, _| path.is_file());
        let symbols = |path: &PathBuf| {
            let stamp = path.metadata().map(|it| (it.modified().ok(), it.len())).ok()?;
            if known.get(path).is_none_or(|(known, _)| *known != stamp) {
                let snapshot = documents.stored(&lsp::Url::from_file_path(path).ok()?)?;
                let analysis = FileAnalysis::new(&snapshot.source, &snapshot.config);
                known.insert(path.clone(), (stamp, of_file(&snapshot, &analysis, encoding)));
            }
            known.get(path).map(|(_, symbols)| Arc::clone(symbols))
        };
        paths.iter().take_while(|_| !is_abandoned()).filter_map(symbols).collect()
    }
}

fn of_file(snapshot: &Snapshot, analysis: &FileAnalysis, encoding: Encoding) -> Symbols {
    let symbols = analysis.symbols().into_iter();
    Arc::new(
        symbols.map(|it| flat(&snapshot.uri, snapshot.positions(encoding).range(it.name_span), it)).collect(),
    )
}
