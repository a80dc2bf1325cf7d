//! Finds the expressions that match exactly one character, so that `a - b` can be worked out for them.

use bnf_ls_grammar::{CharSet, RuleId};
use rustc_hash::FxHashMap;

use super::Names;
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{MAX_GROUP_DEPTH, TerminalKind};
use crate::text::characters::only_char;

pub(super) struct CharSets<'w> {
    names: &'w Names<'w>,
    /// Caches each rule's set. The entry is `None` while it is being computed, which ends a cycle.
    of_rules: FxHashMap<RuleId, Option<CharSet>>,
    depth: usize,
}

impl<'w> CharSets<'w> {
    pub fn new(names: &'w Names<'w>) -> Self {
        Self { names, of_rules: FxHashMap::default(), depth: 0 }
    }

    pub fn of(&mut self, expr: &Expr) -> Option<CharSet> {
        if self.depth > MAX_GROUP_DEPTH {
            return None;
        }
        self.depth += 1;
        let set = self.compute(expr);
        self.depth -= 1;
        set
    }

    fn compute(&mut self, expr: &Expr) -> Option<CharSet> {
        match &expr.kind {
            ExprKind::Name(_) => self.of_rule(self.names.rule_named_by(expr)?),
            ExprKind::Terminal(symbol) if symbol.kind == TerminalKind::Literal => {
                Some(CharSet::of(only_char(&symbol.value)? as u32))
            }
            ExprKind::Chars(set, _) => Some(set.clone()),
            ExprKind::Text(codes) if codes.len() == 1 => Some(CharSet::of(codes[0])),
            ExprKind::Choice(branches) => self.of_branches(branches.iter()),
            ExprKind::Except(kept, taken) => Some(self.of(kept)?.difference(&self.of(taken)?)),
            _ => None,
        }
    }

    fn of_rule(&mut self, rule: RuleId) -> Option<CharSet> {
        if let Some(known) = self.of_rules.get(&rule) {
            return known.clone();
        }
        self.of_rules.insert(rule, None);
        let set = self.of_branches(self.names.definitions[rule].iter().flat_map(|ast| ast.branches.iter()));
        self.of_rules.insert(rule, set.clone());
        set
    }

    fn of_branches<'b>(&mut self, branches: impl Iterator<Item = &'b Branch<'b>>) -> Option<CharSet> {
        let mut ranges = Vec::new();
        for branch in branches {
            let [only] = &branch.items[..] else { return None };
            ranges.extend_from_slice(self.of(only)?.ranges());
        }
        Some(CharSet::from_ranges(ranges))
    }
}
