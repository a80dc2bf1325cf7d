//! Writes diagnostics as the workflow commands that GitHub Actions shows as annotations.

use bnf_ls_analysis::Severity;
use bnf_ls_analysis::text::sanitize;
use bnf_ls_ide::Diagnostic;
use bnf_ls_render::SourceFile;

use crate::files::Failure;

/// Returns one line for each diagnostic.
pub fn annotations(source_file: SourceFile, diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(|diagnostic| annotation(source_file, diagnostic)).collect()
}

pub fn of_failure(failure: &Failure) -> String {
    let place = failure.position.map(|at| format!(",line={},col={}", at.line, at.column)).unwrap_or_default();
    let title = failure.code.map_or("bnf-ls", |code| code.name());
    format!("::error file={}{place},title={title}::{}\n", property(&failure.subject), data(&failure.message))
}

pub fn notice(name: &str, message: &str) -> String {
    format!("::notice file={},title=bnf-ls::{}\n", property(name), data(message))
}

fn annotation(source_file: SourceFile, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "notice",
    };
    let (start, end) =
        (source_file.position(diagnostic.span.start), source_file.position(diagnostic.span.end));
    // Columns count only within one line.
    let columns = if start.line == end.line {
        format!(",col={},endColumn={}", start.column, end.column)
    } else {
        String::new()
    };
    let related = diagnostic.related.iter();
    let related =
        related.map(|it| format!("line {}: {}", source_file.position(it.span.start).line, it.message));
    let notes = diagnostic.notes().into_iter().map(|(name, text)| format!("{name}: {text}"));
    let lines = std::iter::once(diagnostic.message.clone()).chain(related).chain(notes);
    let message = Vec::from_iter(lines.map(|line| data(&line))).join("%0A");
    let (file, code) = (property(source_file.name), diagnostic.code.name());
    format!(
        "::{level} file={file},line={},endLine={}{columns},title={code}::{message}\n",
        start.line, end.line
    )
}

/// Escapes a message. A line break in it would let the text start a workflow command of its own.
fn data(text: &str) -> String {
    sanitize(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
