//! Defines the core rules of RFC 5234. A use expands to the rule's characters, so no rule is added.

use bnf_ls_grammar::{CharSet, Count};

use crate::base::ast::{Branch, Expr, ExprKind};
use crate::text::Span;

const WSP: &[(u32, u32)] = &[(0x09, 0x09), (0x20, 0x20)];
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

pub(super) fn is_known(name: &str) -> bool {
    expand(name, Span::default()).is_some()
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    CLASSES.iter().map(|&(name, _)| name).chain(["CRLF", "LWSP"])
}

pub(super) fn expand(name: &str, span: Span) -> Option<ExprKind<'static>> {
    let expr = |kind| Expr { span, kind };
    let class = |ranges: &[(u32, u32)]| ExprKind::Chars(CharSet::from_ranges(ranges.iter().copied()), None);
    let crlf = || ExprKind::Text(vec![0x0d, 0x0a]);
    if name.eq_ignore_ascii_case("CRLF") {
        return Some(crlf());
    }
    if name.eq_ignore_ascii_case("LWSP") {
        let branches = [vec![expr(class(WSP))], vec![expr(crlf()), expr(class(WSP))]]
            .map(|items| Branch { span, items });
        return Some(ExprKind::Repeat(Box::new(expr(ExprKind::Choice(branches.into()))), Count::ANY));
    }
    CLASSES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, ranges)| class(ranges))
}
