//! Document and range formatting. The editor's tab settings are not used: a file's own majority decides.

use std::sync::Arc;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::positions::Encoding;
use super::snapshot::Snapshot;
use super::to_proto;

pub async fn edits(
    snapshot: &Arc<Snapshot>,
    range: Option<lsp::Range>,
    encoding: Encoding,
) -> Result<Vec<lsp::TextEdit>> {
    let edits = snapshot.ask(move |snapshot, analysis, is_abandoned| {
        let positions = snapshot.positions(encoding);
        let edits = analysis.format(range.map(|range| positions.span(range)), is_abandoned).edits;
        to_proto::text_edits(positions, edits)
    });
    Ok(edits.await?)
}
