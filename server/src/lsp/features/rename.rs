//! Renaming. A refusal is an error, which editors show.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use crate::lsp::server::Server;
use crate::lsp::support::Support;
use crate::lsp::{files, to_proto};

pub fn capability(support: Support) -> lsp::OneOf<bool, lsp::RenameOptions> {
    let options =
        lsp::RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    if support.prepares_rename { lsp::OneOf::Right(options) } else { lsp::OneOf::Left(true) }
}

impl Server {
    pub async fn name_at(
        &self,
        at: lsp::TextDocumentPositionParams,
    ) -> Result<Option<lsp::PrepareRenameResponse>> {
        let encoding = self.editor.support().encoding;
        let answer = files::ask(&self.documents, &at.text_document.uri, move |files, folder| {
            let positions = files[0].snapshot.positions(encoding);
            let (span, name) = folder.prepare_rename(positions.offset(at.position))?;
            let (range, placeholder) = (positions.range(span), name.to_owned());
            Ok(lsp::PrepareRenameResponse::RangeWithPlaceholder { range, placeholder })
        });
        answer.await?.map(|(answer, _)| answer.map_err(to_proto::refusal)).transpose()
    }

    pub async fn renamed(&self, params: lsp::RenameParams) -> Result<Option<lsp::WorkspaceEdit>> {
        let (at, support) = (params.text_document_position, self.editor.support());
        let answer = files::ask(&self.documents, &at.text_document.uri, move |files, folder| {
            let offset = files[0].snapshot.positions(support.encoding).offset(at.position);
            let changes = folder.rename(offset, &params.new_name)?.into_iter();
            let changes = changes.map(|(file, edits)| (&*files[file].snapshot, files[file].is_open, edits));
            Ok(to_proto::edit_of_files(changes, support))
        });
        let Some((edit, files)) = answer.await? else { return Ok(None) };
        let is_current = |file: &files::File| match file.is_open {
            true => self.documents.is_current(&file.snapshot),
            false => self.documents.snapshot(&file.snapshot.uri).is_none(),
        };
        match files.iter().all(is_current) {
            true => edit.map(Some).map_err(to_proto::refusal),
            false => Err(to_proto::outdated()),
        }
    }
}
