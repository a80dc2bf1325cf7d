//! Seeded random grammars, written as text, for the tests of several crates. It is not published.

pub mod scrambled;
pub mod texts;
pub mod writings;

use std::path::{Path, PathBuf};

use bnf_ls_analysis::Config;

/// `settings` are flags, such as `target=any start=sum`.
pub fn config(settings: &str) -> Config {
    let mut config = Config::default();
    for (key, value) in settings.split_whitespace().filter_map(|setting| setting.split_once('=')) {
        config.flags.set(key, value).expect("a valid setting");
    }
    config
}

/// Returns the corpus of real grammars: the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.
///
/// It panics if that is missing, so that a test which is asked to run cannot pass with nothing to check.
pub fn corpus() -> PathBuf {
    let beside_checkout = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/corpus");
    let corpus = std::env::var_os("BNF_LS_CORPUS").map_or_else(beside_checkout, PathBuf::from);
    assert!(corpus.is_dir(), "there is no corpus at {}", corpus.display());
    corpus
}
