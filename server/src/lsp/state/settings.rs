//! Reads the editor's settings from JSON.

use bnf_ls_analysis::Settings;
use serde_json::Value;
use tracing::Level;

use crate::log;

pub const SECTION: &str = "bnf-ls";

/// These share the section in VS Code, but are for the extension.
const CLIENT_KEYS: &[&str] = &["server", "trace"];

#[derive(Default)]
pub struct ClientSettings {
    pub analysis: Settings,
    pub inlay_hints: bool,
    pub log_level: Option<Level>,
    /// What is wrong with each setting that is ignored.
    pub problems: Vec<String>,
}

/// Reads our section of the settings. A faulty setting is left out, and listed among the problems.
pub fn read(section: &Value) -> ClientSettings {
    let mut read = ClientSettings::default();
    for (key, value) in entries(SECTION, section, &mut read.problems) {
        match key {
            "severity" => {
                for (code, severity) in entries(key, value, &mut read.problems) {
                    read.set(&format!("severity.{code}"), severity);
                }
            }
            "inlayHints" if value.is_boolean() || value.is_null() => read.inlay_hints = value == true,
            "inlayHints" => read.problems.push(format!("`{key}` takes `true` or `false`, not `{value}`")),
            "logLevel" => {
                read.log_level = value.as_str().and_then(log::level_named);
                if read.log_level.is_none() && !is_unset(value) {
                    let names = log::LEVELS.map(|(name, _)| name).join(", ");
                    read.problems.push(format!("`{key}` takes one of {names}, not `{value}`"));
                }
            }
            _ if CLIENT_KEYS.contains(&key) => {}
            _ => read.set(key, value),
        }
    }
    read
}

impl ClientSettings {
    fn set(&mut self, key: &str, value: &Value) {
        self.problems.extend(match value {
            _ if is_unset(value) => None,
            Value::String(value) => self.analysis.set(key, value).err().map(|error| error.to_string()),
            _ => Some(format!("`{key}` takes a string, not `{value}`")),
        });
    }
}

fn entries<'v>(name: &str, value: &'v Value, problems: &mut Vec<String>) -> Vec<(&'v str, &'v Value)> {
    if !value.is_object() && !is_unset(value) {
        problems.push(format!("`{name}` takes an object, not `{value}`"));
    }
    value.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value)).collect()
}

fn is_unset(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => text.is_empty() || text == "auto",
        // Lua has one empty table for both `[]` and `{}`.
        Value::Array(items) => items.is_empty(),
        _ => false,
    }
}
