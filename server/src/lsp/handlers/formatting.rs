//! Document and range formatting. The editor's tab settings are not used: the file's prevailing indentation decides.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::{Session, to_proto};

impl Session {
    pub async fn format(
        &self,
        uri: &lsp::Url,
        range: Option<lsp::Range>,
    ) -> Result<Option<Vec<lsp::TextEdit>>> {
        let Some(snapshot) = self.documents.snapshot(uri) else { return Ok(None) };
        let encoding = self.client.capabilities().encoding;
        let edits = snapshot.ask(move |snapshot, analysis, is_abandoned| {
            let positions = snapshot.positions(encoding);
            let edits = analysis.format(range.map(|range| positions.span(range)), is_abandoned).edits;
            to_proto::text_edits(positions, edits)
        });
        self.unless_outdated(&snapshot, Some(edits.await?))
    }
}
