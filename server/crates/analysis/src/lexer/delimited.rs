//! Finds where a description such as "any character" stands between two marks, and so cannot mean the closing mark.
//!
//! Taken at its word, `'"' { ? any character ? } '"'` would make one token of `"a" + "b"`.

use bnf_ls_grammar::{CharSet, Grammar, Node, NodeId, RuleId, Terminal};
use bnf_ls_syntax::{Reading, TerminalKind};

use super::primitives;

/// How many nodes may be searched for the description that a loop repeats.
const MAX_SEARCHED_NODES: usize = 256;

/// For a loop between two equal quotes, returns the characters that its body must not match on their own: the quote,
/// and the backslash if the body has escapes. Returns `None` for other nodes, and if the body has no such description.
pub(super) fn reserved_in_quotes(reading: &Reading, repeat: NodeId) -> Option<CharSet> {
    let grammar = &reading.grammar;
    let [.., opener, inner, closer] = *grammar.children(grammar.parent(repeat)?) else { return None };
    let Node::Terminal(quote) = grammar.node(closer) else { return None };
    let Terminal::Chars(reserved) = &grammar.terminals()[quote] else { return None };
    if inner != repeat || grammar.node(opener) != grammar.node(closer) || reading.lexicon.is_native {
        return None;
    }
    let (mut pending, mut is_described, mut has_escapes) = (vec![repeat], false, false);
    for _ in 0..MAX_SEARCHED_NODES {
        let Some(node) = pending.pop() else { break };
        match grammar.node(node) {
            Node::Rule(rule) => pending.push(grammar.body(rule)),
            Node::Terminal(terminal) => {
                let text = &reading.terminals[terminal];
                let names = [&text.value, &reading.rules[grammar.rule_of(node)].name];
                let is_open = matches!(text.kind, TerminalKind::Prose | TerminalKind::Undefined)
                    && text.regex().is_none();
                is_described |= is_open && names.iter().any(|name| primitives::is_any_character(name));
                has_escapes |= text.kind == TerminalKind::Literal && text.value.starts_with('\\');
            }
            // Only a first item can be the backslash of an escape, or a whole character.
            Node::Sequence => pending.extend(grammar.children(node).first()),
            // The author has said what is left out.
            Node::Except => {}
            _ => pending.extend(grammar.children(node)),
        }
    }
    is_described
        .then(|| if has_escapes { reserved.union(&CharSet::of('\\' as u32)) } else { reserved.clone() })
}

/// Returns whether a node of the lexer's own grammar is a loop like that of `"/*" { ? any character ? } "*/"`,
/// which is meant to end at the first `*/`.
pub(super) fn ends_at_first_mark(grammar: &Grammar, node: NodeId, any: RuleId) -> bool {
    let inside = |&node: &NodeId| match (grammar.node(node), grammar.children(node)) {
        (Node::Rule(rule), _) => Some(grammar.body(rule)),
        (Node::Choice | Node::Sequence, &[only]) => Some(only),
        _ => None,
    };
    let is_followed =
        |parent| grammar.node(parent) == Node::Sequence && grammar.children(parent).last() != Some(&node);
    matches!(grammar.node(node), Node::Repeat(count) if count.max.is_none())
        && grammar.parent(node).is_some_and(is_followed)
        && std::iter::successors(Some(grammar.children(node)[0]), inside)
            .take(MAX_SEARCHED_NODES)
            .any(|inner| inner == grammar.body(any))
}
