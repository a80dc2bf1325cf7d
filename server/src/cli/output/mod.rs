//! The formats that only the command line prints: JSON, SARIF, GitHub annotations and diffs.

pub mod diff;
pub mod github;
pub mod json;
pub mod parse_json;
pub mod sarif;
pub mod table_json;
pub mod trace_json;
