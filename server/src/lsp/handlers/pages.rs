//! The page of each diagnostic code: as the answer to `bnf-ls/explain`, and as a file for a diagnostic to link to.
//!
//! A link must be a URL. A file needs no network, and says what holds for this very version.

use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use bnf_ls_analysis::Code;
use bnf_ls_ide::pages::page;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::Session;

pub const METHOD: &str = "bnf-ls/explain";

/// The URL of each page, in the order of [`Code::ALL`]. It is set only if the client shows links and the pages exist.
static LINKS: OnceLock<Vec<Url>> = OnceLock::new();

#[derive(Deserialize)]
pub struct Params {
    code: String,
}

#[derive(Serialize)]
pub struct Answer {
    text: String,
}

impl Session {
    pub async fn explain(&self, params: Params) -> Result<Answer> {
        let code = Code::from_name(&params.code).ok_or_else(|| {
            let names = Vec::from_iter(Code::ALL.iter().map(|code| code.name()));
            Error::invalid_params(format!("`{}` is no code; choose from {}", params.code, names.join(", ")))
        })?;
        Ok(Answer { text: page(code) })
    }
}

pub fn link(code: Code) -> Option<Url> {
    Some(LINKS.get()?[code as usize].clone())
}

/// Writes the pages to the user's cache folder, unless they are there already.
pub fn install() -> io::Result<()> {
    let cache = dirs::cache_dir().ok_or_else(|| io::Error::other("the user has no cache folder"))?;
    let folder = cache.join("bnf-ls").join(env!("CARGO_PKG_VERSION"));
    std::fs::create_dir_all(&folder)?;
    let links = Code::ALL.iter().map(|&code| write_page(&folder, code)).collect::<io::Result<_>>()?;
    _ = LINKS.set(links);
    Ok(())
}

fn write_page(folder: &Path, code: Code) -> io::Result<Url> {
    let (path, page) = (folder.join(format!("{}.md", code.name())), page(code));
    if std::fs::read(&path).ok().as_deref() != Some(page.as_bytes()) {
        // Another server may be starting too, so the page appears in one step.
        let mut new = tempfile::NamedTempFile::new_in(folder)?;
        new.write_all(page.as_bytes())?;
        new.persist(&path)?;
    }
    Url::from_file_path(&path).map_err(|()| io::Error::other("the cache folder's path is not absolute"))
}
