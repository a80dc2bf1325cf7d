//! Words for why a set holds a token, how the sets come about, and what an overlap looks like in an input.

mod bracketing;
mod conflict;
mod drawing;
mod overlap;
mod reasons;
mod steps;

pub(crate) use self::conflict::explain_conflicts;
pub(crate) use bracketing::bracketings;
pub(crate) use drawing::drawings;
pub(crate) use overlap::explain_overlaps;
pub(crate) use reasons::why;
pub use reasons::{Membership, Why};
pub(crate) use steps::steps;
pub use steps::{Step, StepRow, Steps};
