//! `bnf-ls generate`: a recursive-descent parser for the grammar.

use std::path::PathBuf;

use bnf_ls_analysis::{Analysis, Target};
use bnf_ls_codegen::{Generated, Refusal};
use bnf_ls_render::text::snippet::{Detail, snippets};
use bnf_ls_syntax::TokenSetting;
use clap::builder::styling::Style;
use clap::{Args, ValueEnum};

use crate::cli::{GrammarFlags, Input, Status, terminal};
use crate::files::Failure;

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
        // Other targets keep quiet about some of the findings that stand in the way.
        let input = Input::open(&self.file, &self.grammar.with_target(Target::Ll1))?;
        let generate = match self.language {
            Language::Python => bnf_ls_codegen::python_parser,
        };
        let generated = generate(&input.analysis)
            .or_else(|refusal| without_tokens(&input, generate, &refusal).ok_or(refusal));
        match generated {
            Ok(parser) => {
                terminal::print_verbatim(&parser.code, |_| Style::new())?;
                parser.notes.iter().for_each(|note| terminal::note(&input.name, note));
                input.warn_if_misread("parser's sentences");
                Ok(Status::Success)
            }
            Err(refusal) => {
                let causes =
                    Vec::from_iter(refusal.causes.iter().flat_map(|&code| input.file.findings_of(code)));
                terminal::print_to_stderr(&snippets(input.source_file(), &causes, Detail::Brief));
                terminal::print_failure(&Failure::new(&input.name, &refusal));
                if let Some(help) = refusal.help {
                    terminal::note(&input.name, help);
                }
                Ok(Status::Findings)
            }
        }
    }
}

/// Generates from the rules as syntax, if tokens that no setting asks for stand in the way.
fn without_tokens(
    input: &Input,
    generate: fn(&Analysis) -> Result<Generated, Refusal>,
    refusal: &Refusal,
) -> Option<Generated> {
    let is_asked_for =
        input.analysis.reading.lexicon.is_native || input.analysis.settings.dialect.tokens.is_some();
    if is_asked_for {
        return None;
    }
    let mut config = input.config.clone();
    config.flags.dialect.tokens = Some(TokenSetting::None);
    let mut parser = generate(&Analysis::of_source(&input.source, &config).ok()?).ok()?;
    let reason = &refusal.message;
    parser.notes.push(format!(
        "the parser reads every rule as syntax, as with `--tokens none`, since with tokens {reason}"
    ));
    Some(parser)
}
