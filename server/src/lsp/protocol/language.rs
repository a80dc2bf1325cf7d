//! What a document's name and language say of its notation. Either only breaks ties.

use std::path::Path;

use bnf_ls_syntax::Notation;
use tower_lsp::lsp_types::Url;

/// The usual extension of the language that the user chose, else the document's own. `bnf` is the language of all
/// notations in some editors, so it says nothing.
pub fn extension(uri: &Url, language: &str) -> Option<String> {
    match Notation::from_language_id(language.strip_prefix("bnf-").unwrap_or(language)) {
        Some(notation) => notation.extensions.first().map(|&usual| usual.to_owned()),
        None => Some(Path::new(uri.path()).extension()?.to_string_lossy().into_owned()),
    }
}
