//! Derives a hint of the notation from a document's name and language id. The hint only breaks ties.

use std::path::Path;

use bnf_ls_syntax::Notation;
use tower_lsp::lsp_types::Url;

/// Returns the usual extension of the language that the user chose, or else the document's own. Some editors use the
/// language `bnf` for all notations, so that one is ignored.
pub fn extension(uri: &Url, language: &str) -> Option<String> {
    match Notation::from_language_id(language.strip_prefix("bnf-").unwrap_or(language)) {
        Some(notation) => notation.extensions.first().map(|&usual| usual.to_owned()),
        None => Some(Path::new(uri.path()).extension()?.to_string_lossy().into_owned()),
    }
}
