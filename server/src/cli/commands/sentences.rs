//! `bnf-ls sentences`: the shortest sentences of a grammar, or random ones.

use std::path::PathBuf;

use bnf_ls_analysis::sentences::MAX_SENTENCE_TOKENS;
use bnf_ls_analysis::text::sanitize;
use clap::{Args, value_parser};
use serde_json::json;

use crate::cli::{Format, GrammarFlags, Input, Progress, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Sentences {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// How many to print
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// Draw them at random, instead of shortest first
    #[arg(long)]
    random: bool,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0, requires = "random")]
    seed: u64,
    /// How many tokens a random sentence may have beyond the shortest
    #[arg(long, value_name = "N", default_value_t = 30, requires = "random", value_parser = value_parser!(u32).range(..=i64::from(MAX_SENTENCE_TOKENS)))]
    extra: u32,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the sentences
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

impl Sentences {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = Input::open(&self.file, &self.grammar)?;
        let found = Progress::during("Finding sentences", 1, |_| {
            if self.random {
                input.analysis.random_sentences(self.count as usize, self.seed, self.extra)
            } else {
                input.analysis.shortest_sentences(self.count as usize)
            }
        })
        .map_err(|message| input.too_large(message))?;
        let mut sentences = found.sentences.iter();
        match self.format {
            Format::Json => terminal::print_json(&json!({
                "sentences": Vec::from_iter(sentences.map(|it| json!({"text": it.text, "tokens": it.tokens}))),
                "complete": found.is_complete,
            }))?,
            Format::Text => {
                terminal::print_styled(|out| {
                    sentences.try_for_each(|it| writeln!(out, "{}", sanitize(&it.text)))
                })?;
            }
        }
        found.notes.iter().for_each(|note| terminal::note(&input.name, note));
        input.warn_if_misread("sentences");
        Ok(Status::Success)
    }
}
