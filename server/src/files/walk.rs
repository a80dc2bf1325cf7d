//! Expands the paths that a user names to the grammar files that they stand for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use bnf_ls_syntax::Notation;
use ignore::WalkBuilder;

use super::{Failure, is_standard_input, name};

/// Lists the files in the order of the paths, and by name within a folder. Each file comes once.
pub fn grammar_files(paths: &[PathBuf]) -> Vec<Result<PathBuf, Failure>> {
    let expand = |path: &PathBuf| {
        if !is_standard_input(path) && path.is_dir() { in_folder(path) } else { vec![Ok(path.clone())] }
    };
    let mut seen = HashSet::new();
    let mut is_new = |path: &PathBuf| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone()));
    paths.iter().flat_map(expand).filter(|found| found.as_ref().map_or(true, &mut is_new)).collect()
}

fn in_folder(folder: &Path) -> Vec<Result<PathBuf, Failure>> {
    let entries = WalkBuilder::new(folder).require_git(false).sort_by_file_name(Ord::cmp).build();
    let mut found = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if is_grammar(entry.path()) => {
                found.push(Ok(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned()));
            }
            // A faulty line in an ignore file hides no grammar.
            Err(error) if error.is_io() => found.push(Err(unsearchable(folder, &error))),
            _ => {}
        }
    }
    if found.is_empty() {
        let patterns: Vec<String> =
            Notation::all_extensions().into_iter().map(|extension| format!("*.{extension}")).collect();
        let message =
            format!("no grammar in this folder ({}); name any other file itself", patterns.join(", "));
        found.push(Err(Failure::new(name(folder), message)));
    }
    found
}

/// Returns whether a folder search takes the file. One that the user names is read whatever its extension.
fn is_grammar(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    Notation::all_extensions().into_iter().any(|known| extension.eq_ignore_ascii_case(known))
        && path.is_file()
}

fn unsearchable(folder: &Path, error: &ignore::Error) -> Failure {
    let path = match error {
        ignore::Error::WithPath { path, .. } => path,
        _ => folder,
    };
    let kind = error.io_error().map_or(std::io::ErrorKind::Other, std::io::Error::kind);
    Failure::of_io(name(path), "cannot be searched", &kind.into())
}
