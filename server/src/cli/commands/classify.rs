//! `bnf-ls classify`: the classes of parser that a grammar is fit for, and whether it is ambiguous.

use std::io::{self, Write};
use std::path::PathBuf;

use bnf_ls_analysis::classes::{self, ambiguity};
use bnf_ls_analysis::text::sanitize;
use bnf_ls_analysis::{MAX_LOOKAHEAD, ParserClass, Verdict};
use bnf_ls_render::style::STRONG;
use clap::Args;
use serde_json::{Map, Value, json};

use crate::cli::{Format, GrammarFlags, Input, Progress, Status, one_of, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Classify {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// Test only these classes, and do not search for ambiguity
    #[arg(long, value_name = "CLASS", value_delimiter = ',', ignore_case = true, value_parser = one_of(ParserClass::ALL, ParserClass::name, ParserClass::from_name))]
    only: Vec<ParserClass>,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print the verdicts
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

impl Classify {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = Input::open(&self.file, &self.grammar)?;
        let stop = || false;
        let classes =
            ParserClass::ALL.iter().filter(|class| self.only.is_empty() || self.only.contains(class));
        let verdicts: Vec<Verdict> =
            Progress::during("Building the automata", classes.clone().count(), |progress| {
                let verdict = |&class| {
                    let verdict = classes::verdict(&input.analysis, class, &stop);
                    progress.finish_part();
                    verdict
                };
                classes.map(verdict).collect()
            });
        let lookahead = self.only.is_empty().then(|| classes::lookahead_verdict(&input.analysis, &stop));
        let k = lookahead.as_ref().and_then(|verdict| verdict.k);
        let sentence = (self.only.is_empty() && classes::proof_of_unambiguity(&verdicts, k).is_none())
            .then(|| {
                Progress::during("Searching for ambiguity", 1, |_| {
                    classes::ambiguous_sentence(&input.analysis, &stop)
                })
            })
            .flatten();
        let (is_ambiguous, reason) = ambiguity(sentence.as_deref(), &verdicts, k);
        match self.format {
            Format::Json => {
                let mut json: Map<String, Value> = verdicts
                    .iter()
                    .map(|verdict| (verdict.class.name().to_owned(), verdict_json(verdict)))
                    .collect();
                if let Some(lookahead) = &lookahead {
                    let is_unambiguous = is_ambiguous.map(|is| !is);
                    json.extend([
                        (
                            "llk".to_owned(),
                            json!({"k": k, "member": lookahead.member, "bound": MAX_LOOKAHEAD}),
                        ),
                        ("ambiguous_sentence".to_owned(), json!(sentence)),
                        ("unambiguous".to_owned(), json!(is_unambiguous)),
                    ]);
                }
                terminal::print_json(&json)?;
            }
            Format::Text if !input.analysis.has_parser_rules() => {
                terminal::print_styled(|out| writeln!(out, "No verdicts: {}.", verdicts[0].reason))?;
            }
            Format::Text => terminal::print_styled(|out| {
                for verdict in &verdicts {
                    write_line(out, verdict.class.title(), verdict.member, &verdict.reason)?;
                    if let Some(lookahead) = lookahead.as_ref().filter(|_| verdict.class == ParserClass::Ll1)
                    {
                        write_line(out, "LL(k)", lookahead.member, &lookahead.reason)?;
                    }
                }
                if self.only.is_empty() {
                    write_line(out, "ambiguous", is_ambiguous, &reason)?;
                }
                Ok(())
            })?,
        }
        input.warn_if_misread("classes");
        Ok(Status::Success)
    }
}

fn write_line(out: &mut dyn Write, title: &str, answer: Option<bool>, reason: &str) -> io::Result<()> {
    let answer = answer.map_or("unknown", |is| if is { "yes" } else { "no" });
    writeln!(out, "{STRONG}{title:9}{STRONG:#}  {}", format!("{answer:7}  {}", sanitize(reason)).trim_end())
}

fn verdict_json(verdict: &Verdict) -> Value {
    let counts = verdict.counts;
    match verdict.class {
        ParserClass::Ll1 => json!({"member": verdict.member}),
        _ => json!({
            "member": verdict.member,
            "states": counts.map(|counts| counts.states),
            "shift_reduce": counts.map(|counts| counts.shift_reduce),
            "reduce_reduce": counts.map(|counts| counts.reduce_reduce),
            "productions": counts.map(|counts| counts.productions),
            "uses_precedence": counts.map(|counts| counts.uses_precedence),
        }),
    }
}
