//! `bnf-ls sets`: nullable, FIRST, FOLLOW and FIRST+.

use std::path::PathBuf;

use bnf_ls_analysis::sets::{
    self, AlternativeSets, GrammarSets, Membership, RuleSets, Step, StepRow, Steps, Why,
};
use bnf_ls_render::text;
use clap::Args;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cli::{Format, GrammarFlags, Input, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Sets {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// Show FIRST and FOLLOW round by round, as a course works them out
    #[arg(long)]
    steps: bool,
    /// Show the chain of rules that puts TOKEN, `$` or `ε` in the sets of RULE
    #[arg(long, num_args = 2, value_names = ["RULE", "TOKEN"], allow_hyphen_values = true, conflicts_with = "steps")]
    why: Option<Vec<String>>,
    /// How to print the sets
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Serialize)]
struct JsonSets<'s> {
    notation: &'s str,
    start: &'s str,
    entries: &'s [String],
    target: &'s str,
    assumptions: &'s [String],
    rules: Vec<JsonRule<'s>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    why: Option<Value>,
}

#[derive(Serialize)]
struct JsonRule<'s> {
    name: &'s str,
    kind: &'static str,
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
        let sets = sets::sets(&input.analysis).map_err(|it| input.too_large(it))?;
        let of_grammar = text::sets::assumptions(input.source_file(), &sets);
        let assumptions: Vec<String> = input.encoding_notice().into_iter().chain(of_grammar).collect();
        let failure = |message| Failure::new(&input.name, message);
        let steps = self.steps.then(|| sets::steps(&input.analysis));
        let steps = steps.transpose().map_err(|it| input.too_large(it))?;
        let why =
            self.why.map(|why| sets::why(&input.analysis, &why[0], &why[1])).transpose().map_err(failure)?;
        match self.format {
            Format::Text => terminal::print_styled(|out| {
                text::sets::write_head(out, &sets, &assumptions)?;
                match (&steps, &why) {
                    (Some(steps), _) => {
                        writeln!(out).and_then(|()| text::explanations::write_steps(out, steps))
                    }
                    (_, Some(why)) => writeln!(out)
                        .and_then(|()| text::explanations::write_why(out, input.source_file(), why)),
                    _ => text::sets::write_rules(out, &sets),
                }
            })?,
            Format::Json => {
                let (steps, why) = (steps.as_ref().map(steps_json), why.map(|why| why_json(&input, &why)));
                terminal::print_json(&JsonSets { steps, why, ..JsonSets::new(&sets, &assumptions) })?;
            }
        }
        input.warn_if_misread("sets");
        Ok(Status::Success)
    }
}

fn steps_json(steps: &Steps) -> Value {
    let row = |row: &StepRow| json!({"name": row.name, "set": row.members, "nullable": row.nullable, "changed": row.has_changed});
    let table = |rounds: &[Step]| {
        Value::from_iter(rounds.iter().map(|round| Value::from_iter(round.iter().map(row))))
    };
    json!({"first": table(&steps.first), "follow": table(&steps.follow)})
}

fn why_json(input: &Input, why: &Why) -> Value {
    let membership = |membership: &Membership| {
        let chain = membership.reasons.iter().map(|(reason, production)| {
            let at = input.source_file().position(reason.span.start);
            json!({"message": reason.message, "production": production, "line": at.line, "column": at.column})
        });
        json!({"member": membership.holds, "chain": Value::from_iter(chain)})
    };
    json!({"first": membership(&why.first), "follow": membership(&why.follow)})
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
            kind: rule.role.name(),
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
            entries: &sets.entries,
            target: sets.target.name(),
            assumptions,
            rules,
            steps: None,
            why: None,
        }
    }
}
