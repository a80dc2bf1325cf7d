//! Gathers a grammar and the files that share its names, whether they are open or only on disk.

use std::path::Path;
use std::sync::Arc;

use bnf_ls_ide::Folder;
use bnf_ls_syntax::{Notation, Span};
use tower_lsp::lsp_types::{Location, Url};

use crate::lsp::protocol::Encoding;
use crate::lsp::protocol::uri::{file_name, name_beside, path_of};
use crate::lsp::state::{Crashed, Documents, Snapshot, background};

pub struct File {
    pub snapshot: Arc<Snapshot>,
    pub is_open: bool,
}

impl File {
    pub fn location(&self, span: Span, encoding: Encoding) -> Location {
        Location::new(self.snapshot.uri.clone(), self.snapshot.positions(encoding).range(span))
    }
}

/// Runs `question` in the background. The files are in the order of the folder, the one at `uri` first.
pub async fn ask<T: Send + 'static>(
    documents: &Arc<Documents>,
    uri: &Url,
    question: impl FnOnce(&[File], &Folder) -> T + Send + 'static,
) -> Result<Option<(T, Vec<File>)>, Crashed> {
    let (documents, uri) = (Arc::clone(documents), uri.clone());
    let Some(own) = find(&documents, &uri) else { return Ok(None) };
    let mut analyses = vec![own.snapshot.analysis().await?];
    let mut files = vec![own];
    if let Some(notation) = analyses[0].notation().filter(|notation| notation.shares_names_across_files) {
        files.extend(background::run(move |_| beside(&documents, &uri, notation)).await?);
    }
    for file in &files[1..] {
        analyses.push(file.snapshot.analysis().await?);
    }
    let answer = background::run(move |_| {
        let names: Vec<String> = files.iter().map(|file| file_name(&file.snapshot.uri)).collect();
        let folder = Folder(names.iter().map(String::as_str).zip(analyses.iter().map(Arc::as_ref)).collect());
        (question(&files, &folder), files)
    });
    answer.await.map(Some)
}

fn find(documents: &Documents, uri: &Url) -> Option<File> {
    let open = documents.snapshot(uri).map(|snapshot| File { snapshot, is_open: true });
    open.or_else(|| Some(File { snapshot: documents.stored(uri)?, is_open: false }))
}

/// Returns the folder's other files that have an extension of the notation, by name. An open buffer replaces its file.
fn beside(documents: &Documents, uri: &Url, notation: Notation) -> Vec<File> {
    let entries =
        path_of(uri).and_then(|path| path.parent()?.read_dir().ok()).into_iter().flatten().flatten();
    let stored = entries.filter_map(|entry| Url::from_file_path(entry.path()).ok());
    let open = documents.all().into_iter().map(|snapshot| snapshot.uri.clone());
    let named = open.chain(stored).filter_map(|other| Some((name_beside(uri, &other)?, other)));
    let own = file_name(uri);
    let is_of_notation =
        |name: &str| notation.extensions.iter().any(|it| Path::new(name).extension() == Some(it.as_ref()));
    let mut others: Vec<_> = named.filter(|(name, _)| *name != own && is_of_notation(name)).collect();
    others.sort_by(|one, other| one.0.cmp(&other.0));
    others.dedup_by(|later, kept| later.0 == kept.0);
    others.iter().filter_map(|(_, uri)| find(documents, uri)).collect()
}
