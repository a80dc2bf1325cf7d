//! Runs the real binary as a command.

mod check;
mod corpus;
mod files;
mod fix;
mod harness;
mod sets;
mod textbook;
mod usage;
