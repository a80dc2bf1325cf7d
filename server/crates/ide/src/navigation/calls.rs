//! Which rules use a rule, and which it uses.

use std::collections::BTreeMap;

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Named, Role, Span};

use super::{Folder, occurrences_of};
use crate::Symbol;
use crate::document_symbols::symbol_of_rule;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The file that defines the rule, by its index in the [`Folder`].
    pub file: usize,
    pub rule: Symbol,
    /// The uses, in the file of the rule that makes them.
    pub uses: Vec<Span>,
}

impl Folder<'_> {
    /// The rule that is named at the offset, with no uses.
    pub fn rule_at(&self, offset: usize) -> Option<Call> {
        let Named::Rule(rule) = self.symbol_at(offset)?.named else { return None };
        self.call(rule, Vec::new())
    }

    /// `name` is that of a rule in the first file. Unlike a place, it stays good while the user types.
    pub fn users_of(&self, name: &str) -> Vec<Call> {
        let Some(rule) = self.analysis(0).and_then(|analysis| analysis.reading.rule_named(name)) else {
            return Vec::new();
        };
        let mut calls = Vec::new();
        for (file, named) in self.scope(Named::Rule(rule)).writers {
            let Some(analysis) = self.analysis(file) else { continue };
            let mut by_user: BTreeMap<RuleId, Vec<Span>> = BTreeMap::new();
            for occurrence in occurrences_of(analysis, named) {
                if let Role::Use(user) = occurrence.role {
                    by_user.entry(user).or_default().push(occurrence.span);
                }
            }
            calls.extend(by_user.into_iter().map(|(user, uses)| Call {
                file,
                rule: symbol_of_rule(analysis, user),
                uses,
            }));
        }
        calls
    }

    /// In the order of their first uses.
    pub fn used_by(&self, name: &str) -> Vec<Call> {
        let Some(reading) = self.analysis(0).map(|analysis| &analysis.reading) else { return Vec::new() };
        let user = reading.rule_named(name).map(Role::Use);
        let mut by_rule: BTreeMap<RuleId, Vec<Span>> = BTreeMap::new();
        for occurrence in reading.occurrences().iter().filter(|it| Some(it.role) == user) {
            if let Named::Rule(rule) = occurrence.named {
                by_rule.entry(rule).or_default().push(occurrence.span);
            }
        }
        let mut calls: Vec<_> =
            by_rule.into_iter().filter_map(|(rule, uses)| self.call(rule, uses)).collect();
        calls.sort_by_key(|call| call.uses[0]);
        calls
    }

    /// `rule` is the first file's, which may have it from another.
    fn call(&self, rule: RuleId, uses: Vec<Span>) -> Option<Call> {
        let own = self.analysis(0)?;
        let text = &own.reading.rules[rule];
        let Some(origin) = &text.imported_from else {
            return Some(Call { file: 0, rule: symbol_of_rule(own, rule), uses });
        };
        let file = self.0.iter().position(|(name, _)| name == origin)?;
        let analysis = self.analysis(file)?;
        Some(Call { file, rule: symbol_of_rule(analysis, analysis.reading.rule_named(&text.name)?), uses })
    }
}
