//! Builds the call hierarchy: which rules use a rule, and which it uses.

use std::collections::BTreeMap;

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Named, Role, Span};

use super::{Folder, occurrences_of};
use crate::Symbol;
use crate::document_symbols::symbol_of_rule;

/// A rule in the call hierarchy, with the references that link it to the rule that was asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The file that defines the rule, by its index in the [`Folder`].
    pub file: usize,
    pub rule: Symbol,
    /// The uses, in the file of the rule that makes them.
    pub uses: Vec<Span>,
}

impl Folder<'_> {
    /// Returns the rule that is named at the offset, with no uses.
    pub fn rule_at(&self, offset: usize) -> Option<Call> {
        let Named::Rule(rule) = self.symbol_at(offset)?.named else { return None };
        self.call(rule, Vec::new())
    }

    /// Returns the rules that use a rule of the first file. It takes a name, which stays valid while the user types.
    pub fn callers_of(&self, name: &str) -> Vec<Call> {
        let Some(rule) = self.analysis(0).and_then(|analysis| analysis.reading.rule_named(name)) else {
            return Vec::new();
        };
        let mut calls = Vec::new();
        for (file, named) in self.scope(Named::Rule(rule)).occurs_in {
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

    /// Returns the rules that a rule of the first file uses, in the order of their first uses.
    pub fn callees_of(&self, name: &str) -> Vec<Call> {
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

    /// Describes a rule of the first file, looking up its definition in another file if it is imported.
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
