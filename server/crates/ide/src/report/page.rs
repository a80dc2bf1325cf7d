//! What the sections of one page share, and its links to the source.

use std::cell::RefCell;
use std::collections::BTreeSet;

use bnf_ls_grammar::{Id, RuleId, Stop};
use maud::{Markup, Render, html};

use super::ReportKind;
use crate::facts::Facts;
use crate::{Analysis, Diagnostic, Source, Span};

/// Later rules have neither a diagram nor sets.
pub(super) const MOST_RULES: usize = 3000;

pub(super) struct Page<'a> {
    pub analysis: &'a Analysis,
    pub kind: ReportKind,
    pub diagnostics: &'a [Diagnostic],
    pub stop: Stop<'a>,
    /// The lines that a link leads to, which the listing must have. All lines count from 0.
    pub linked: RefCell<BTreeSet<usize>>,
    source: Source,
}

impl<'a> Page<'a> {
    pub fn new(
        analysis: &'a Analysis,
        kind: ReportKind,
        diagnostics: &'a [Diagnostic],
        stop: Stop<'a>,
    ) -> Self {
        Self {
            analysis,
            kind,
            diagnostics,
            stop,
            linked: RefCell::default(),
            source: Source::new(analysis.text()),
        }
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
        Span::new(start, start + self.analysis.text()[start..end].trim_end_matches(['\r', '\n']).len())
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
pub(super) fn listed_rules(facts: &Facts) -> impl Iterator<Item = RuleId> {
    own_rules(facts).take(MOST_RULES)
}

pub(super) fn own_rules(facts: &Facts) -> impl Iterator<Item = RuleId> {
    facts.grammar().rules().filter(|&rule| facts.reading.is_own(rule))
}

/// Where the page has the rule's diagram.
pub(super) fn rule_address(facts: &Facts, rule: RuleId) -> Option<String> {
    (rule.index() < MOST_RULES && facts.reading.is_own(rule)).then(|| format!("#rule-{}", rule.index()))
}

/// The rule's name, which leads to its diagram.
pub(super) fn to_rule(facts: &Facts, rule: RuleId) -> Markup {
    let name = crate::wording::shorten(&facts.reading.rules[rule].spelling);
    html! { a.name href=[rule_address(facts, rule)] { (name) } }
}
