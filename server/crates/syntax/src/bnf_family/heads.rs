//! Keeps those of the possible heads that have the file's operator.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::text::Span;
use crate::text::characters::{
    fold, folded, has_any, is_blank, is_space, line_end, normalized_name, truncated,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    /// `::=`
    Define,
    Arrow,
    /// `:=`
    Assign,
    Equals,
    Colon,
    /// `<-`, as in PEGs.
    Backward,
}

#[derive(Clone, Debug)]
pub(super) struct Head<'t> {
    /// Where the rule's number starts, if it has one.
    pub start: usize,
    /// Empty before an operator that only adds alternatives.
    pub span: Span,
    pub operator: Span,
    pub kind: Operator,
    pub name: Cow<'t, str>,
    pub is_angled: bool,
    /// Whether a separator and another rule stand before it on its line.
    pub is_inline: bool,
}

pub(super) struct Heads<'t> {
    pub list: Vec<Head<'t>>,
    pub operator: Operator,
    /// The operator as the file first writes it.
    pub operator_text: &'t str,
    pub names: FxHashSet<Cow<'t, str>>,
    /// The names that a word without angle brackets can mean.
    pub bare_names: FxHashSet<Cow<'t, str>>,
    pub mostly_angled: bool,
    /// Whether a name without angle brackets holds a space.
    pub has_spaced_names: bool,
}

/// Decides which candidate heads are real.
struct HeadFilter<'t> {
    text: &'t str,
    operator: Operator,
    has_quotes: bool,
    spaced_heads: usize,
}

impl Operator {
    const ALL: [Self; 6] =
        [Self::Define, Self::Arrow, Self::Assign, Self::Equals, Self::Colon, Self::Backward];

    pub fn of(text: &str) -> Self {
        match &*folded(text) {
            "::=" | "⩴" => Self::Define,
            ":=" | "≔" => Self::Assign,
            "=" => Self::Equals,
            ":" | "::" => Self::Colon,
            "<-" | "←" => Self::Backward,
            _ => Self::Arrow,
        }
    }

    /// Tells whether the operator is also common in notes and legends.
    pub fn is_weak(self) -> bool {
        matches!(self, Self::Equals | Self::Colon)
    }
}

impl<'t> Heads<'t> {
    /// Picks the file's operator and its heads. `is_hidden` identifies the candidates inside comments.
    pub fn select(text: &'t str, candidates: &[Head<'t>], is_hidden: impl Fn(&Head) -> bool) -> Self {
        let candidates: Vec<_> = candidates.iter().filter(|head| !is_hidden(head)).collect();
        let operator = vote(&candidates);
        let is_spaced = |head: &&&Head| head.kind == operator && head.is_spaced();
        let spaced_heads = candidates.iter().filter(is_spaced).count();
        let filter = HeadFilter { text, operator, has_quotes: has_any(text, &['"', '\'']), spaced_heads };
        let mut list: Vec<Head> = Vec::new();
        for (index, &head) in candidates.iter().enumerate() {
            let end = candidates.get(index + 1).map_or(text.len(), |next| next.start);
            list.extend(
                filter
                    .admits(head, &text[head.operator.end..end.max(head.operator.end)], &list)
                    .then(|| head.clone()),
            );
        }
        // `::==` is one operator only if every rule has it: in `<op>::==` the last mark is a terminal.
        if list
            .iter()
            .all(|head| text[head.operator].ends_with(":=") && text[head.operator.end..].starts_with("= "))
        {
            list.iter_mut().for_each(|head| head.operator.end += 1);
        }
        let named = || list.iter().filter(|head| !head.span.is_empty());
        Self {
            operator,
            operator_text: list
                .iter()
                .find(|head| head.kind == operator)
                .map_or("->", |head| &text[head.operator]),
            names: named().map(|head| head.name.clone()).collect(),
            bare_names: named().filter(|head| !head.is_angled).map(|head| head.name.clone()).collect(),
            mostly_angled: named().filter(|head| head.is_angled).count() * 2 > named().count(),
            has_spaced_names: named().any(Head::is_spaced),
            list,
        }
    }
}

impl Heads<'_> {
    pub fn has_angled_names(&self) -> bool {
        self.bare_names.len() < self.names.len()
    }
}

impl Head<'_> {
    fn is_spaced(&self) -> bool {
        !self.is_angled && self.name.contains(' ')
    }
}

impl HeadFilter<'_> {
    /// Tells whether a candidate is a head. `body` runs to the next candidate.
    fn admits(&self, head: &Head, body: &str, admitted: &[Head]) -> bool {
        let (text, operator) = (self.text, self.operator);
        let is_own = head.kind == operator;
        let is_other_arrow =
            admitted.first().is_some_and(|first| text[first.operator] != text[head.operator]);
        match (operator, head.kind) {
            _ if is_other_arrow && is_derivation(text, head.operator) => false,
            _ if head.span.is_empty() => is_own && operator != Operator::Equals && !admitted.is_empty(),
            _ if head.is_spaced() && !(is_own && operator.is_weak()) => false,
            _ if head.is_spaced() && self.spaced_heads == 1 => {
                text.matches(&*head.name).count() > 1 || body.contains(';')
            }
            _ if head.is_inline && operator.is_weak() => {
                let follows_comma =
                    text[..head.start].trim_end_matches(is_space).ends_with(|c| fold(c) == ',');
                is_own && self.has_quotes && !follows_comma
            }
            _ if is_own => true,
            _ if head.is_inline => false,
            (Operator::Define, Operator::Arrow) | (Operator::Arrow, Operator::Define) => {
                admitted.last().is_none_or(|last| indent(text, head.start) <= indent(text, last.start))
            }
            (_, kind) => {
                let ends_rule =
                    |line: &str| line.split("(*").next().is_some_and(|code| code.trim_end().ends_with(';'));
                operator.is_weak() && kind.is_weak() && body.split(['\n', '\r']).any(ends_rule)
            }
        }
    }
}

/// Tells whether the operator is the first step of `S => aS => ab`.
pub(super) fn is_derivation(text: &str, operator: Span) -> bool {
    let rest = truncated(&text[operator.end..], 256);
    matches!(&text[operator], "=>" | "⇒" | "⟹") && rest[..line_end(rest, 0)].contains(&text[operator])
}

fn vote(candidates: &[&Head]) -> Operator {
    let weight = |operator: Operator| {
        let heads = candidates
            .iter()
            .filter(|head| head.kind == operator && !head.span.is_empty() && !head.is_inline);
        let score: usize =
            heads.map(|head| if head.is_angled || !head.name.contains(' ') { 4 } else { 1 }).sum();
        if operator.is_weak() { score } else { score * 4 }
    };
    Operator::ALL.into_iter().rev().max_by_key(|&operator| weight(operator)).unwrap_or(Operator::Define)
}

/// Returns the width of the blanks right before `at`.
pub(super) fn indent(text: &str, at: usize) -> usize {
    let blanks = text[..at].chars().rev().take_while(|&c| is_blank(c));
    blanks.map(|c| if c == '\t' { 8 } else { usize::from(c != '\u{feff}') }).sum()
}

/// Returns the name in `<name>`, with any primes that follow the bracket.
pub(super) fn angled_name(text: &str) -> Cow<'_, str> {
    let inside = &text[text.chars().next().map_or(0, char::len_utf8)..];
    match inside.rsplit_once(|c| fold(c) == '>') {
        Some((name, "")) => normalized_name(name),
        Some((name, primes)) => format!("{}{}", normalized_name(name), folded(primes)).into(),
        None => normalized_name(inside),
    }
}
