//! The rules and terminals that directives name, as in `start=NAME`, `tokens=A,B` and `token NAME /…/`.

use bnf_ls_syntax::{Directive, NameList, Named, Occurrence, Reading, Role, Span};

/// The verbs that take names.
const VERBS: [&str; 4] = ["token", "syntax", "skip", "entry"];

/// Returns the names in all directives. The span of a start's name includes its quotes or brackets.
pub fn occurrences(reading: &Reading) -> Vec<Occurrence> {
    let of = |directive| starts(reading, directive).chain(listed(reading, directive));
    let named = reading.directives.iter().flat_map(of);
    named.map(|(span, named)| Occurrence { span, named, role: Role::Mention }).collect()
}

fn starts(reading: &Reading, directive: &Directive) -> impl Iterator<Item = (Span, Named)> {
    directive.settings(reading.text()).into_iter().filter(|it| it.key == "start").filter_map(|setting| {
        let rule = reading.rule_named(setting.value)?;
        Some((Span::new(setting.span.start + "start=".len(), setting.span.end), Named::Rule(rule)))
    })
}

fn listed(reading: &Reading, directive: &Directive) -> Vec<(Span, Named)> {
    let text = reading.text();
    let settings = directive.settings(text).into_iter().filter(|setting| setting.key == "tokens");
    let values = settings.map(|setting| {
        let start = setting.span.end - setting.value.len() - usize::from(text[setting.span].ends_with('"'));
        NameList {
            verb: setting.span,
            names: Span::new(start, start + setting.value.len()),
            has_pattern: false,
        }
    });
    let lists = values.chain(directive.names(text).filter(|list| VERBS.contains(&&text[list.verb])));
    let names = lists.flat_map(|list| list.split(text, |name| reading.named(name).is_some()));
    let named = |span: Span| match text[span].strip_prefix('<').and_then(|name| name.strip_suffix('>')) {
        Some(inside) => Some((Span::new(span.start + 1, span.end - 1), reading.named(inside)?)),
        None => Some((span, reading.named(&text[span])?)),
    };
    names.filter_map(named).collect()
}
