//! Defines what the reading of every rule takes as given: how the heads are written, and what the user has set.

use super::heads::{Head, Operator};
use super::words::Style;
use crate::base::DialectOptions;

/// When any of this changes, all rules are read again. So it holds nothing that changes with most edits.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Conventions {
    pub operator: Operator,
    /// The operator as the file first writes it. It is empty if the file has none.
    pub operator_text: String,
    /// How most heads are written.
    pub style: Style,
    pub mostly_angled: bool,
    /// Whether a name without angle brackets holds a space.
    pub has_spaced_names: bool,
    /// Whether there are at least three heads.
    pub has_several_heads: bool,
    pub options: DialectOptions,
}

impl Conventions {
    pub fn of(text: &str, heads: &[Head], operator: Operator, options: &DialectOptions) -> Self {
        let (mut styles, mut has_spaced_names) = ([0; Style::ALL.len()], false);
        for head in heads.iter().filter(|head| head.is_named()) {
            styles[head.style as usize] += 1;
            has_spaced_names |= head.is_spaced;
        }
        let named: usize = styles.iter().sum();
        let first = heads.iter().find(|head| head.kind == operator);
        Self {
            operator,
            operator_text: first.map_or("->", |head| &text[head.operator]).to_owned(),
            style: Style::ALL.into_iter().max_by_key(|&style| styles[style as usize]).unwrap_or_default(),
            mostly_angled: styles[Style::Angled as usize] * 2 > named,
            has_spaced_names,
            has_several_heads: named > 2,
            options: options.clone(),
        }
    }

    pub fn may_be_gbnf(&self) -> bool {
        self.operator == Operator::Define && !self.mostly_angled
    }

    /// Tells whether the file is EBNF if it quotes its terminals.
    pub fn may_be_ebnf(&self) -> bool {
        let by_heads = !self.operator.is_arrow() && self.operator != Operator::Define && !self.mostly_angled;
        self.options.notation.map_or(by_heads, |notation| notation.has_iso_operators)
    }
}
