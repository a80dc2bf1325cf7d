//! Finds and prints the implied nodes of `#` lists, of core rules, and of a `=/` that adds to a core rule.

use bnf_ls_grammar::{Node, NodeId, Terminal, TerminalId};

use super::{core_rules, lists};
use crate::base::spelling::count_prefix;
use crate::base::{Reading, Shorthands};
use crate::text::characters::fold;

pub(super) const SHORTHANDS: Shorthands =
    Shorthands { is_implied, show, spell_terminal, as_list: lists::as_list };

/// A written node is shorter than the group or repetition around it, except for the group that `[ ]` makes optional.
fn is_implied(reading: &Reading, node: NodeId) -> bool {
    let (grammar, span) = (&reading.grammar, reading.span(node));
    let mut around = grammar.ancestors(node).skip(1).take_while(|&it| reading.span(it) == span);
    let is_shorthand =
        |it| matches!(grammar.node(it), Node::Choice | Node::Repeat(_)) && grammar.parent(it).is_some();
    span == reading.rules[grammar.rule_of(node)].definitions[0].operator
        || around.any(is_shorthand) && !reading.text()[span].starts_with(|c| fold(c) == '[')
}

fn show(reading: &Reading, node: NodeId) -> String {
    let grammar = &reading.grammar;
    let parts = Vec::from_iter(grammar.children(node).iter().map(|&child| reading.show(child)));
    match grammar.node(node) {
        Node::Rule(rule) => reading.rules[rule].spelling.clone(),
        Node::Terminal(terminal) => {
            // Inside `ALPHA =/ "_"`, the name would look like a use of the rule itself.
            let (name, rule) = (spell_terminal(reading, terminal), &reading.rules[grammar.rule_of(node)]);
            let is_own_name = name.eq_ignore_ascii_case(&rule.name);
            if is_own_name { &reading.terminals[terminal].spelling } else { name }.to_owned()
        }
        Node::Choice => format!("({})", parts.join(" / ")),
        Node::Repeat(count) if !count.varies() => format!("{}{}", count.min, parts.concat()),
        Node::Repeat(count) => count_prefix(count, '*') + &parts.concat(),
        _ => parts.join(" "),
    }
}

/// ABNF has no syntax for a class of several ranges, so such a class goes by the name of its core rule.
fn spell_terminal(reading: &Reading, terminal: TerminalId) -> &str {
    let name = match &reading.grammar.terminals()[terminal] {
        Terminal::Chars(set) if set.single().is_none() => core_rules::name_of(set),
        _ => None,
    };
    name.unwrap_or(&reading.terminals[terminal].spelling)
}
