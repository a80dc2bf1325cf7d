//! The commands. Each has a file with its arguments, its work and its JSON.

mod check;
mod classify;
mod compare;
mod completions;
mod detect;
mod explain;
mod fix;
mod fmt;
mod generate;
mod parse;
mod report;
mod rewrite;
mod sentences;
mod sets;
mod table;
mod tokens;

use clap::Subcommand;

use super::Status;
use crate::files::Failure;

#[derive(Subcommand)]
pub enum Command {
    /// Report what is wrong with grammars
    Check(check::Check),
    /// Print the page of a diagnostic code, with examples
    Explain(explain::Explain),
    /// Print nullable, FIRST, FOLLOW and FIRST+
    Sets(sets::Sets),
    /// Remove left recursion and factor common prefixes
    Fix(fix::Fix),
    /// Print the result of one rewrite, such as left factoring or Chomsky normal form
    Rewrite(rewrite::Rewrite),
    /// Line up the alternatives of grammars, and tidy their spacing
    Fmt(fmt::Fmt),
    /// Say which classes of parser a grammar is fit for, and whether it is ambiguous
    Classify(classify::Classify),
    /// Print a parse table or an automaton
    Table(table::Table),
    /// Parse an input with a grammar, and print its tree or where it goes wrong
    Parse(parse::Parse),
    /// List the tokens of an input, with their types and positions
    Tokens(tokens::Tokens),
    /// Print a recursive-descent parser
    Generate(generate::Generate),
    /// Print the shortest sentences of a grammar, or random ones
    Sentences(sentences::Sentences),
    /// Find a shortest sentence that only one of two grammars accepts
    Compare(compare::Compare),
    /// Write one self-contained HTML page with diagrams, problems, sets and tables
    Report(report::Report),
    /// Print the notation of a text if it plainly is a grammar
    Detect(detect::Detect),
    /// Print the completion script for a shell
    Completions(completions::Completions),
}

impl Command {
    pub(super) fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Check(check) => check.run(),
            Self::Explain(explain) => explain.run(),
            Self::Sets(sets) => sets.run(),
            Self::Fix(fix) => fix.run(),
            Self::Rewrite(rewrite) => rewrite.run(),
            Self::Fmt(fmt) => fmt.run(),
            Self::Classify(classify) => classify.run(),
            Self::Table(table) => table.run(),
            Self::Parse(parse) => parse.run(),
            Self::Tokens(tokens) => tokens.run(),
            Self::Generate(generate) => generate.run(),
            Self::Sentences(sentences) => sentences.run(),
            Self::Compare(compare) => compare.run(),
            Self::Report(report) => report.run(),
            Self::Detect(detect) => detect.run(),
            Self::Completions(completions) => completions.run(),
        }
    }
}
