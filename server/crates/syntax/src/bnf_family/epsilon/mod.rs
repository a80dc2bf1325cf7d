//! Finds the symbols that stand for ε, and removes them from the alternatives.

mod end;
mod spellings;
mod uses;

use std::borrow::Cow;

use super::score::{Sign, Tally};
use super::vocabulary::Names;
use super::words::Style;
use crate::base::ast::{AstRule, Branch, Expr, ExprKind, Symbol, each_choice};
use crate::base::{Assumption, TerminalKind};
use crate::text::characters::quoted;
pub(super) use end::mark_the_end;
pub(crate) use spellings::is_epsilon;
pub(super) use spellings::{Likelihood, is_certain};
use uses::Uses;

/// Holds what the whole file says about a word that may mean ε.
pub(super) struct Evidence {
    /// Whether the file has another way to write ε.
    has_epsilon: bool,
    /// Whether `d` is a terminal, as it is where `e` is a letter.
    has_d: bool,
    is_quoting: bool,
    head_style: Style,
}

pub(super) fn has_no_rule(names: &Names, symbol: &Symbol) -> bool {
    !(symbol.kind == TerminalKind::Undefined && names.is_rule(&symbol.value))
}

/// Decides on the words that may mean ε, and removes those that do. Only the rules at the `doubtful` places hold any.
/// Returns the first word that was taken for ε.
pub(super) fn resolve(
    rules: &mut [AstRule],
    doubtful: &[usize],
    names: &Names,
    mut evidence: Evidence,
    assumptions: &mut Vec<Assumption>,
) -> Option<String> {
    let words = uses::survey(rules, doubtful, |symbol| has_no_rule(names, symbol));
    let mut chosen = None;
    for uses in words.iter().filter(|uses| uses.is_always_alone) {
        let (word, shown) = (&*uses.spelling, quoted(&uses.spelling));
        if evidence.is_empty(uses) {
            evidence.has_epsilon = true;
            for &place in &uses.rules {
                remove(&mut rules[place].branches, |symbol| symbol.spelling == word);
            }
            chosen = chosen.or(Some(setting_value(word).into_owned()));
            let (statement, otherwise) =
                (format!("{shown} is read as empty"), format!("Read {shown} as a terminal"));
            assumptions.extend(
                (word != "λ").then(|| Assumption::new(statement, uses.first, otherwise, "epsilon=none")),
            );
        } else if evidence.may_be_empty(uses) {
            let (statement, otherwise) =
                (format!("{shown} is read as a terminal"), format!("Read {shown} as empty"));
            let setting = format!("epsilon={}", setting_value(word));
            assumptions.push(Assumption::new(statement, uses.first, otherwise, setting));
        }
    }
    chosen
}

/// Spells a symbol for a directive. That strips double quotes, so a string gets single ones.
pub(super) fn setting_value(spelling: &str) -> Cow<'_, str> {
    if spelling.starts_with('"') { spelling.replace('"', "'").into() } else { spelling.into() }
}

impl Evidence {
    pub fn new(tally: &Tally, is_quoting: bool, head_style: Style) -> Self {
        Self {
            has_epsilon: tally[Sign::CertainEmpty] > 0,
            has_d: tally[Sign::TerminalD] > 0,
            is_quoting,
            head_style,
        }
    }

    fn is_empty(&self, uses: &Uses) -> bool {
        match uses.likelihood {
            Likelihood::Lambda => true,
            Likelihood::Likely => !(self.has_epsilon && uses.is_in_list),
            Likelihood::Possible(_) if self.has_epsilon || uses.is_in_list || uses.is_whole_rule => false,
            Likelihood::Possible(_) => match &*uses.spelling {
                "e" => !self.has_d || uses.is_in_recursive_rule,
                "E" => self.head_style != Style::Letter,
                "$" | "#" | "@" | "'ε'" | "\"ε\"" | "\\L" => true,
                "&" | "~" | "^" | "€" | "ξ" | "`" | "'λ'" | "\"λ\"" => uses.is_in_recursive_rule,
                _ => false,
            },
        }
    }

    /// Tells whether a word that is read as a terminal might still mean ε.
    fn may_be_empty(&self, uses: &Uses) -> bool {
        if self.has_epsilon || uses.is_whole_rule {
            return false;
        }
        let is_bare = !self.is_quoting;
        match &*uses.spelling {
            "e" | "$" | "#" => is_bare && !(uses.is_in_list && self.has_d),
            "E" => false,
            word if word.starts_with(['"', '\'']) => !uses.is_in_list,
            word => uses.is_in_recursive_rule && (is_bare || word.chars().all(|c| c.is_ascii_lowercase())),
        }
    }
}

/// Removes the symbols that `is_empty` accepts, and tells whether there were any.
pub(super) fn remove(branches: &mut Vec<Branch>, is_empty: impl Fn(&Symbol) -> bool) -> bool {
    let mut found = false;
    let mut clear = |item: &mut Expr| {
        if let ExprKind::Repeat(inner, _) | ExprKind::Except(_, inner) = &mut item.kind
            && inner.symbol().is_some_and(&is_empty)
        {
            inner.kind = ExprKind::Text(Vec::new());
        }
        let is_empty = item.symbol().is_some_and(&is_empty)
            || matches!(&item.kind, ExprKind::Text(codes) if codes.is_empty());
        found |= is_empty;
        !is_empty
    };
    each_choice(branches, &mut |branches| {
        branches.iter_mut().for_each(|branch| branch.items.retain_mut(&mut clear))
    });
    found
}
