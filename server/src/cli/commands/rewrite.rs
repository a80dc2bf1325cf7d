//! `bnf-ls rewrite`: the grammar after one kind of rewrite.

use std::path::PathBuf;

use bnf_ls_ide::{FileAnalysis, Fixed, NamedRewrite, RewriteRequest, Rewrites};
use bnf_ls_syntax::Source;
use clap::{Args, ValueEnum};

use crate::cli::rewriting::{RewriteFlags, account};
use crate::cli::{Format, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Rewrite {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// The rewrite to run
    #[arg(value_enum)]
    name: Name,
    /// Rewrite only this rule, and those that must change with it
    #[arg(long, value_name = "RULE")]
    rule: Option<String>,
    #[command(flatten)]
    flags: RewriteFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    /// Remove left recursion, direct or not
    LeftRecursion,
    /// Write each prefix that alternatives share once
    LeftFactor,
    /// Turn an ambiguous expression rule into one rule for each level of precedence
    Cascade,
    /// Replace groups, options and loops with rules
    ToBnf,
    /// Turn a rule that starts or ends with itself into a loop
    ToLoops,
    /// Remove ε-rules
    RemoveEmpty,
    /// Remove unit rules, such as A → B
    RemoveUnit,
    /// Remove unproductive rules, then unreachable ones
    RemoveUseless,
    /// Convert to Chomsky normal form
    Cnf,
}

impl From<Name> for NamedRewrite {
    fn from(name: Name) -> Self {
        match name {
            Name::LeftRecursion => Self::LeftRecursion,
            Name::LeftFactor => Self::LeftFactor,
            Name::Cascade => Self::Cascade,
            Name::ToBnf => Self::ToBnf,
            Name::ToLoops => Self::ToLoops,
            Name::RemoveEmpty => Self::RemoveEmpty,
            Name::RemoveUnit => Self::RemoveUnit,
            Name::RemoveUseless => Self::RemoveUseless,
            Name::Cnf => Self::Cnf,
        }
    }
}

impl Rewrite {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let input = self.flags.open(&self.file)?;
        let rewrite = self.name.into();
        let request = RewriteRequest { rewrite, rule: self.rule.as_deref(), shows_stages: self.flags.steps };
        let Rewrites { steps, refusals, notes } =
            bnf_ls_ide::rewrite(&input.analysis, &input.config, request)
                .map_err(|error| Failure::new(&input.name, error))?;
        let text = steps.last().map_or(input.file.text(), |step| &step.text).to_owned();
        // Text leaves out what remains: one rewrite does not aim at the target, so its warnings would be noise.
        let remaining = match self.flags.format {
            Format::Json => FileAnalysis::new(&Source::new(&text), &input.config).diagnostics().to_vec(),
            Format::Text => Vec::new(),
        };
        let is_refused = steps.is_empty() && !refusals.is_empty();
        let applied = steps.iter().flat_map(|step| step.applied.clone()).collect();
        let fixed = Fixed { text, applied, steps, remaining, refusals };
        self.flags.deliver(&self.file, &input, &fixed, |_| account("done", &fixed))?;
        notes.iter().for_each(|note| terminal::note(&input.name, note));
        if matches!(self.flags.format, Format::Text) {
            input.warn_if_misread("results");
        }
        Ok(if is_refused { Status::Findings } else { Status::Success })
    }
}
