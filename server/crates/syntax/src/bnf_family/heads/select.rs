//! Keeps those of the possible heads that have the file's operator.

use super::{Head, Operator};
use crate::text::Span;
use crate::text::characters::{fold, has_any, is_space, line_end, truncated};

/// Decides which possible heads are real.
struct HeadFilter<'t> {
    text: &'t str,
    operator: Operator,
    has_quotes: bool,
    spaced_heads: usize,
}

/// Removes the bullets of a list of rules, and the notes that are listed with bullets among other rules.
pub fn without_bullets(text: &str, heads: &mut Vec<Head>) {
    // In GBNF some names start with a hyphen. Where all do, it is a bullet.
    if heads.iter().all(|head| text[head.span].starts_with('-')) {
        for head in heads.iter_mut() {
            *head = Head::new(text, head.start, Span::new(head.span.start + 1, head.span.end), head.operator);
        }
    }
    let has_bullet = |head: &Head| {
        head.start < head.span.start && text[head.start..].starts_with(|c| matches!(fold(c), '-' | '*'))
    };
    let listed = heads.iter().filter(|head| has_bullet(head) && !head.kind.is_weak()).count();
    if listed * 2 <= heads.len() {
        heads.retain(|head| !has_bullet(head));
    }
}

/// Returns the likeliest operator, and another if at least as many heads have it.
pub fn likely_operators(heads: &[Head]) -> Vec<Operator> {
    let mut counts = [0; Operator::ALL.len()];
    for head in heads.iter().filter(|head| head.is_named() && !head.is_inline) {
        counts[head.kind as usize] += if head.is_spaced { 1 } else { 4 };
    }
    let count = |operator: Operator| counts[operator as usize];
    let votes = |&operator: &Operator| count(operator) * if operator.is_weak() { 1 } else { 4 };
    let all = || Operator::ALL.into_iter().rev();
    let likeliest = all().max_by_key(votes).unwrap_or_default();
    let rival =
        all().filter(|&other| other != likeliest && count(other) > count(likeliest)).max_by_key(votes);
    std::iter::once(likeliest).chain(rival).collect()
}

/// Returns the heads of a file whose operator is `operator`.
pub fn with_operator(text: &str, possible: &[Head], operator: Operator) -> Vec<Head> {
    let spaced_heads = possible.iter().filter(|head| head.kind == operator && head.is_spaced).count();
    let filter = HeadFilter { text, operator, has_quotes: has_any(text, &['"', '\'']), spaced_heads };
    let mut heads = Vec::with_capacity(possible.len());
    for (index, head) in possible.iter().enumerate() {
        let end = possible.get(index + 1).map_or(text.len(), |next| next.start);
        if filter.admits(head, Span::new(head.operator.end, end.max(head.operator.end)), &heads) {
            heads.push(*head);
        }
    }
    // `::==` is one operator only if every rule has it: in `<op>::==` the last mark is a terminal.
    let is_longer =
        |head: &Head| text[head.operator].ends_with(":=") && text[head.operator.end..].starts_with("= ");
    if heads.iter().all(is_longer) {
        heads.iter_mut().for_each(|head| head.operator.end += 1);
    }
    heads
}

impl HeadFilter<'_> {
    /// Tells whether a possible head is one. `body` runs to the next possible head.
    fn admits(&self, head: &Head, body: Span, admitted: &[Head]) -> bool {
        let (text, operator) = (self.text, self.operator);
        let is_own = head.kind == operator;
        let is_other_arrow =
            || admitted.first().is_some_and(|first| text[first.operator] != text[head.operator]);
        match (operator, head.kind) {
            (_, Operator::Arrow) if is_derivation(text, head.operator) && is_other_arrow() => false,
            _ if !head.is_named() => is_own && operator != Operator::Equals && !admitted.is_empty(),
            _ if head.is_spaced && !(is_own && operator.is_weak()) => false,
            _ if head.is_spaced && self.spaced_heads == 1 => {
                text.matches(&*head.name(text)).nth(1).is_some() || text[body].contains(';')
            }
            _ if head.is_inline && operator.is_weak() => {
                let follows_comma =
                    text[..head.start].trim_end_matches(is_space).ends_with(|c| fold(c) == ',');
                is_own && self.has_quotes && !follows_comma
            }
            _ if is_own => true,
            _ if head.is_inline => false,
            (Operator::Define, Operator::Arrow) | (Operator::Arrow, Operator::Define) => {
                admitted.last().is_none_or(|last| head.indent <= last.indent)
            }
            (_, kind) => {
                let ends_rule =
                    |line: &str| line.split("(*").next().is_some_and(|code| code.trim_end().ends_with(';'));
                // `x=0;` is a line of a sample program.
                let is_spaced = text[body].starts_with(is_space);
                operator.is_weak()
                    && kind.is_weak()
                    && is_spaced
                    && text[body].split(['\n', '\r']).any(ends_rule)
            }
        }
    }
}

/// Tells whether the operator is the first step of `S => aS => ab`.
pub fn is_derivation(text: &str, operator: Span) -> bool {
    let rest = truncated(&text[operator.end..], 256);
    matches!(&text[operator], "=>" | "⇒" | "⟹") && rest[..line_end(rest, 0)].contains(&text[operator])
}

/// Merges two lists of heads. Where both have one on the same text, that of `extra` wins.
pub fn merged(heads: &[Head], extra: &[Head]) -> Vec<Head> {
    let mut all = [extra, heads].concat();
    all.sort_by_key(|head| head.start);
    all.dedup_by(|later, earlier| later.start < earlier.operator.end);
    all
}
