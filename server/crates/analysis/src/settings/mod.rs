//! What a user can say about a file, from whichever source: a flag, a settings file or the editor.

mod code;
mod target;

use std::collections::BTreeMap;

use bnf_ls_syntax::{DialectOptions, InvalidOption, Options, Siblings};

pub use self::code::{Code, Severity};
pub use self::target::Target;
use crate::text::quote;

crate::named_enum! {
    /// How an input may write the literals and bare words of syntax rules.
    Keywords {
        Exact = "exact",
        AnyCase = "any-case",
    }
}

/// A key or a value that no setting takes.
#[derive(Debug, thiserror::Error)]
pub enum SettingError {
    #[error("{} is not a {kind}; use one of: {}", quote(.given), .valid.join(", "))]
    Unknown { kind: &'static str, given: String, valid: Vec<&'static str> },
    #[error("`start` takes the name of a rule")]
    EmptyStart,
    #[error(transparent)]
    Dialect(InvalidOption),
}

/// All that an analysis needs from outside the grammar's text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Config {
    /// The settings that override the file's directives.
    pub flags: Settings,
    /// The settings that the file's directives override.
    pub defaults: Settings,
    /// The file name's extension, without the dot.
    pub extension: Option<String>,
    /// Finds the files that the grammar imports.
    pub siblings: Siblings,
    /// How many findings of one code get a diagnostic each, or `None` for all. One more diagnostic sums up the rest.
    pub max_per_code: Option<usize>,
    /// Whether a rewrite spells `ε` in ASCII, because the file's encoding lacks it.
    pub writes_ascii: bool,
}

/// The settings from one source. `None` leaves a setting to a weaker source, and in the end to detection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub dialect: DialectOptions,
    pub target: Option<Target>,
    pub start: Option<String>,
    pub keywords: Option<Keywords>,
    /// The severities that differ from the default. `None` turns a code off.
    pub severity: BTreeMap<Code, Option<Severity>>,
}

impl Config {
    /// A [`Self::max_per_code`] that keeps an editor quick.
    pub const MAX_PER_CODE_IN_EDITOR: usize = 500;

    pub fn reading_options(&self) -> Options {
        Options {
            forced: self.flags.dialect.clone(),
            defaults: self.defaults.dialect.clone(),
            extension: self.extension.clone(),
            siblings: self.siblings.clone(),
            writes_ascii: self.writes_ascii,
        }
    }
}

impl Settings {
    /// Sets `target`, `start`, `keywords`, `severity.CODE` or one of [`DialectOptions::keys`]. Fails on an unknown key or value.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), SettingError> {
        match (key, key.strip_prefix("severity.")) {
            (_, Some(code)) => return self.set_severity(code, value),
            ("target", _) => {
                let names = Target::ALL.iter().map(|target| target.name());
                self.target = Some(Target::from_name(value).ok_or_else(|| unknown("target", value, names))?);
            }
            ("keywords", _) => {
                let names = Keywords::ALL.iter().map(|case| case.name());
                self.keywords = Some(
                    Keywords::from_name(value).ok_or_else(|| unknown("value of `keywords`", value, names))?,
                );
            }
            ("start", _) if value.is_empty() => return Err(SettingError::EmptyStart),
            ("start", _) => self.start = Some(value.to_owned()),
            _ if DialectOptions::keys().any(|known| known == key) => {
                return self.dialect.set(key, value).map_err(SettingError::Dialect);
            }
            _ => {
                let keys = DialectOptions::keys().chain(["target", "start", "keywords", "severity.CODE"]);
                return Err(unknown("setting", key, keys));
            }
        }
        Ok(())
    }

    pub fn has_key(key: &str) -> bool {
        DialectOptions::keys().any(|known| known == key)
            || matches!(key, "target" | "start" | "keywords")
            || key.starts_with("severity.")
    }

    /// Returns these settings, with `weaker` for those that they leave open.
    pub fn or(&self, weaker: &Self) -> Self {
        let severity = weaker.severity.iter().chain(&self.severity);
        Self {
            dialect: self.dialect.or(&weaker.dialect),
            target: self.target.or(weaker.target),
            start: self.start.clone().or_else(|| weaker.start.clone()),
            keywords: self.keywords.or(weaker.keywords),
            severity: severity.map(|(&code, &severity)| (code, severity)).collect(),
        }
    }

    fn set_severity(&mut self, code: &str, value: &str) -> Result<(), SettingError> {
        let code = code_named(code)?;
        let severity = Severity::from_name(value);
        if severity.is_none() && !value.eq_ignore_ascii_case("off") {
            let names = Severity::ALL.iter().map(|severity| severity.name());
            return Err(unknown("severity", value, names.chain(["off"])));
        }
        self.severity.insert(code, severity);
        Ok(())
    }
}

pub(crate) fn code_named(name: &str) -> Result<Code, SettingError> {
    let codes = Code::ALL.iter().map(|code| code.name());
    Code::from_name(name).ok_or_else(|| unknown("diagnostic code", name, codes))
}

fn unknown(kind: &'static str, given: &str, valid: impl Iterator<Item = &'static str>) -> SettingError {
    SettingError::Unknown { kind, given: given.to_owned(), valid: valid.collect() }
}
