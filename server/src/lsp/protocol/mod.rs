//! How the protocol names things: capabilities, positions, URIs and languages. Nothing here has state.

mod capabilities;
pub mod language;
mod positions;
pub mod uri;

pub use self::capabilities::Capabilities;
pub use self::positions::{Encoding, Positions};
