//! Diagnostics as a compiler shows them, with the source underlined.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use bnf_ls_analysis::Severity;
use bnf_ls_analysis::text::sanitize;
use bnf_ls_ide::{Diagnostic, FileAnalysis, Related};
use bnf_ls_syntax::Span;

use super::excerpt::{Excerpt, excerpts};
use crate::SourceFile;
use crate::style::note_line;

/// A renderer that never truncates, since the excerpts have already truncated long lines around their marks.
const RENDERER: Renderer = Renderer::styled().term_width(1 << 16);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Shows the span, one related span, the example and the help. A hint has only its message and its position.
    Brief,
    /// Also shows every other related span, and the chains of reasons.
    Verbose,
}

/// Renders diagnostics as styled text, with an empty line after each.
pub fn snippets(source_file: SourceFile, diagnostics: &[Diagnostic], detail: Detail) -> String {
    diagnostics.iter().map(|diagnostic| snippet(source_file, diagnostic, detail) + "\n\n").collect()
}

/// Renders the errors in reading the file, with a note that they affect `result`. Returns nothing if there are none.
pub fn misreadings(source_file: SourceFile, file: &FileAnalysis, result: &str) -> String {
    let misreadings = file.reading_diagnostics();
    if misreadings.is_empty() {
        return String::new();
    }
    let doubt = format!("until this is mended, the {result} may not be those of the grammar you mean");
    format!("\n{}{}", snippets(source_file, &misreadings, Detail::Brief), note_line(source_file.name, &doubt))
}

fn snippet(source_file: SourceFile, diagnostic: &Diagnostic, detail: Detail) -> String {
    let title =
        level(diagnostic.severity).primary_title(sanitize(&diagnostic.message)).id(diagnostic.code.name());
    let at = source_file.position(diagnostic.span.start);
    let origin = Origin::path(sanitize(source_file.name)).line(at.line).char_column(at.column);
    if detail == Detail::Brief && diagnostic.severity == Severity::Hint {
        return RENDERER.render(&[Group::with_title(title).element(origin)]);
    }
    let related: Vec<&Related> = match detail {
        Detail::Brief => diagnostic.related.iter().filter(|related| !related.is_reason).take(1).collect(),
        Detail::Verbose => diagnostic.related.iter().collect(),
    };
    let spans: Vec<Span> = std::iter::once(diagnostic.span).chain(related.iter().map(|it| it.span)).collect();
    let annotated = |Excerpt { first_line, text, marks }| {
        let annotations = marks.into_iter().map(|(index, place)| match index.checked_sub(1) {
            None => AnnotationKind::Primary.span(place).label(diagnostic.label.as_deref().map(sanitize)),
            Some(other) => AnnotationKind::Context.span(place).label(sanitize(&related[other].message)),
        });
        Snippet::source(text).line_start(first_line).annotations(annotations)
    };
    let note = |(name, text): (&'static str, String)| Level::NOTE.with_name(name).message(sanitize(&text));
    let notes = diagnostic.notes().into_iter().map(note);
    // The renderer would count the column in a line that has been cut, so the origin stands apart from the excerpts.
    let mut groups = vec![Group::with_title(title).element(origin)];
    let excerpts = excerpts(source_file, &spans).into_iter().map(annotated);
    groups.extend(excerpts.map(|excerpt| Group::with_level(level(diagnostic.severity)).element(excerpt)));
    let last = groups.pop().map(|last| last.elements(notes));
    groups.extend(last);
    let rendered = RENDERER.render(&groups);
    // The origin's group ends with a bare gutter, and the first excerpt starts with one.
    let mut lines: Vec<&str> = rendered.lines().collect();
    lines.dedup();
    lines.join("\n")
}

fn level(severity: Severity) -> Level<'static> {
    match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information => Level::NOTE,
        Severity::Hint => Level::HELP.with_name("hint"),
    }
}

#[cfg(test)]
mod tests {
    use bnf_ls_analysis::Code;
    use bnf_ls_syntax::Source;
    use insta::assert_snapshot;

    use super::*;

    /// A diagnostic on the first of the words, with the others as related places.
    fn shown(text: &str, words: &[&str]) -> String {
        let span = |word: &str| text.find(word).map(|start| Span::new(start, start + word.len())).unwrap();
        let diagnostic = Diagnostic {
            code: Code::Cycle,
            severity: Severity::Warning,
            span: span(words[0]),
            message: "message".into(),
            label: Some("here".into()),
            related: words[1..]
                .iter()
                .map(|word| Related { span: span(word), message: "there".into(), is_reason: false })
                .collect(),
            help: Some("help".into()),
            rule: None,
            tokens: Vec::new(),
            example: vec!["a".into(), "b".into()],
            example_dot: None,
            derivations: Vec::new(),
            ambiguity: None,
            cause: None,
            subject: None,
            unnecessary: false,
        };
        let styled = snippet(
            SourceFile { name: "g.bnf", text, source: &Source::new(text) },
            &diagnostic,
            Detail::Verbose,
        );
        anstream::adapter::strip_str(&styled).to_string()
    }

    #[test]
    fn only_the_lines_near_marks_are_shown() {
        let text = format!("a → one\nb → x\nc → two\n{}d → three\n", "e → x\n".repeat(20));
        assert_snapshot!(shown(&text, &["two", "one", "three"]), @"
        warning[cycle]: message
          --> g.bnf:3:5
           |
         1 | a → one
           |     --- there
         2 | b → x
         3 | c → two
           |     ^^^ here
           |
        24 | d → three
           |     ----- there
           = example: a b
           = help: help
        ");
    }

    #[test]
    fn a_long_line_is_cut_around_its_marks_and_keeps_its_column() {
        let filler = "é | ".repeat(5000);
        let text = format!("a → {filler}one | {filler}two | {filler}z");
        assert_snapshot!(shown(&text, &["one", "two"]), @"
        warning[cycle]: message
         --> g.bnf:1:20005
          |
        1 | … | é | é | é | é | one | é | é | é | é | é… | é | é | é | é | two | é | é | é | é | é…
          |                     ^^^ here                                   --- there
          = example: a b
          = help: help
        ");
    }

    #[test]
    fn every_kind_of_line_end_gives_the_same_snippet() {
        let with = |end: &str| shown(&format!("a → x{end}b → one{end}  | two{end}"), &["one", "two"]);
        assert_eq!((with("\r\n"), with("\r")), (with("\n"), with("\n")));
    }

    #[test]
    fn marks_stay_in_place_after_control_and_wide_characters() {
        assert_snapshot!(shown("a → \u{1b}[2J\u{9b}\u{202e} 式\tone\n  two", &["one\n  two"]), @"
        warning[cycle]: message
         --> g.bnf:1:14
          |
        1 | a → ␛[2J�� 式    one
          |                  ^^^ here
          = example: a b
          = help: help
        ");
    }
}
