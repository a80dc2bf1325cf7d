//! How the protocol names things: capabilities, positions, URIs and languages. Nothing here has state.

pub mod capabilities;
pub mod language;
pub mod positions;
pub mod uri;
