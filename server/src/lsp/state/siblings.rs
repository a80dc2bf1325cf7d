//! Finds the files that a document imports: in the editor's buffers first, and else on disk.

use bnf_ls_syntax::{Siblings, Source};
use tower_lsp::lsp_types::Url;

use crate::files::read_sibling;
use crate::lsp::protocol::uri::{name_beside, path_of};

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
