//! What the sections of one page share, and its links to the source.

use std::cell::RefCell;
use std::collections::BTreeSet;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::shorten;
use bnf_ls_grammar::{RuleId, Stop};
use bnf_ls_ide::{Diagnostic, FileAnalysis};
use bnf_ls_syntax::{Source, Span};
use maud::{Markup, Render, html};

use super::ReportKind;
use crate::SourceFile;
use crate::anchors::{MAX_RULES, rule_href};

pub(super) struct Page<'a> {
    pub file: &'a FileAnalysis,
    pub kind: ReportKind,
    pub diagnostics: &'a [Diagnostic],
    pub stop: Stop<'a>,
    /// The lines that a link leads to, which the listing must have. All lines count from 0.
    pub linked: RefCell<BTreeSet<usize>>,
    source: Source,
}

impl<'a> Page<'a> {
    pub fn new(
        file: &'a FileAnalysis,
        kind: ReportKind,
        diagnostics: &'a [Diagnostic],
        stop: Stop<'a>,
    ) -> Self {
        Self { file, kind, diagnostics, stop, linked: RefCell::default(), source: Source::new(file.text()) }
    }

    pub fn line_count(&self) -> usize {
        self.source.rope().len_lines()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.source.rope().byte_to_line(offset)
    }

    /// Returns the span of a line, without its line end.
    pub fn line(&self, line: usize) -> Span {
        SourceFile { name: "", text: self.file.text(), source: &self.source }.line(line + 1)
    }

    /// Links to the line of a span, and records that the listing must have that line.
    pub fn to_source(&self, span: Span, label: impl Render) -> Markup {
        let line = self.line_of(span.start);
        self.linked.borrow_mut().insert(line);
        let bytes = (self.kind != ReportKind::Standalone).then(|| format!("{} {}", span.start, span.end));
        html! { a.source href={ "#L" (line + 1) } data-span=[bytes] { (label) } }
    }

    /// Links to a span with a label such as "line 3".
    pub fn to_line(&self, span: Span) -> Markup {
        self.to_source(span, format!("line {}", self.line_of(span.start) + 1))
    }
}

/// Returns the rules that get a diagram and sets.
pub(super) fn listed_rules(analysis: &Analysis) -> impl Iterator<Item = RuleId> {
    analysis.reading.own_rules().take(MAX_RULES)
}

/// Returns the rule's name as a link to its diagram.
pub(super) fn to_rule(analysis: &Analysis, rule: RuleId) -> Markup {
    let name = shorten(&analysis.reading.rules[rule].spelling);
    html! { a.name href=[rule_href(analysis, rule)] { (name) } }
}
