//! The symbols that actions name: Bison's `$expr`, `@expr` and `$[if-stmt]`, and ANTLR's `$expr.text`.

use bnf_ls_grammar::RuleId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Occurrence, Role};
use crate::characters::{is_word, line_end};
use crate::{AttachmentKind, Definition, Notation, Reading, Span};

/// `symbols` are in order. A name refers to a symbol of its own definition, unless a label has that name.
pub(super) fn references(reading: &Reading, symbols: &[Occurrence]) -> Vec<Occurrence> {
    let (text, mut found) = (reading.text(), Vec::new());
    let definitions =
        reading.rules.iter().flat_map(|(id, rule)| rule.definitions.iter().map(move |it| (id, it)));
    for (rule, definition) in definitions {
        if reading.attachments_in(definition.span).is_empty() {
            continue;
        }
        let first = symbols.partition_point(|it| it.span.start < definition.span.start);
        let own = symbols[first..].iter().take_while(|it| definition.span.contains(it.span));
        let named: FxHashMap<&str, _> = own.map(|it| (&text[it.span], it.named)).collect();
        for scope in scopes(reading, rule, definition) {
            let labels = labels(reading, scope);
            for span in names_in_code(reading, scope).filter(|&span| !labels.contains(&text[span])) {
                let occurrence = |&named| Occurrence { span, named, role: Role::InCode };
                found.extend(named.get(&text[span]).map(occurrence));
            }
        }
    }
    found
}

/// A label holds in its alternative in Bison, and in its whole rule in ANTLR.
fn scopes(reading: &Reading, rule: RuleId, definition: &Definition) -> Vec<Span> {
    if reading.notation != Notation::Yacc {
        return vec![definition.span];
    }
    let alternatives = &reading.grammar.alternatives(rule)[definition.alternatives.clone()];
    alternatives.iter().map(|&node| reading.span(node)).collect()
}

/// `[name]`, `name =` and `name +=`. What `# Name` labels is no variable.
pub(super) fn labels(reading: &Reading, scope: Span) -> FxHashSet<&str> {
    let labels = reading.attachments_in(scope).iter().filter(|it| it.kind == AttachmentKind::Label);
    let written = labels.map(|label| &reading.text()[label.span]).filter(|label| !label.starts_with('#'));
    written.map(|label| label.trim_matches(|c: char| c.is_whitespace() || "[]+=".contains(c))).collect()
}

fn names_in_code(reading: &Reading, scope: Span) -> impl Iterator<Item = Span> {
    let is_code =
        |kind| matches!(kind, AttachmentKind::Action | AttachmentKind::Predicate | AttachmentKind::Argument);
    let code = reading.attachments_in(scope).iter().filter(move |it| is_code(it.kind));
    code.flat_map(|code| names(&reading.text()[..code.span.end], code.span.start, reading.notation))
}

/// Bison leaves the host's strings alone, and ANTLR does not. Both leave comments.
fn names(text: &str, mut at: usize, notation: Notation) -> Vec<Span> {
    let (is_yacc, mut found) = (notation == Notation::Yacc, Vec::new());
    while let Some(next) = text[at..].find(['$', '@', '"', '\'', '/', '\\']) {
        let (start, rest) = (at + next, &text[at + next..]);
        at = match rest.as_bytes() {
            [b'/', b'/', ..] => line_end(text, start),
            [b'/', b'*', ..] => rest[2..].find("*/").map_or(text.len(), |end| start + end + 4),
            [b'\\', b'$', ..] | [b'$' | b'@', b'$', ..] => start + 2,
            [quote @ (b'"' | b'\''), ..] if is_yacc => start + string_length(rest, *quote),
            [mark @ (b'$' | b'@'), ..] if is_yacc || *mark == b'$' => {
                let name = name_after(text, start + 1, is_yacc);
                found.extend(Some(name).filter(|name| !name.is_empty()));
                name.end
            }
            _ => start + 1,
        };
    }
    found
}

fn name_after(text: &str, mut start: usize, is_yacc: bool) -> Span {
    let until = |start: usize, is_inside: fn(char) -> bool| {
        text.len() - text[start..].trim_start_matches(is_inside).len()
    };
    if is_yacc && text[start..].starts_with('<') {
        let end = until(start + 1, |c| !matches!(c, '>' | '$' | '\n'));
        start = end + usize::from(text[end..].starts_with('>'));
    }
    match is_yacc && text[start..].starts_with('[') {
        true => Span::new(start + 1, until(start + 1, |c| is_word(c) || matches!(c, '-' | '.'))),
        false => Span::new(start, until(start, is_word)),
    }
}

/// One that is not closed ends with its line.
fn string_length(text: &str, quote: u8) -> usize {
    let mut is_escaped = false;
    let ends = |&byte: &u8| {
        let ends = byte == b'\n' || byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    };
    text.as_bytes()[1..].iter().position(ends).map_or(text.len(), |end| end + 2)
}
