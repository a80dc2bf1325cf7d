//! What a document's name and language say of its notation. Either only breaks ties.

use std::path::Path;

use tower_lsp::lsp_types::Url;

/// The usual extension of the language that the user chose, else the document's own. `bnf` is the language of all
/// notations in some editors, so it says nothing.
pub fn extension(uri: &Url, language: &str) -> Option<String> {
    let usual = match language.strip_prefix("bnf-").unwrap_or(language) {
        same @ ("abnf" | "ebnf" | "gbnf") => same,
        "antlr" | "antlr4" => "g4",
        "yacc" | "bison" => "y",
        _ => return Some(Path::new(uri.path()).extension()?.to_string_lossy().into_owned()),
    };
    Some(usual.to_owned())
}
