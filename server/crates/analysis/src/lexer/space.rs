//! Decides which whitespace the lexer skips between tokens.

use bnf_ls_grammar::{CharSet, IdVec, Node, Terminal};
use bnf_ls_syntax::{Reading, TerminalKind};

/// Returns the whitespace that no rule matches, or none at all if some rule matches the blank itself.
pub(super) fn skipped(reading: &Reading) -> CharSet {
    if reading.notation.strings_are_characters || !reading.lexicon.rules.is_empty() {
        return CharSet::default();
    }
    let own = read_by_rules(reading);
    let space = CharSet::from_ranges([(0x9, 0xd), (0x20, 0x20)]);
    if own.contains(0x20) { CharSet::default() } else { space.difference(&own) }
}

/// Returns the characters of the terminals that are all whitespace, in the rules that the start reaches.
fn read_by_rules(reading: &Reading) -> CharSet {
    let grammar = &reading.grammar;
    let is_space = |code: u32| char::from_u32(code).is_some_and(|it| it.is_whitespace() || it == '\u{feff}');
    let mut is_reached = IdVec::filled(false, grammar.rules().len());
    let (mut pending, mut ranges) = (vec![grammar.start()], Vec::new());
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_reached[rule], true) {
            continue;
        }
        pending.extend(grammar.references_in(rule).map(|(_, used)| used));
        for node in grammar.nodes_of(rule) {
            let Node::Terminal(terminal) = grammar.node(node) else { continue };
            let text = &reading.terminals[terminal];
            let own = match &grammar.terminals()[terminal] {
                Terminal::Chars(chars) => chars.ranges().to_vec(),
                _ if text.kind == TerminalKind::Literal => {
                    text.value.chars().map(|it| (it as u32, it as u32)).collect()
                }
                _ => continue,
            };
            if own.iter().all(|&(low, high)| (low..=high).all(is_space)) {
                ranges.extend(own);
            }
        }
    }
    CharSet::from_ranges(ranges)
}
