//! The rules and terminals that directives name: `start=NAME` and `token NAME /…/`.

use bnf_ls_syntax::{Directive, Named, Occurrence, Reading, Role, Span};

/// Returns the names in all directives. The span of a start's name includes its quotes or brackets.
pub fn occurrences(reading: &Reading) -> Vec<Occurrence> {
    let of = |directive| starts(reading, directive).chain(token(reading, directive));
    let named = reading.directives.iter().flat_map(of);
    named.map(|(span, named)| Occurrence { span, named, role: Role::Mention }).collect()
}

fn starts(reading: &Reading, directive: &Directive) -> impl Iterator<Item = (Span, Named)> {
    directive.settings(reading.text()).into_iter().filter(|it| it.key == "start").filter_map(|setting| {
        let rule = reading.rule_named(setting.value)?;
        Some((Span::new(setting.span.start + "start=".len(), setting.span.end), Named::Rule(rule)))
    })
}

fn token(reading: &Reading, directive: &Directive) -> Option<(Span, Named)> {
    let rest = reading.text()[directive.body].strip_prefix("token ")?.trim_start();
    let (name, start) = (rest.split_once(" /")?.0.trim_end(), directive.body.end - rest.len());
    let span = Span::new(start, start + name.len());
    match name.strip_prefix('<').and_then(|name| name.strip_suffix('>')) {
        Some(inside) => Some((Span::new(start + 1, span.end - 1), reading.named(inside)?)),
        None => Some((span, reading.named(name)?)),
    }
}
