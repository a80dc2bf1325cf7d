//! Finds the symbols that stand for ε, and removes them from the alternatives.

mod end;
mod spellings;
mod uses;

use std::borrow::Cow;

use super::lines::Context;
use super::words::Style;
use crate::base::ast::{AstRule, Expr, ExprKind, Symbol, each_choice};
use crate::base::{Assumption, Input, TerminalKind};
use crate::text::characters::quoted;
use spellings::Likelihood;
pub(crate) use spellings::is_epsilon;
use uses::{Survey, Uses};

/// Holds what the whole file says about a word that may mean ε.
struct Evidence<'a> {
    context: &'a Context<'a, 'a>,
    /// Whether the file has another way to write ε.
    has_epsilon: bool,
    has_d: bool,
}

/// Removes the symbols that mean ε. Returns the ambiguous word that was taken for it, if any.
pub(super) fn resolve(
    input: &Input,
    context: &Context,
    rules: &mut [AstRule],
    assumptions: &mut Vec<Assumption>,
) -> Option<String> {
    let explicit = input.options.epsilon.as_deref();
    let is_open = |symbol: &Symbol| {
        !(symbol.kind == TerminalKind::Undefined && context.heads.names.contains(&symbol.value))
    };
    let is_certain = |symbol: &Symbol| {
        symbol.value.is_empty() || spellings::is_certain(&symbol.spelling) && is_open(symbol)
    };
    let has_epsilon = remove(rules, is_certain);
    if explicit != Some("$") {
        end::mark_the_end(rules);
    }
    if let Some(explicit) = explicit {
        remove(rules, |symbol| setting_value(&symbol.spelling) == explicit && is_open(symbol));
        return (!explicit.is_empty()).then(|| explicit.to_owned());
    }
    let survey = Survey::of(rules, is_open);
    let mut evidence = Evidence { context, has_epsilon, has_d: survey.has_d };
    let mut chosen = None;
    for uses in survey.words.iter().filter(|uses| uses.is_always_alone) {
        let (word, shown) = (&*uses.spelling, quoted(&uses.spelling));
        if evidence.is_empty(uses) {
            evidence.has_epsilon = remove(rules, |symbol| symbol.spelling == word);
            chosen = chosen.or(Some(setting_value(word).into_owned()));
            let (statement, otherwise) =
                (format!("{shown} is read as empty"), format!("Read {shown} as a terminal"));
            assumptions.extend(
                (word != "λ").then(|| Assumption::new(statement, uses.first, otherwise, "epsilon=none")),
            );
        } else if evidence.may_be_empty(uses) {
            let (statement, otherwise) =
                (format!("{shown} is read as a terminal"), format!("Read {shown} as empty"));
            assumptions.push(Assumption::new(
                statement,
                uses.first,
                otherwise,
                format!("epsilon={}", setting_value(word)),
            ));
        }
    }
    chosen
}

/// Spells a symbol for a directive. That strips double quotes, so a string gets single ones.
fn setting_value(spelling: &str) -> Cow<'_, str> {
    if spelling.starts_with('"') { spelling.replace('"', "'").into() } else { spelling.into() }
}

impl Evidence<'_> {
    fn is_empty(&self, uses: &Uses) -> bool {
        match uses.likelihood {
            Likelihood::Lambda => true,
            Likelihood::Likely => !(self.has_epsilon && uses.is_in_list),
            Likelihood::Possible(_) if self.has_epsilon || uses.is_in_list || uses.is_whole_rule => false,
            Likelihood::Possible(_) => match &*uses.spelling {
                "e" => !self.has_d || uses.is_in_recursive_rule,
                "E" => self.context.style != Style::Letter,
                "$" | "#" | "@" | "'ε'" | "\"ε\"" | "\\L" => true,
                "&" | "~" | "^" | "€" | "ξ" => uses.is_in_recursive_rule,
                _ => false,
            },
        }
    }

    /// Tells whether a word that is read as a terminal might still mean ε.
    fn may_be_empty(&self, uses: &Uses) -> bool {
        if self.has_epsilon || uses.is_whole_rule {
            return false;
        }
        let is_bare = !self.context.quoting;
        match &*uses.spelling {
            "e" | "$" | "#" => is_bare && !(uses.is_in_list && self.has_d),
            "E" => false,
            word if word.starts_with(['"', '\'']) => !uses.is_in_list,
            _ => is_bare && uses.is_in_recursive_rule,
        }
    }
}

/// Removes the symbols that `is_empty` accepts, and tells whether there were any.
fn remove(rules: &mut [AstRule], is_empty: impl Fn(&Symbol) -> bool) -> bool {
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
    for rule in rules {
        each_choice(&mut rule.branches, &mut |branches| {
            branches.iter_mut().for_each(|branch| branch.items.retain_mut(&mut clear))
        });
    }
    found
}
