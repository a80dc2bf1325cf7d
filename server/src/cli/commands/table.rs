//! `bnf-ls table`: a parse table, or an automaton.

use std::path::PathBuf;

use bnf_ls_analysis::{ParserClass, tables};
use bnf_ls_render::table::{csv, dot, latex, markdown, text};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};

use crate::cli::output::table_json::JsonTable;
use crate::cli::{GrammarFlags, Input, Progress, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Table {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// The class of parser, or `nfa` for the automaton of single LR(0) items
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(ParserClass::ALL.iter().map(|class| class.name()).chain(["nfa"])))]
    kind: String,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print it [default: text, and dot for `nfa`]
    #[arg(long, value_enum)]
    format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Latex,
    /// The automaton, for Graphviz
    Dot,
}

impl Table {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let class = ParserClass::from_name(&self.kind);
        match (class, self.format) {
            (Some(ParserClass::Ll1), Some(Format::Dot)) => {
                return Err(Failure::new("--format dot", "LL(1) has no automaton; choose an LR class"));
            }
            (None, Some(format)) if format != Format::Dot => {
                return Err(Failure::new("--kind nfa", "this automaton has only the format `dot`"));
            }
            _ => {}
        }
        let input = Input::open(&self.file, &self.grammar)?;
        let failure = |message| input.too_large(message);
        match class {
            Some(class) => {
                let table = Progress::during("Building the table", 1, |_| {
                    tables::table(&input.analysis, class, &|| false)
                })
                .map_err(failure)?;
                match self.format.unwrap_or(Format::Text) {
                    Format::Text => terminal::print_styled(|out| text::write(out, &table))?,
                    Format::Json => terminal::print_json(&JsonTable::new(&table))?,
                    Format::Markdown => terminal::print_styled(|out| markdown::write(out, &table))?,
                    Format::Csv => terminal::print_styled(|out| csv::write(out, &table))?,
                    Format::Latex => terminal::print_styled(|out| latex::write(out, &table))?,
                    Format::Dot => terminal::print_styled(|out| dot::write(out, &table))?,
                }
            }
            None => {
                let automaton = tables::item_automaton(&input.analysis).map_err(failure)?;
                terminal::print_styled(|out| dot::write_items(out, &automaton))?;
            }
        }
        input.warn_if_misread("entries");
        Ok(Status::Success)
    }
}
