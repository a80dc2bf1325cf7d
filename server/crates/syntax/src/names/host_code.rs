//! Finds the symbols that actions refer to, as in `$expr`.

use bnf_ls_grammar::RuleId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{AttachmentKind, Definition, Notation, Occurrence, Reading, Role};
use crate::text::Span;
use crate::text::characters::line_end;

/// Finds the names in code that refer to one of the sorted `symbols` of their definition, not to a label.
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

/// Returns the spans in each of which a label is visible: the alternatives, or the whole definition.
fn scopes(reading: &Reading, rule: RuleId, definition: &Definition) -> Vec<Span> {
    if !reading.notation.labels_are_per_alternative {
        return vec![definition.span];
    }
    let alternatives = &reading.grammar.alternatives(rule)[definition.alternatives.clone()];
    alternatives.iter().map(|&node| reading.span(node)).collect()
}

/// Returns the names of the labels `[name]`, `name =` and `name +=`. A `# Name` is no variable.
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

/// Finds the names that the code from `at` on refers to, outside its comments.
fn names(text: &str, mut at: usize, notation: Notation) -> Vec<Span> {
    let mut found = Vec::new();
    while let Some(next) = text[at..].find(['$', '@', '"', '\'', '/', '\\']) {
        let (start, rest) = (at + next, &text[at + next..]);
        at = match rest.as_bytes() {
            [b'/', b'/', ..] => line_end(text, start),
            [b'/', b'*', ..] => rest[2..].find("*/").map_or(text.len(), |end| start + end + 4),
            [b'\\', b'$', ..] | [b'$' | b'@', b'$', ..] => start + 2,
            _ => {
                let name = (notation.reference_in_code)(text, start);
                found.extend(Some(name).filter(|name| !name.is_empty()));
                name.end
            }
        };
    }
    found
}
