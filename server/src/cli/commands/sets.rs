//! `bnf-ls sets`: nullable, FIRST, FOLLOW and FIRST+.

use std::path::PathBuf;

use bnf_ls_ide::{AlternativeSets, Assumption, GrammarSets, RuleSets};
use clap::Args;
use serde::Serialize;

use crate::cli::failure::Failure;
use crate::cli::flags::{Format, GrammarFlags};
use crate::cli::input::Input;
use crate::cli::render::snippet::snippets;
use crate::cli::{Status, render, terminal};

#[derive(Args)]
pub struct Sets {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the sets
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Serialize)]
struct JsonSets<'s> {
    notation: &'s str,
    start: &'s str,
    target: &'s str,
    assumptions: &'s [String],
    rules: Vec<JsonRule<'s>>,
}

#[derive(Serialize)]
struct JsonRule<'s> {
    name: &'s str,
    nullable: bool,
    left_recursive: bool,
    first: &'s [String],
    follow: &'s [String],
    alternatives: Vec<JsonAlternative<'s>>,
}

#[derive(Serialize)]
struct JsonAlternative<'s> {
    symbols: &'s [String],
    first_plus: &'s [String],
    overlap: &'s [String],
}

impl Sets {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = Input::open(&self.file, &self.grammar)?;
        let sets = input.analysis.sets().ok_or_else(|| Failure::new(&input.name, "this is no grammar"))?;
        let doubts = sets.assumptions.iter().map(|assumption| describe(&input, assumption));
        let assumptions: Vec<String> = input.encoding_notice().into_iter().chain(doubts).collect();
        match self.format {
            Format::Text => terminal::print_styled(|out| render::sets::write(out, &sets, &assumptions))?,
            Format::Json => terminal::print_json(&JsonSets::new(&sets, &assumptions))?,
        }
        // Last, where it does not scroll away.
        let misreadings = input.analysis.reading_diagnostics();
        if !misreadings.is_empty() {
            terminal::tell(&format!("\n{}", snippets(input.document(), &misreadings)));
            terminal::note(
                &input.name,
                "until this is mended, the sets may not be those of the grammar you mean",
            );
        }
        Ok(Status::Success)
    }
}

fn describe(input: &Input, assumption: &Assumption) -> String {
    let line = input.document().position(assumption.span.start).line;
    let settings =
        Vec::from_iter(assumption.otherwise.iter().map(|(_, setting)| format!("`bnf-ls: {setting}`")));
    match settings.is_empty() {
        true => format!("{} (from line {line})", assumption.statement),
        false => format!("{} (line {line}; if not, say {})", assumption.statement, settings.join(" or ")),
    }
}

impl<'s> JsonSets<'s> {
    fn new(sets: &'s GrammarSets, assumptions: &'s [String]) -> Self {
        let alternative = |alternative: &'s AlternativeSets| JsonAlternative {
            symbols: &alternative.symbols,
            first_plus: &alternative.first_plus,
            overlap: &alternative.overlapping,
        };
        let rule = |rule: &'s RuleSets| JsonRule {
            name: &rule.name,
            nullable: rule.nullable,
            left_recursive: rule.left_recursive,
            first: &rule.first,
            follow: &rule.follow,
            alternatives: rule.alternatives.iter().map(alternative).collect(),
        };
        let rules = sets.rules.iter().map(rule).collect();
        Self {
            notation: sets.notation.name(),
            start: &sets.start,
            target: sets.target.name(),
            assumptions,
            rules,
        }
    }
}
