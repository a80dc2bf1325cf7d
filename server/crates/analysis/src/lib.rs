//! What is true of one grammar: its settings, its start, its sets, its automata, and how it parses an input.
//!
//! Everything starts from an [`Analysis`]. This crate is internal to `bnf-ls` and has no stable interface. It knows
//! nothing of editors or HTML.

mod ambiguities;
mod analysis;
mod automata;
pub mod classes;
mod derived;
pub mod directives;
pub mod entries;
mod error;
pub mod lexemes;
pub mod lexer;
mod lookahead;
mod named_enum;
mod near_miss;
mod overlap_removal;
pub mod parsing;
mod rewrite_directives;
mod rewriting;
pub mod sentences;
pub mod sets;
mod settings;
pub mod show;
pub mod start;
pub mod tables;
pub mod text;
pub mod token_list;
pub mod usage;

pub use analysis::Analysis;
pub use automata::TableError;
pub use classes::{ParserClass, Verdict};
pub use derived::Derived;
pub use error::LimitError;
pub use lookahead::MAX_LOOKAHEAD;
pub use overlap_removal::{Allows, STEPS_PER_OVERLAP};
pub use rewriting::RewriteError;
pub use settings::{Code, Config, Keywords, SettingError, Settings, Severity, Target};
