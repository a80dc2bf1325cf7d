//! `bnf-ls compare`: a shortest sentence that only one of two grammars accepts.

use std::path::PathBuf;

use bnf_ls_analysis::sentences::Compared;
use bnf_ls_analysis::text::{counted, sanitize};
use clap::{Args, value_parser};
use serde_json::json;

use crate::cli::{Format, GrammarFlags, Input, Progress, Status, terminal};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct Compare {
    /// A grammar file, or `-` for standard input
    a: PathBuf,
    /// Another, in any notation
    b: PathBuf,
    /// Search no sentence that is longer
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u16).range(..=1000))]
    max_length: u16,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

impl Compare {
    pub(super) fn run(self) -> Result<Status, Failure> {
        if files::is_standard_input(&self.a) && files::is_standard_input(&self.b) {
            return Err(Failure::new("-", "only one of the two grammars can come from standard input"));
        }
        let inputs = [Input::open(&self.a, &self.grammar)?, Input::open(&self.b, &self.grammar)?];
        let [a, b] = &inputs;
        let compared =
            Progress::during("Comparing", 1, |_| a.analysis.compare(&b.analysis, self.max_length.into()))
                .map_err(|message| Failure::new(format!("{} and {}", a.name, b.name), message))?;
        let difference = compared.difference.as_ref();
        match self.format {
            Format::Json => terminal::print_json(&json!({
                "sentence": difference.map(|it| &it.sentence.tokens),
                "text": difference.map(|it| &it.sentence.text),
                "accepted_by": difference.map(|it| &inputs[it.accepted_by].name),
                "searched_up_to": compared.searched_up_to,
            }))?,
            Format::Text => terminal::print_styled(|out| {
                writeln!(out, "{}", sanitize(&describe(&compared, [&a.name, &b.name])))
            })?,
        }
        for (input, notes) in inputs.iter().zip(&compared.notes) {
            notes.iter().for_each(|note| terminal::note(&input.name, note));
            input.warn_if_misread("sentences");
        }
        Ok(if difference.is_some() { Status::Findings } else { Status::Success })
    }
}

fn describe(compared: &Compared, names: [&str; 2]) -> String {
    let Some(difference) = &compared.difference else {
        let length = counted(compared.searched_up_to, compared.unit);
        let rest =
            if compared.has_longer { "longer ones were not searched" } else { "neither has a longer one" };
        return format!("no difference in sentences of up to {length}; {rest}");
    };
    let (accepts, rejects) = (names[difference.accepted_by], names[1 - difference.accepted_by]);
    match &*difference.sentence.text {
        "" => format!("{accepts} accepts the empty sentence, and {rejects} does not"),
        text if text.trim() != text => format!("{accepts} accepts, and {rejects} does not: {text:?}"),
        text => format!("{accepts} accepts, and {rejects} does not: {text}"),
    }
}
