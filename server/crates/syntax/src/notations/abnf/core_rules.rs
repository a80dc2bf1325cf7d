//! Defines the core rules of RFC 5234. A use expands to the rule's characters, so no rule is added.
//!
//! A file may add to a core rule with `=/`. That rule is then in the model, and its first alternative is implied.

use bnf_ls_grammar::rewrite::Draft;
use bnf_ls_grammar::{CharSet, Count, RuleId};

use crate::base::ast::{Branch, Expr, ExprKind, Symbol};
use crate::base::{Reading, TerminalKind};
use crate::text::Span;
use crate::text::characters::quoted;

pub(super) const WSP: &[(u32, u32)] = &[(0x09, 0x09), (0x20, 0x20)];
const CLASSES: [(&str, &[(u32, u32)]); 14] = [
    ("ALPHA", &[(0x41, 0x5a), (0x61, 0x7a)]),
    ("BIT", &[(0x30, 0x31)]),
    ("CHAR", &[(0x01, 0x7f)]),
    ("CR", &[(0x0d, 0x0d)]),
    ("CTL", &[(0x00, 0x1f), (0x7f, 0x7f)]),
    ("DIGIT", &[(0x30, 0x39)]),
    ("DQUOTE", &[(0x22, 0x22)]),
    ("HEXDIG", &[(0x30, 0x39), (0x41, 0x46), (0x61, 0x66)]),
    ("HTAB", &[(0x09, 0x09)]),
    ("LF", &[(0x0a, 0x0a)]),
    ("OCTET", &[(0x00, 0xff)]),
    ("SP", &[(0x20, 0x20)]),
    ("VCHAR", &[(0x21, 0x7e)]),
    ("WSP", WSP),
];

/// The file's spellings of the core rules that it adds to with `=/`, and never defines with `=`.
#[derive(Default)]
pub(super) struct Extended<'t>(pub Vec<&'t str>);

/// Says that a rewrite would change a core rule. The name is already quoted.
#[derive(Debug, thiserror::Error)]
#[error("it would change {0}, whose first alternative is a core rule of ABNF and is not in this file")]
pub(super) struct ChangesCoreRule(String);

pub(super) fn is_known(name: &str) -> bool {
    names().any(|known| known.eq_ignore_ascii_case(name))
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    CLASSES.iter().map(|&(name, _)| name).chain(["CRLF", "LWSP"])
}

/// Returns the name of the core rule that is just this class.
pub(super) fn name_of(set: &CharSet) -> Option<&'static str> {
    let is_it = |ranges: &[(u32, u32)]| CharSet::from_ranges(ranges.iter().copied()) == *set;
    CLASSES.iter().find(|(_, ranges)| is_it(ranges)).map(|&(name, _)| name)
}

pub(super) fn class(ranges: &[(u32, u32)]) -> ExprKind<'static> {
    ExprKind::Chars(CharSet::from_ranges(ranges.iter().copied()), None)
}

impl<'t> Extended<'t> {
    pub fn find(&self, name: &str) -> Option<&'t str> {
        self.0.iter().copied().find(|extended| extended.eq_ignore_ascii_case(name))
    }

    /// Returns what RFC 5234 defines a core rule as. Where that uses an extended rule, as `HEXDIG` uses `DIGIT`, the
    /// result refers to the file's rule.
    pub fn expand(&self, name: &str, span: Span) -> Option<ExprKind<'t>> {
        let expr = |kind| Expr { span, kind };
        let part = |name| {
            let rule =
                self.find(name).map(|it| ExprKind::Name(Symbol::verbatim(it, TerminalKind::Undefined)));
            expr(rule.or_else(|| self.expand(name, span)).unwrap_or(ExprKind::Unknown))
        };
        let choice = |branches: Vec<Vec<Expr<'t>>>| {
            ExprKind::Choice(branches.into_iter().map(|items| Branch { span, items }).collect())
        };
        let has_any = |names: &[&str]| names.iter().any(|name| self.find(name).is_some());
        Some(match names().find(|known| known.eq_ignore_ascii_case(name))? {
            "CRLF" if has_any(&["CR", "LF"]) => choice(vec![vec![part("CR"), part("LF")]]),
            "CRLF" => ExprKind::Text(vec![0x0d, 0x0a]),
            "HEXDIG" if has_any(&["DIGIT"]) => {
                let letters = ('A'..='F').map(|it| vec![expr(ExprKind::CaseInsensitive(vec![it.into()]))]);
                choice(std::iter::once(vec![part("DIGIT")]).chain(letters).collect())
            }
            "WSP" if has_any(&["SP", "HTAB"]) => choice(vec![vec![part("SP")], vec![part("HTAB")]]),
            "LWSP" => {
                let round = choice(vec![vec![part("WSP")], vec![part("CRLF"), part("WSP")]]);
                ExprKind::Repeat(Box::new(expr(round)), Count::ANY)
            }
            name => class(CLASSES.iter().find(|(known, _)| *known == name)?.1),
        })
    }
}

/// Tells whether the rule is a core rule that the file adds to.
pub(super) fn is_extended(reading: &Reading, rule: RuleId) -> bool {
    reading.is_implied(reading.grammar.alternatives(rule)[0])
}

/// Refuses a draft that changes an extended core rule, since no edit can reach its first alternative.
pub(super) fn check_rewrite(reading: &Reading, draft: &Draft) -> Result<(), ChangesCoreRule> {
    let mut own = draft.changed().map(|(rule, _)| rule).filter(|&rule| draft.new_rule(rule).is_none());
    match own.find(|&rule| is_extended(reading, rule)) {
        Some(rule) => Err(ChangesCoreRule(quoted(&reading.rules[rule].name))),
        None => Ok(()),
    }
}
