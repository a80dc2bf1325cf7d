//! Converts diagnostics to a SARIF 2.1.0 log.

use std::collections::BTreeSet;
use std::path::{MAIN_SEPARATOR, Path};

use bnf_ls_analysis::Severity;
use bnf_ls_ide::{Diagnostic, Related};
use bnf_ls_render::SourceFile;
use bnf_ls_syntax::Span;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::files::Failure;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const RESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Builds the whole log. A file that could not be checked is a notification, and makes the run unsuccessful.
pub fn log(results: Vec<Value>, failures: &[Failure]) -> Value {
    let codes: BTreeSet<&str> = results.iter().filter_map(|result| result["ruleId"].as_str()).collect();
    let rules = Vec::from_iter(codes.into_iter().map(|code| json!({ "id": code })));
    let notifications = Vec::from_iter(failures.iter().map(notification));
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "bnf-ls", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{ "executionSuccessful": failures.is_empty(), "toolExecutionNotifications": notifications }],
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": results,
        }],
    })
}

pub fn results(source_file: SourceFile, diagnostics: &[Diagnostic]) -> Vec<Value> {
    diagnostics.iter().map(|diagnostic| result(source_file, diagnostic)).collect()
}

fn result(source_file: SourceFile, diagnostic: &Diagnostic) -> Value {
    let place = |span: Span| {
        let (start, end) = (source_file.position(span.start), source_file.position(span.end));
        let region = json!({
            "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column,
        });
        json!({ "artifactLocation": { "uri": uri(source_file.name) }, "region": region })
    };
    let related = |(id, related): (usize, &Related)| json!({ "id": id, "physicalLocation": place(related.span), "message": message(&related.message) });
    let notes = String::from_iter(diagnostic.notes().iter().map(|(name, text)| format!("\n{name}: {text}")));
    json!({
        "ruleId": diagnostic.code.name(),
        "level": match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "note",
        },
        "message": message(&format!("{}{notes}", diagnostic.message)),
        "locations": [{ "physicalLocation": place(diagnostic.span) }],
        "relatedLocations": Vec::from_iter(diagnostic.related.iter().enumerate().map(related)),
    })
}

fn notification(failure: &Failure) -> Value {
    let mut place = json!({ "artifactLocation": { "uri": uri(&failure.subject) } });
    if let Some(at) = failure.position {
        place["region"] = json!({ "startLine": at.line, "startColumn": at.column });
    }
    json!({ "level": "error", "message": message(&failure.message), "locations": [{ "physicalLocation": place }] })
}

/// Escapes a message. Even in plain text, SARIF reads `{0}` as a placeholder and `[a](b)` as a link.
fn message(text: &str) -> Value {
    let mut text = text.replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({ "text": text })
}

/// Converts a path to a URI. A relative path stays relative, which is how a code host finds the file.
fn uri(name: &str) -> String {
    let path = name.replace(MAIN_SEPARATOR, "/");
    let encoded = utf8_percent_encode(path.trim_start_matches("./"), RESERVED).to_string();
    if Path::new(name).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/').replacen("%3A/", ":/", 1))
    } else {
        encoded
    }
}
