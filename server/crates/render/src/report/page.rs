//! What the sections of one page share, and its links to the source.

use std::cell::RefCell;
use std::collections::BTreeSet;

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{RuleId, Stop};
use bnf_ls_ide::{Diagnostic, FileAnalysis};
use bnf_ls_syntax::{Source, Span};
use maud::{Markup, Render, html};

use super::ReportKind;
use crate::anchors::{MAX_RULES, rule_address};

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

    /// Without its line end.
    pub fn line(&self, line: usize) -> Span {
        let [start, end] = [line, line + 1].map(|line| self.source.rope().line_to_byte(line));
        Span::new(start, start + self.file.text()[start..end].trim_end_matches(['\r', '\n']).len())
    }

    pub fn to_source(&self, span: Span, label: impl Render) -> Markup {
        let line = self.line_of(span.start);
        self.linked.borrow_mut().insert(line);
        let bytes = (self.kind != ReportKind::Standalone).then(|| format!("{} {}", span.start, span.end));
        html! { a.source href={ "#L" (line + 1) } data-span=[bytes] { (label) } }
    }

    /// Such as "line 3".
    pub fn to_line(&self, span: Span) -> Markup {
        self.to_source(span, format!("line {}", self.line_of(span.start) + 1))
    }
}

/// Those that have a diagram and sets. Imported rules come after the file's own.
pub(super) fn listed_rules(analysis: &Analysis) -> impl Iterator<Item = RuleId> {
    own_rules(analysis).take(MAX_RULES)
}

pub(super) fn own_rules(analysis: &Analysis) -> impl Iterator<Item = RuleId> {
    analysis.grammar().rules().filter(|&rule| analysis.reading.is_own(rule))
}

/// The rule's name, which leads to its diagram.
pub(super) fn to_rule(analysis: &Analysis, rule: RuleId) -> Markup {
    let name = bnf_ls_analysis::text::shorten(&analysis.reading.rules[rule].spelling);
    html! { a.name href=[rule_address(analysis, rule)] { (name) } }
}
