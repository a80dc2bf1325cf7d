//! Tells whether a text plainly is a grammar, when neither its name nor the user says so.
//!
//! The reader finds rules in much that is no grammar: assignments, `key: value` lines, arrows in a log. A warning on
//! such a text is worse than none on a grammar, so every doubt counts as no.

use bnf_ls_grammar::{Node, RuleId, usefulness};
use bnf_ls_syntax::{Definition, Notation, Options, Reading, Source, TerminalKind, TerminalText, read};
use rustc_hash::FxHashSet;

/// Rules that have more symbols in an alternative, on average, have swallowed prose or code.
const MAX_MEAN_LENGTH: usize = 8;
/// With an operator that programs and settings also use, fewer rules prove too little.
const MIN_RULES_WITH_COMMON_OPERATOR: usize = 3;

/// Returns the notation of the text, if it plainly is a grammar.
pub fn recognise(source: &Source) -> Option<Notation> {
    let reading = read(source, &Options::default()).ok()?;
    (is_mostly_rules(&reading) && hangs_together(&reading) && is_written_as_grammar(&reading))
        .then_some(reading.notation)
}

/// Returns whether rules make up most of the text. A title or a list of symbols is fine, and so are a few mistakes.
fn is_mostly_rules(reading: &Reading) -> bool {
    let grammar = &reading.grammar;
    let definitions = Vec::from_iter(reading.rules.values().flat_map(|rule| &rule.definitions));
    let in_rules: usize = definitions.iter().map(|definition| definition.span.len()).sum();
    let terminals = reading.terminals.values().map(|terminal| terminal.value.as_str());
    let names = FxHashSet::from_iter(reading.rules.values().map(|rule| rule.name.as_str()).chain(terminals));
    let words = reading.skipped.iter().flat_map(|&line| reading.text()[line].split([' ', '\t', ',']));
    let foreign: usize = words.filter(|word| !names.contains(word)).map(str::len).sum();
    let alternatives = Vec::from_iter(grammar.rules().flat_map(|rule| grammar.alternatives(rule)));
    let symbols: usize = alternatives.iter().map(|&&alternative| grammar.children(alternative).len()).sum();
    let operator = |definition: &Definition| &reading.text()[definition.operator];
    let is_mixed = definitions.iter().any(|it| operator(it) != operator(definitions[0]));
    let mistakes = reading.errors.len() + usize::from(is_mixed) + usize::from(!reading.unquoted.is_empty());
    foreign <= in_rules
        && mistakes * 4 <= definitions.len()
        && symbols <= alternatives.len() * MAX_MEAN_LENGTH
}

/// Returns whether most rules are used by some rule, and there are both sequences and choices or repetitions.
fn hangs_together(reading: &Reading) -> bool {
    let grammar = &reading.grammar;
    let is_used = usefulness::used_by_others(grammar, &[]);
    let is_recursive = |rule: RuleId| grammar.references_in(rule).any(|(_, used)| used == rule);
    let used = grammar.rules().filter(|&rule| is_used[rule] || is_recursive(rule)).count();
    let has =
        |kind: Node| grammar.nodes().any(|it| grammar.node(it) == kind && grammar.children(it).len() > 1);
    let repeats = grammar.nodes().any(|node| matches!(grammar.node(node), Node::Repeat(_)));
    used * 2 >= grammar.rules().len() && has(Node::Sequence) && (has(Node::Choice) || repeats)
}

/// Returns whether the rules look like a grammar's. `::=` proves it. Arrows also appear in logs and graphs, and `=` and
/// `:` nearly everywhere, so those need more evidence.
fn is_written_as_grammar(reading: &Reading) -> bool {
    let (grammar, text) = (&reading.grammar, reading.text());
    let definitions = || reading.rules.values().flat_map(|rule| &rule.definitions);
    let mostly = |is_it: fn(&str) -> bool| {
        definitions().filter(|definition| is_it(&text[definition.operator])).count() * 2
            > definitions().count()
    };
    if mostly(|operator| operator.contains("::=")) {
        return true;
    }
    let rules_that = |is_it: &dyn Fn(RuleId) -> bool| grammar.rules().filter(|&rule| is_it(rule)).count();
    let with_bars =
        rules_that(&|rule| reading.rules[rule].definitions.iter().any(|it| it.alternatives.len() > 1));
    let is_nested = |node| {
        grammar.referenced(node).is_some()
            && grammar.parent(node).is_some_and(|it| grammar.children(it).len() > 1)
    };
    let joining = rules_that(&|rule| grammar.nodes_of(rule).any(is_nested));
    if mostly(|operator| operator.ends_with('>') || !operator.is_ascii()) {
        // A graph or a log has one name after each arrow, and a grammar joins several.
        return joining > 0 && (with_bars * 4 >= grammar.rules().len() || has_few_words(reading));
    }
    // Programs and settings join names too, and their lists look like options and loops. Bars are rare there.
    let is_group_with_bars = |node| {
        grammar.node(node) == Node::Choice
            && grammar.parent(node).is_some()
            && grammar.children(node).len() > 1
    };
    let with_bars = with_bars.max(rules_that(&|rule| grammar.nodes_of(rule).any(is_group_with_bars)));
    let loops = |node| matches!(grammar.node(node), Node::Repeat(count) if count.allows(2));
    let with_loops = rules_that(&|rule| grammar.nodes_of(rule).any(loops));
    grammar.rules().len() >= MIN_RULES_WITH_COMMON_OPERATOR
        && joining >= 2
        && with_bars * 10 >= grammar.rules().len()
        && with_bars + with_loops >= (grammar.rules().len() / 5).max(2)
        && has_few_words(reading)
}

/// Returns whether few bare words lack a rule. A grammar's tokens come up again and again, or are written in capitals.
fn has_few_words(reading: &Reading) -> bool {
    let is_word = |terminal: &&TerminalText| {
        matches!(terminal.kind, TerminalKind::Word | TerminalKind::Undefined)
            && terminal.value.contains(char::is_lowercase)
    };
    reading.terminals.values().filter(is_word).count() <= reading.rules.len() * 2
}
