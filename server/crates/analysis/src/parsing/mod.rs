//! Parses inputs with the grammar, and turns the results into trees, derivations and traces.

mod bracketing;
mod build;
mod condense;
mod derivation;
mod drawing;
mod found;
mod parsed;
mod run;
mod trace;
mod tree;

pub use bracketing::bracketings;
pub use derivation::Side;
pub use drawing::{drawings, of_derivation};
pub use parsed::{ParseOptions, Parsed, Rejection, lexer_advice, parse, rejection, unchecked_condition};
pub use run::{Accepted, Outcome, accepts, run};
pub use trace::{Trace, TraceStep};
pub use tree::{DerivationStep, ParseNode, ParseNodeKind, ParseTree};
