//! Runs a command on many grammars at once.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::progress::Progress;
use crate::files::{Failure, grammar_files};

/// Works on the files in parallel. The outcomes are in the order of [`grammar_files`].
pub fn each_grammar<T: Send>(
    activity: &'static str,
    paths: &[PathBuf],
    work: impl Fn(&Path) -> Result<T, Failure> + Sync,
) -> Vec<Result<T, Failure>> {
    let files = grammar_files(paths);
    let mut outcomes: Vec<_> = Progress::during(activity, files.len(), |progress| {
        let outcome = |path: Result<PathBuf, Failure>| {
            let outcome = path.and_then(|path| work(&path));
            progress.finish_part();
            outcome
        };
        let pool = (files.len() > 1).then(|| ThreadPoolBuilder::new().stack_size(crate::STACK_BYTES).build());
        match pool {
            Some(Ok(pool)) => pool.install(|| files.into_par_iter().map(outcome).collect()),
            _ => files.into_iter().map(outcome).collect(),
        }
    });
    // A faulty settings file fails every grammar under it in the same words.
    let mut seen = HashSet::new();
    outcomes.retain(|outcome| outcome.as_ref().err().is_none_or(|failure| seen.insert(failure.clone())));
    outcomes
}
