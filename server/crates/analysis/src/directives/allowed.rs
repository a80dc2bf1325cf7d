//! The diagnostic codes that `allow` and `allow-file` directives suppress.

use std::collections::BTreeSet;

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Directive, Reading, Span};

use crate::Code;

#[derive(Default)]
pub struct Allowed {
    pub in_file: BTreeSet<Code>,
    pub in_rules: BTreeSet<(Code, RuleId)>,
    /// The directives that `in_rules` comes from, in order.
    pub allows: Vec<Allow>,
}

pub struct Allow {
    pub span: Span,
    pub rule: RuleId,
    pub codes: Vec<Code>,
}

impl Allowed {
    pub fn holds(&self, code: Code, rule: RuleId) -> bool {
        self.in_file.contains(&code) || self.in_rules.contains(&(code, rule))
    }

    pub fn rules_with(&self, code: Code) -> impl Iterator<Item = RuleId> {
        self.in_rules.iter().filter(move |(allowed, _)| *allowed == code).map(|&(_, rule)| rule)
    }

    pub(super) fn add(&mut self, span: Span, rule: RuleId, codes: Vec<Code>) {
        self.in_rules.extend(codes.iter().map(|&code| (code, rule)));
        self.allows.push(Allow { span, rule, codes });
    }
}

/// The rule definitions in text order, for finding the rule that a directive applies to.
pub(super) struct DefinitionIndex<'r> {
    text: &'r str,
    definitions: Vec<(Span, RuleId)>,
}

impl<'r> DefinitionIndex<'r> {
    pub fn new(reading: &'r Reading) -> Self {
        let rules = reading.rules.iter().filter(|_| !reading.directives.is_empty());
        let mut definitions: Vec<_> =
            rules.flat_map(|(rule, text)| text.definitions.iter().map(move |it| (it.span, rule))).collect();
        definitions.retain(|(span, _)| !span.is_empty());
        definitions.sort_unstable();
        Self { text: reading.text(), definitions }
    }

    /// Returns the rule that holds the directive or ends on its line, or else the next rule.
    pub fn rule_for(&self, directive: &Directive) -> Option<RuleId> {
        let at = directive.span.start;
        let line_start = self.text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let (before, after) =
            self.definitions.split_at(self.definitions.partition_point(|(span, _)| span.start < at));
        before.last().filter(|(span, _)| span.end > line_start).or(after.first()).map(|&(_, rule)| rule)
    }
}
