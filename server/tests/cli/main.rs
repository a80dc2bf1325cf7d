//! Runs the real binary as a command.

mod antlr;
mod check;
mod ci;
mod classify;
mod corpus;
mod files;
mod fix;
mod fmt;
mod generate;
mod harness;
mod messages;
mod parse;
mod project;
mod report;
mod rewrite;
mod sentences;
mod sets;
mod shapes;
mod table;
mod textbook;
mod token_sentences;
mod tokens;
mod trace;
mod usage;
