//! `bnf-ls parse`: the tree of an input, or where it goes wrong.

use bnf_ls_analysis::ParserClass;
use bnf_ls_analysis::parsing::{self, ParseOptions, Side};
use bnf_ls_render::SourceFile;
use bnf_ls_render::text::parse::{write, write_trees};
use bnf_ls_render::text::trace;
use bnf_ls_syntax::Source;
use clap::Args;

use crate::cli::output::parse_json::JsonParse;
use crate::cli::output::trace_json::JsonTrace;
use crate::cli::{
    Format, GrammarAndText, GrammarFlags, Input, NamedText, Progress, Status, one_of, terminal,
};
use crate::files::Failure;

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    inputs: GrammarAndText,
    /// Leave chains of rules, punctuation and empty rules out of the tree
    #[arg(long)]
    condensed: bool,
    /// Print this derivation in place of the tree
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = one_of(Side::ALL, Side::name, Side::from_name))]
    derivation: Option<Side>,
    /// Print the steps of this table-driven parser in place of the tree
    #[arg(long, value_name = "CLASS", ignore_case = true, conflicts_with_all = ["derivation", "condensed"], value_parser = one_of(ParserClass::ALL, ParserClass::name, ParserClass::from_name))]
    trace: Option<ParserClass>,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

impl Parse {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let (grammar, NamedText { name, text }) = self.inputs.open(&self.grammar)?;
        let input = SourceFile { name: &name, text: &text, source: &Source::new(&text) };
        let is_accepted = match self.trace {
            Some(class) => self.print_trace(&grammar, input, class)?,
            None => self.print_parse(&grammar, input)?,
        };
        grammar.warn_if_misread("results");
        Ok(if is_accepted { Status::Success } else { Status::Findings })
    }

    fn print_trace(&self, grammar: &Input, input: SourceFile, class: ParserClass) -> Result<bool, Failure> {
        let trace = Progress::during("Parsing", 1, |_| grammar.analysis.trace(input.text, class))
            .map_err(|message| Failure::new(input.name, message))?;
        match self.format {
            Format::Json => terminal::print_json(&JsonTrace::new(&trace))?,
            Format::Text => terminal::print_styled(|out| trace::write(out, &trace))?,
        }
        Ok(trace.failure.is_none())
    }

    fn print_parse(&self, grammar: &Input, input: SourceFile) -> Result<bool, Failure> {
        let options = ParseOptions { condensed: self.condensed, derivation: self.derivation };
        let parsed = Progress::during("Parsing", 1, |_| {
            parsing::parse(&grammar.analysis, input.text, options, &|| false)
        })
        .map_err(|message| Failure::too_large(input.name, message))?;
        match self.format {
            Format::Json => terminal::print_json(&JsonParse::new(&parsed, input))?,
            Format::Text => {
                if parsed.rejection.is_some() {
                    terminal::print_styled(|out| write(out, &parsed, input))?;
                } else {
                    terminal::print_long(|out, has_styles| write_trees(out, &parsed.trees, has_styles))?;
                }
                parsed.notes.iter().for_each(|note| terminal::note(input.name, note));
            }
        }
        Ok(parsed.rejection.is_none())
    }
}
