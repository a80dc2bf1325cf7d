//! Expands the `#` lists of HTTP, in the form that RFC 9110 (section 5.6.1.1) gives for senders:
//!
//! ```text
//! n#m element  =>  element (n-1)*(m-1)( OWS "," OWS element )
//! #m element   =>  [ 1#m element ]
//! ```
//!
//! The form for recipients also takes empty elements, but loses the bounds and is ambiguous.

use bnf_ls_grammar::rewrite::{Item, ItemKind};
use bnf_ls_grammar::{Count, Node};

use super::core_rules;
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{List, MAX_SYMBOLS, Reading, Unreadable};
use crate::text::Span;

/// The model holds a list's element twice, so each list around a symbol doubles it.
pub(super) const MAX_DEPTH: usize = 4;

/// Counts the symbols that the lists of one file have copied, to stop before they fill the memory.
#[derive(Default)]
pub(super) struct Lists {
    copied_symbols: usize,
}

impl Lists {
    /// Returns the expression for `count` elements. `span` is that of the whole list.
    pub fn expand<'t>(
        &mut self,
        element: Expr<'t>,
        count: Count,
        span: Span,
    ) -> Result<ExprKind<'t>, Unreadable> {
        if !count.allows(2) {
            return Ok(ExprKind::Repeat(Box::new(element), count));
        }
        element.walk(&mut |expr| {
            self.copied_symbols += match &expr.kind {
                ExprKind::Text(codes) | ExprKind::CaseInsensitive(codes) => codes.len(),
                ExprKind::Choice(branches) => branches.len(),
                _ => 1,
            }
        });
        if self.copied_symbols > MAX_SYMBOLS {
            return Err(Unreadable::too_many("symbols", MAX_SYMBOLS));
        }
        let implied = |kind| Expr { span, kind };
        let group = |items| ExprKind::Choice(vec![Branch { span, items }]);
        let repeat = |kind, count| ExprKind::Repeat(Box::new(implied(kind)), count);
        let blanks = || implied(repeat(core_rules::class(core_rules::WSP), Count::ANY));
        let comma = implied(ExprKind::Text(vec![u32::from(',')]));
        let later = repeat(group(vec![blanks(), comma, blanks(), element.clone()]), count.less_one());
        let list = group(vec![element, implied(later)]);
        Ok(if count.min == 0 { repeat(list, Count::OPTIONAL) } else { list })
    }
}

/// Recognises what [`Lists::expand`] made, after a rewrite has changed the element in the same way in both places.
pub(super) fn as_list<'i>(reading: &Reading, items: &'i [Item]) -> Option<List<'i>> {
    let (Item { kind: ItemKind::Repeat(rounds, later), .. }, element) = items.split_last()? else {
        return None;
    };
    let [round] = &rounds[..] else { return None };
    let (separator, copy) = round.items.split_at_checked(3)?;
    let implied = |item: &Item| Some(reading.grammar.node(item.origin.filter(|&it| reading.is_implied(it))?));
    let is_separator = matches!(
        [0, 1, 2].map(|index| implied(&separator[index])),
        [Some(Node::Repeat(Count::ANY)), Some(Node::Terminal(_)), Some(Node::Repeat(Count::ANY))]
    );
    let count = Count { min: later.min.saturating_add(1), max: later.max.map(|max| max.saturating_add(1)) };
    (is_separator && !element.is_empty() && element == copy).then_some(List { element, count })
}
