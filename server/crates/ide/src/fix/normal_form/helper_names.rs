//! Gives the rules that Chomsky normal form adds the names that a book would: `T_a → a`, `t_plus = "+"`, `X1 → S T_b`.
//!
//! The printer names a new rule after the rule that it is written under, which says nothing about one that all rules
//! share. So these are renamed in the printed text, which is read again. If it reads differently, the printer's names stay.

use bnf_ls_analysis::directives;
use bnf_ls_grammar::rewrite::{Draft, Role};
use bnf_ls_grammar::{Node, RuleId, TerminalId};
use bnf_ls_syntax::{Named, Reading, Span, TerminalKind, TerminalText, TextEdit};
use rustc_hash::{FxHashMap, FxHashSet};

/// A name takes no more words from its terminal than this, and no more letters from a word than the next.
const MAX_WORDS: usize = 3;
const MAX_WORD_LENGTH: usize = 20;

/// Renames the rules for terminals and pairs in `printed`, which is `draft` as it was written into `old`.
pub(super) fn rename_helpers(old: &Reading, draft: &Draft, printed: Reading) -> Reading {
    let old_names = FxHashSet::from_iter(old.rules.values().map(|rule| &rule.name));
    let mut added =
        Vec::from_iter(printed.own_rules().filter(|&it| !old_names.contains(&printed.rules[it].name)));
    added.retain(|&rule| printed.rules[rule].name != printed.rules[printed.grammar.start()].name);
    let (terminals, pairs) = (terminal_rules(draft, &printed, &added), primed_pairs(&printed, &added));
    if terminals.is_empty() && pairs.is_empty() {
        return printed;
    }
    let has_hyphens = added.iter().any(|&rule| printed.rules[rule].name.contains('-'));
    let marks = if has_hyphens { ["-", "_", ""] } else { ["_", "-", ""] };
    // Case can decide what a name is: in ANTLR a capital makes a lexer rule, and in a book a small letter a terminal.
    let has_capital = old.rules[old.grammar.start()].name.starts_with(char::is_uppercase);
    // A name such as `T_0` has only capitals, which makes a token of its rule in some files.
    let (prefixes, for_pair): (&[&str], _) = if has_capital { (&["T", "Term"], "X") } else { (&["t"], "x") };
    let attempt = |(mark, for_terminal): (&str, &str)| {
        let (mut free, mut names) = (FreeNames::of(&printed), FxHashMap::default());
        for &(rule, terminal) in &terminals {
            let stem = format!("{for_terminal}{mark}{}", words(&printed.terminals[terminal]).join(mark));
            names.insert(rule, free.plain_or_numbered(&stem, mark));
        }
        names.extend(pairs.iter().map(|&rule| (rule, free.numbered(for_pair, 1))));
        renamed(&printed, &names, spaces(&printed)).or_else(|| renamed(&printed, &names, Vec::new()))
    };
    let mut styles = marks.into_iter().flat_map(|mark| prefixes.iter().map(move |&prefix| (mark, prefix)));
    styles.find_map(attempt).unwrap_or(printed)
}

/// Finds the rules for terminals. They are the last of the added rules that are just one terminal.
fn terminal_rules(draft: &Draft, printed: &Reading, added: &[RuleId]) -> Vec<(RuleId, TerminalId)> {
    let grammar = &printed.grammar;
    let count =
        draft.rules().filter(|&it| draft.new_rule(it).is_some_and(|it| it.role == Role::Terminal)).count();
    let sole_terminal = |&rule: &RuleId| {
        let mut leaves = grammar.nodes_of(rule).filter(|&node| grammar.children(node).is_empty());
        match (grammar.node(leaves.next()?), leaves.next()) {
            (Node::Terminal(terminal), None) => Some((rule, terminal)),
            _ => None,
        }
    };
    let mut rules = Vec::from_iter(added.iter().filter_map(sole_terminal));
    rules.split_off(rules.len().saturating_sub(count))
}

/// Finds the added rules that are one pair and are named with primes, where `S'` would pass for a fresh start.
fn primed_pairs(printed: &Reading, added: &[RuleId]) -> Vec<RuleId> {
    let grammar = &printed.grammar;
    let is_pair = |rule| matches!(*grammar.alternatives(rule), [only] if grammar.children(only).len() == 2);
    added.iter().copied().filter(|&rule| is_pair(rule) && printed.rules[rule].name.ends_with('\'')).collect()
}

/// Hands out names that the text does not have, in any case, since some notations ignore it.
struct FreeNames {
    taken: FxHashSet<String>,
    next_numbers: FxHashMap<String, usize>,
}

