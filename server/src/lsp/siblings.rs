//! Finds the files that a document imports: in the editor's buffers first, and else on disk.

use std::borrow::Cow;

use bnf_ls_ide::{Siblings, Source};
use percent_encoding::percent_decode_str;
use tower_lsp::lsp_types::Url;

use super::workspace::path_of;
use crate::cli::read_sibling;

/// `buffer` gives the text of the first open document whose address passes the test.
pub fn of(
    uri: &Url,
    buffer: impl Fn(&dyn Fn(&Url) -> bool) -> Option<Source> + Send + Sync + 'static,
) -> Siblings {
    let uri = uri.clone();
    Siblings::new(move |name| {
        let on_disk = || read_sibling(&path_of(&uri)?, name);
        buffer(&|open| name_beside(&uri, open).is_some_and(|open| open == name)).or_else(on_disk)
    })
}

/// The file name of `other`, if it lies in the same folder.
pub fn name_beside<'u>(uri: &Url, other: &'u Url) -> Option<Cow<'u, str>> {
    let (own_folder, _) = uri.as_str().rsplit_once('/')?;
    let (folder, name) = other.as_str().rsplit_once('/')?;
    (decoded(folder) == decoded(own_folder)).then(|| decoded(name))
}

/// Clients differ in what they escape, even from one message to the next.
fn decoded(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8_lossy()
}
