//! How Yacc spells alternatives and tokens.

use bnf_ls_grammar::{Node, NodeId, TerminalId};

use crate::base::{Descriptor, Reading, TerminalKind};
use crate::text::Span;

/// Shows an alternative without its actions, which run to many lines. A mid-rule action is `{…}`.
pub(super) fn show_without_code(reading: &Reading, node: NodeId) -> String {
    let grammar = &reading.grammar;
    if grammar.parent(node) != Some(grammar.body(grammar.rule_of(node))) {
        return "{…}".to_owned();
    }
    let show = |&child: &NodeId| match grammar.node(child) {
        Node::Choice => "{…}".to_owned(),
        _ => reading.on_one_line(reading.span(child)),
    };
    let items = Vec::from_iter(grammar.children(node).iter().map(show));
    if items.is_empty() { "%empty".to_owned() } else { items.join(" ") }
}

/// Tells whether the file does without `%empty`. That is Bison's own, so such a file may be meant for another Yacc.
pub(super) fn avoids_empty_keyword(reading: &Reading, empty: &[Span]) -> bool {
    let is_marked = |&span: &Span| reading.text()[span].starts_with("%empty");
    let is_unmarked = |&span: &Span| span.is_empty() || reading.text()[span].starts_with('{');
    reading.declarations.is_go || empty.iter().any(is_unmarked) && !empty.iter().any(is_marked)
}

/// Returns the character of `'+'`, or the text of a token's string alias.
pub(super) fn literal_text(reading: &Reading, terminal: TerminalId) -> Option<String> {
    let text = &reading.terminals[terminal];
    if text.kind != TerminalKind::Token {
        return (Descriptor::DEFAULT.literal_text)(reading, terminal);
    }
    let alias = reading.declarations.tokens.get(&terminal).and_then(|token| token.alias);
    let quoted = alias.map_or(&*text.value, |alias| &reading.text()[alias]);
    Some(unescaped(quoted.split_once('"')?.1.rsplit_once('"')?.0))
}

fn unescaped(content: &str) -> String {
    let mut characters = content.chars();
    let next = || match characters.next()? {
        '\\' => characters.next().map(|escape| match escape {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            other => other,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}