impl FreeNames {
    fn of(reading: &Reading) -> Self {
        let names =
            reading.rules.values().map(|it| &it.name).chain(reading.terminals.values().map(|it| &it.value));
        Self { taken: names.map(|name| name.to_lowercase()).collect(), next_numbers: FxHashMap::default() }
    }

    fn plain_or_numbered(&mut self, name: &str, mark: &str) -> String {
        if self.taken.insert(name.to_lowercase()) {
            name.to_owned()
        } else {
            self.numbered(&format!("{name}{mark}"), 2)
        }
    }

    fn numbered(&mut self, stem: &str, first: usize) -> String {
        let number = self.next_numbers.entry(stem.to_lowercase()).or_insert(first);
        loop {
            let name = format!("{stem}{number}");
            *number += 1;
            if self.taken.insert(name.to_lowercase()) {
                return name;
            }
        }
    }
}

/// Spells a terminal in small ASCII words: `IF` as "if", `:=` as "colon", "eq", and `[a-z]` as "a", "z".
fn words(terminal: &TerminalText) -> Vec<String> {
    let in_quotes = terminal.value.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let (value, is_literal) = match (terminal.kind, in_quotes) {
        (TerminalKind::End, _) => ("end", false),
        (TerminalKind::Token, Some(literal)) => (literal, true),
        (kind, _) => (terminal.value.as_str(), kind == TerminalKind::Literal),
    };
    // In a name or a class, signs only separate the words.
    let spells_signs = is_literal || !value.contains(|it: char| it.is_ascii_alphanumeric());
    let characters = Vec::from_iter(value.chars());
    let runs = characters.chunk_by(|one, next| one.is_ascii_alphanumeric() && next.is_ascii_alphanumeric());
    let word = |run: &[char]| match run[0] {
        first if first.is_ascii_alphanumeric() => {
            Some(run.iter().take(MAX_WORD_LENGTH).map(char::to_ascii_lowercase).collect())
        }
        _ if !spells_signs => None,
        sign => Some(sign_name(sign).map_or_else(|| format!("u{:04x}", u32::from(sign)), str::to_owned)),
    };
    let words = Vec::from_iter(runs.filter_map(word).take(MAX_WORDS));
    if words.is_empty() { vec!["symbol".to_owned()] } else { words }
}

fn sign_name(sign: char) -> Option<&'static str> {
    const SIGNS: &str = "+-*/%^=<>!?&|~.,:;()[]{}@#$\\_'\"` \t\n\r";
    const NAMES: &str = "plus minus star slash percent caret eq lt gt bang question amp bar tilde dot comma colon semi \
        lparen rparen lbracket rbracket lbrace rbrace at hash dollar backslash underscore quote dquote backquote \
        space tab newline return";
    NAMES.split(' ').nth(SIGNS.find(sign)?)
}

/// Separates the symbols that touch, as in `aSb`, since longer names cannot be told apart so.
fn spaces(reading: &Reading) -> Vec<TextEdit> {
    let grammar = &reading.grammar;
    let sequences = grammar.nodes().filter(|&node| grammar.node(node) == Node::Sequence);
    let pairs = sequences.flat_map(|node| grammar.children(node).windows(2));
    let names = pairs.filter(|pair| pair.iter().all(|&node| grammar.referenced(node).is_some()));
    let spans = names.map(|pair| (reading.span(pair[0]), reading.span(pair[1])));
    let touching = spans.filter(|(one, next)| one.end == next.start && !one.is_empty());
    touching.map(|(one, _)| TextEdit { span: Span::empty(one.end), text: " ".to_owned() }).collect()
}

/// Makes the edits and the new names, and returns the reading if its model is still the same.
fn renamed(
    reading: &Reading,
    names: &FxHashMap<RuleId, String>,
    mut edits: Vec<TextEdit>,
) -> Option<Reading> {
    let in_directives = directives::names::occurrences(reading);
    for occurrence in reading.occurrences().iter().chain(&in_directives) {
        if let Named::Rule(rule) = occurrence.named
            && let Some(name) = names.get(&rule)
        {
            let text = reading.text()[occurrence.span].replace(&reading.rules[rule].name, name);
            edits.push(TextEdit { span: occurrence.span, text });
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by_key(|edit| edit.span);
    let new = reading.reread(&edits)?;
    let sizes = |it: &Reading| [it.errors.len(), it.skipped.len(), it.comments.len(), it.attachments.len()];
    let is_same = new.grammar == reading.grammar
        && sizes(&new) == sizes(reading)
        && new.terminals.values().map(|it| &it.value).eq(reading.terminals.values().map(|it| &it.value))
        && new
            .rules
            .iter()
            .all(|(rule, it)| it.name == *names.get(&rule).unwrap_or(&reading.rules[rule].name));
    is_same.then_some(new)
}
