//! `bnf-ls generate`: a recursive-descent parser for the grammar.

use std::path::PathBuf;

use clap::builder::styling::Style;
use clap::{Args, ValueEnum};

use crate::cli::failure::Failure;
use crate::cli::flags::GrammarFlags;
use crate::cli::input::Input;
use crate::cli::render::snippet::{Detail, snippets};
use crate::cli::{Status, terminal};

#[derive(Args)]
pub struct Generate {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// The language of the parser
    #[arg(long, value_enum, ignore_case = true)]
    language: Language,
    #[command(flatten)]
    grammar: GrammarFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    Python,
}

impl Generate {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = Input::open(&self.file, &self.grammar)?;
        let generated = match self.language {
            Language::Python => input.analysis.python_parser(),
        };
        match generated {
            Ok(parser) => {
                terminal::print_verbatim(&parser.code, |_| Style::new())?;
                parser.notes.iter().for_each(|note| terminal::note(&input.name, note));
                input.tell_misreadings("parser's sentences");
                Ok(Status::Success)
            }
            Err(refusal) => {
                if !refusal.causes.is_empty() {
                    terminal::tell(&snippets(input.document(), &refusal.causes, Detail::Brief));
                }
                Failure::new(&input.name, format!("no parser is generated: {}", refusal.message)).tell();
                refusal.help.iter().for_each(|help| terminal::note(&input.name, help));
                Ok(Status::Findings)
            }
        }
    }
}
