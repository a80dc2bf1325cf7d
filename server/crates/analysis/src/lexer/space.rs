//! Decides which whitespace the lexer skips between tokens.

use bnf_ls_grammar::{Budget, CharSet, Exhausted, IdVec, Node, Terminal, TerminalId};
use bnf_ls_syntax::{Reading, TerminalKind};

use super::automaton::Automaton;
use super::char_grammar::CharGrammar;
use super::visible::{Visible, starts_in_lexer};
use super::{Rank, Spelling};

/// The step budget for finding the tokens that are whitespace.
const MAX_STEPS: usize = 1_000_000;

/// The texts that a token of whitespace is tried on: each character, a line break, and the usual indentations.
const SAMPLES: [&str; 10] = [" ", "\t", "\n", "\x0b", "\x0c", "\r", "\r\n", "  ", "    ", "\n\n"];

/// Returns the whitespace that no syntax rule reads, or none at all if one reads the blank itself.
pub(super) fn skipped(
    reading: &Reading,
    visible: &Visible,
    spellings: &IdVec<TerminalId, Spelling>,
    chars: Option<&CharGrammar>,
) -> CharSet {
    let lexicon = &reading.lexicon;
    if reading.is_over_characters || starts_in_lexer(reading) || lexicon.is_native {
        return CharSet::default();
    }
    let grammar = &reading.grammar;
    let mut is_read = IdVec::filled(false, reading.terminals.len());
    for node in grammar.nodes().filter(|&node| visible.reached[grammar.rule_of(node)]) {
        if let Node::Terminal(terminal) = grammar.node(node) {
            is_read[terminal] = true;
        }
    }
    // A lexer that is past this budget fails on its first input too, and says so there.
    let by_tokens = chars.and_then(|chars| read_by_tokens(reading, chars, &is_read).ok());
    let own = read_by_terminals(reading, spellings, &is_read).union(&by_tokens.unwrap_or_default());
    let space = CharSet::from_ranges([(0x9, 0xd), (0x20, 0x20)]);
    if own.contains(0x20) { CharSet::default() } else { space.difference(&own) }
}

/// Returns the characters of the literals, classes and descriptions that are all whitespace.
fn read_by_terminals(
    reading: &Reading,
    spellings: &IdVec<TerminalId, Spelling>,
    is_read: &IdVec<TerminalId, bool>,
) -> CharSet {
    let mut ranges = Vec::new();
    for (terminal, text) in reading.terminals.iter().filter(|&(terminal, _)| is_read[terminal]) {
        let own = match &reading.grammar.terminals()[terminal] {
            Terminal::Chars(chars) => chars.clone(),
            _ if text.kind == TerminalKind::Literal => characters_of(&text.value),
            _ => matched_space(&spellings[terminal]),
        };
        if is_space(&own) {
            ranges.extend(own.ranges());
        }
    }
    CharSet::from_ranges(ranges)
}

/// Returns the whitespace that a description such as `? line break ?` matches, unless it matches letters too.
fn matched_space(spelling: &Spelling) -> CharSet {
    let Some((pattern, Rank::Class)) = &spelling.pattern else { return CharSet::default() };
    let matches = |sample: &&str| pattern.length_at_start(sample) == Some(sample.len());
    if matches(&"x") {
        CharSet::default()
    } else {
        characters_of(&String::from_iter(SAMPLES.into_iter().filter(matches)))
    }
}

/// Returns the whitespace that is a whole token, as a line break is for `NEWLINE`. A token such as `[^,]+`, which
/// matches whitespace only among other characters, does not count.
fn read_by_tokens(
    reading: &Reading,
    chars: &CharGrammar,
    is_read: &IdVec<TerminalId, bool>,
) -> Result<CharSet, Exhausted> {
    let (mut automaton, budget) = (Automaton::new(chars), &mut Budget::new(MAX_STEPS));
    let roots =
        chars.roots.iter().filter(|it| is_read[it.token] && reading.lexicon.rules[it.index].reaches_parser());
    let start = automaton.start_of(roots.map(|root| (root.index, root.rule)), budget)?;
    let mut leading = vec![CharSet::default(); reading.lexicon.rules.len()];
    for (rule, terminal) in automaton.expected(start) {
        if let Terminal::Chars(own) = &chars.grammar.terminals()[terminal]
            && is_space(own)
        {
            leading[rule] = leading[rule].union(own);
        }
    }
    let mut read = CharSet::default();
    for sample in SAMPLES {
        let state = automaton.run(start, sample, budget)?;
        if automaton
            .matches(state)
            .iter()
            .any(|&(rule, _)| leading[rule].contains(sample.as_bytes()[0].into()))
        {
            read = read.union(&characters_of(sample));
        }
    }
    Ok(read)
}

fn characters_of(text: &str) -> CharSet {
    CharSet::from_ranges(text.chars().map(|it| (it as u32, it as u32)))
}

fn is_space(chars: &CharSet) -> bool {
    let is_space = |code: u32| char::from_u32(code).is_some_and(|it| it.is_whitespace() || it == '\u{feff}');
    chars.ranges().iter().all(|&(low, high)| (low..=high).all(is_space))
}
