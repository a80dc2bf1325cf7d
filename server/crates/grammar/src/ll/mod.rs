//! Why a grammar is not LL(1).
//!
//! A *decision* is a choice, or a repetition whose count varies. The grammar is LL(1) when at each decision the
//! branches have disjoint FIRST+ sets. `overlap.rs` measures that, and `causes.rs` sorts the overlaps by cause.

mod causes;
mod overlap;

pub use causes::{CommonPrefix, Conflicts, nullable_repetitions};
pub use overlap::{Branch, Overlap, Predictor};
