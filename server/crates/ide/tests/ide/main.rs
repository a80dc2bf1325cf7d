//! The features, on tiny texts and on seeded random ones.

mod assists;
mod diagnostics;
mod fix;
mod harness;
mod hover;
mod pitfalls;
mod properties;
mod settings;
