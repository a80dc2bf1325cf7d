//! Adds to a hover what a file's declarations say of a token: its type, its precedence and its uses.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::shorten;
use bnf_ls_grammar::{Associativity, Node, TerminalId};
use bnf_ls_syntax::{DeclaredToken, Span};

use super::{Hover, MAX_SET_MEMBERS, TruncatedSet};

pub(super) fn describe(analysis: &Analysis, terminal: TerminalId, hover: &mut Hover) {
    let (reading, grammar) = (&analysis.reading, analysis.grammar());
    let (text, declarations) = (reading.text(), &reading.declarations);
    let Some(token) = declarations.tokens.get(&terminal) else { return };
    if reading.terminals[terminal].value == "error" {
        hover.notes.push("stands for the input that is skipped after a syntax error");
    }
    let mut add = |name, members: Vec<String>| {
        let more = members.len().saturating_sub(MAX_SET_MEMBERS);
        let members: Vec<_> = members.iter().take(MAX_SET_MEMBERS).map(|member| shorten(member)).collect();
        hover.sets.extend((!members.is_empty()).then_some((name, TruncatedSet { members, more })));
    };
    add("Declared as", Vec::from_iter(declaration(text, token)));
    if let Some((line, _)) = token.precedence {
        let on_line = |wanted: usize| {
            let places = declarations.tokens.values().filter_map(|token| token.precedence);
            let mut spans: Vec<_> = places.filter(|place| place.0 == wanted).map(|place| place.1).collect();
            spans.sort_unstable();
            spans.into_iter().map(|span| text[span].to_owned()).collect()
        };
        add("Binds tighter than", line.checked_sub(1).map(on_line).unwrap_or_default());
        add("On one level", on_line(line));
        add("Binds looser than", on_line(line + 1));
        hover.notes.push(match declarations.precedence[line].level.associativity {
            Associativity::Left => "left-associative",
            Associativity::Right => "right-associative",
            Associativity::NonAssociative => "non-associative",
            Associativity::Unspecified => "has a precedence but no associativity",
        });
    }
    let overrides = &grammar.precedence().of_alternatives;
    let uses = grammar.nodes().filter(|&node| {
        grammar.node(node) == Node::Terminal(terminal) || overrides.get(&node) == Some(&Some(terminal))
    });
    let mut users: Vec<_> = uses.map(|node| grammar.rule_of(node)).collect();
    users.dedup();
    hover.notes.extend((users.is_empty() && terminal != TerminalId::END).then_some("no rule uses it"));
    add("Used in", users.into_iter().map(|rule| reading.rules[rule].spelling.clone()).collect());
}

/// Spells the token's declaration: its type, name, number and alias.
fn declaration(text: &str, token: &DeclaredToken) -> Option<String> {
    let written = |span: Span| text[span].to_owned();
    let name = token.declaration?;
    let parts = [
        token.tag.map(written),
        Some(written(name)),
        token.number.map(|it| it.to_string()),
        token.alias.map(written),
    ];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" "))
}
