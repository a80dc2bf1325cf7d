//! Runs the grammar on real text.

mod bracketing;
mod derivation;
mod drawing;
mod parsed;
mod run;
mod trace;
mod tree;

pub use bracketing::bracketings;
pub use derivation::Side;
pub use drawing::{drawings, of_derivation};
pub use parsed::{ParseOptions, Parsed, Rejection, advice, doubt, parse, rejection};
pub use run::{Outcome, run};
pub use trace::{Trace, TraceStep};
pub use tree::{DerivationStep, ParseNode, ParseNodeKind, ParseTree};
