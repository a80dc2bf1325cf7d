//! Drives the real binary over standard input and output, as an editor does.

// The lint's allowance for tests does not reach their helpers.
#![allow(clippy::unwrap_used)]

mod actions;
mod diagnostics;
mod features;
mod formatting;
mod harness;
mod hover;
mod imports;
mod lifecycle;
mod reading;
mod report;
mod robustness;
mod settings;
mod status;
mod sync;
mod view;
