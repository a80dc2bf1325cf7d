//! Reads the editor's settings from JSON.

use bnf_ls_ide::Settings;
use serde_json::Value;

use super::features::hints;

pub const SECTION: &str = "bnf-ls";

/// These share the section in VS Code, but are for the extension.
const CLIENT_KEYS: &[&str] = &["server", "trace"];

/// The valid settings, and what is wrong with each of the others.
pub fn read(section: &Value) -> (Settings, Vec<String>) {
    let mut settings = Settings::default();
    let mut problems = Vec::new();
    let mut set = |key: &str, value: &Value| match value {
        _ if is_unset(value) => Ok(()),
        Value::String(value) => settings.set(key, value),
        _ => Err(format!("`{key}` takes a string, not `{value}`")),
    };
    for (key, value) in entries(SECTION, section, &mut problems) {
        if key == "severity" {
            for (code, severity) in entries(key, value, &mut problems) {
                problems.extend(set(&format!("severity.{code}"), severity).err());
            }
        } else if key == hints::SETTING {
            let is_valid = value.is_boolean() || value.is_null();
            problems.extend((!is_valid).then(|| format!("`{key}` takes `true` or `false`, not `{value}`")));
        } else if !CLIENT_KEYS.contains(&key) {
            problems.extend(set(key, value).err());
        }
    }
    (settings, problems)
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
