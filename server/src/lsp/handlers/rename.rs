//! Renaming. A refusal is an error, which editors show.

use bnf_ls_ide::RenameError;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::{Session, linked_files, to_proto};
use crate::lsp::protocol::Capabilities;

pub fn capability(capabilities: Capabilities) -> lsp::OneOf<bool, lsp::RenameOptions> {
    let options =
        lsp::RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    if capabilities.prepares_rename { lsp::OneOf::Right(options) } else { lsp::OneOf::Left(true) }
}

impl Session {
    pub async fn name_to_rename(
        &self,
        at: lsp::TextDocumentPositionParams,
    ) -> Result<Option<lsp::PrepareRenameResponse>> {
        let encoding = self.client.capabilities().encoding;
        let answer = linked_files::ask(&self.documents, &at.text_document.uri, move |files, folder| {
            let positions = files[0].snapshot.positions(encoding);
            let (span, name) = folder.prepare_rename(positions.offset(at.position))?;
            let (range, placeholder) = (positions.range(span), name.to_owned());
            Ok::<_, RenameError>(lsp::PrepareRenameResponse::RangeWithPlaceholder { range, placeholder })
        });
        answer.await?.map(|(answer, _)| answer.map_err(to_proto::refusal)).transpose()
    }

    pub async fn rename_edit(&self, params: lsp::RenameParams) -> Result<Option<lsp::WorkspaceEdit>> {
        let (at, capabilities) = (params.text_document_position, self.client.capabilities());
        let answer = linked_files::ask(&self.documents, &at.text_document.uri, move |files, folder| {
            let offset = files[0].snapshot.positions(capabilities.encoding).offset(at.position);
            let changes = folder.rename(offset, &params.new_name)?.into_iter();
            let changes = changes.map(|(file, edits)| (&*files[file].snapshot, files[file].is_open, edits));
            Ok::<_, RenameError>(to_proto::edit_of_files(changes, capabilities))
        });
        let Some((edit, files)) = answer.await? else { return Ok(None) };
        let is_current = |file: &linked_files::File| {
            if file.is_open {
                self.documents.is_current(&file.snapshot)
            } else {
                self.documents.snapshot(&file.snapshot.uri).is_none()
            }
        };
        if files.iter().all(is_current) {
            edit.map(Some).map_err(to_proto::refusal)
        } else {
            Err(to_proto::outdated())
        }
    }
}
