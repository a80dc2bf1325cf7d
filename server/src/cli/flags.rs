//! The flags that several commands share.

use std::path::Path;

use bnf_ls_analysis::{Config, Target};
use bnf_ls_syntax::{Notation, TokenSetting};
use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct GrammarFlags {
    /// Read the grammar in this notation [default: detected]
    #[arg(long, ignore_case = true, value_parser = one_of(Notation::ALL, Notation::name, Notation::from_name))]
    notation: Option<Notation>,
    /// The kind of parser that the grammar is meant for [default: by notation]
    #[arg(long, ignore_case = true, value_parser = one_of(Target::ALL, Target::name, Target::from_name))]
    target: Option<Target>,
    /// The start rule [default: the declared or the first one]
    #[arg(long, value_name = "RULE", value_parser = NonEmptyStringValueParser::new())]
    start: Option<String>,
    /// Which rules are tokens: auto, none, characters, or names with commas between [default: auto]
    #[arg(long, value_name = "WHICH", value_parser = |value: &str| TokenSetting::parse(value).ok_or("it names no rule"))]
    tokens: Option<TokenSetting>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl GrammarFlags {
    pub fn with_target(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }

    pub fn config(&self, path: &Path) -> Config {
        let extension = path.extension().map(|extension| extension.to_string_lossy().into_owned());
        let mut config = Config { extension, ..Config::default() };
        config.flags.dialect.notation = self.notation;
        config.flags.dialect.tokens.clone_from(&self.tokens);
        config.flags.target = self.target;
        config.flags.start.clone_from(&self.start);
        config
    }
}

/// Makes the parser of a flag that takes one of `all` by name.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    all: &[T],
    name: fn(T) -> &'static str,
    from_name: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |given| from_name(&given).ok_or("no such value"))
}
