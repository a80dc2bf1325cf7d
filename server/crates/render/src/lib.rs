//! Tables, trees, pictures, diagnostics and the report, as text, SVG and HTML.
//!
//! Text from a grammar stays text in every format. This crate is internal to `bnf-ls` and has no stable interface. It
//! knows nothing of LSP or files.

mod anchors;
mod pictures;
pub mod report;
mod source_file;
pub mod style;
pub mod table;
pub mod text;
pub mod view;

pub use source_file::{Position, PositionCursor, SourceFile};
