//! Finds the entries: the rules besides the start that a parser is called at.

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{Id, RuleId, RuleKind, usefulness};
use bnf_ls_syntax::{Assumption, NameMeaning, Reading, TokenRules};

use crate::text::{list, quote};
use crate::usage::Usage;

/// An unused rule is no forgotten construct if it alone leads to a tenth as many rules as the start, within these bounds.
const LARGE_PART: (usize, usize) = (6, 12);
/// In a small grammar this many are enough, if the start leads to more than this, and at most twice as many.
const SMALLEST_PART: usize = 3;
/// Each candidate costs a search of the whole grammar.
const MAX_CANDIDATES: usize = 200;

#[derive(Default)]
pub struct Entries {
    /// The declared entries, then the inferred ones.
    pub rules: Vec<RuleId>,
    pub assumption: Option<Assumption>,
}

pub(crate) fn find(reading: &Reading, usage: &Usage, start: RuleId, declared: &[RuleId]) -> Entries {
    let mut rules = Vec::from_iter(declared.iter().copied().filter(|&rule| rule != start));
    let inferred = if infers_entries(reading) { infer(reading, usage, start, &rules) } else { Vec::new() };
    let assumption = inferred.first().map(|&first| {
        let names = list(inferred.iter().map(|&rule| quote(&reading.rules[rule].spelling)));
        let statement = match inferred.len() {
            1 => format!(
                "{names} is taken as another entry: no rule uses it, and it has a large part of its own"
            ),
            _ => format!(
                "{names} are taken as other entries: no rule uses them, and each has a large part of its own"
            ),
        };
        Assumption { statement, span: reading.head(first), otherwise: Vec::new() }
    });
    rules.extend(inferred);
    Entries { rules, assumption }
}

/// An exercise on useless symbols has just such rules, and a notation with a tool of its own has that tool's start.
fn infers_entries(reading: &Reading) -> bool {
    reading.lexicon.infers_roles
        && (reading.notation.token_rules == TokenRules::Inferred || reading.notation.strings_are_characters)
}

/// Tells whether a rule is one that a specification gives for the reader or the lexer, and never uses.
pub fn is_unused_by_design(reading: &Reading, rule: RuleId) -> bool {
    NameMeaning::of(&reading.rules[rule].name)
        .is_some_and(|it| it.is_trivia() || matches!(it, NameMeaning::List | NameMeaning::Layout))
}

/// Tells whether a file is a list of definitions, as the ABNF of an RFC is, whose prose refers to each of its many tops.
pub fn is_list_of_definitions(reading: &Reading, usage: &Usage) -> bool {
    infers_entries(reading) && reading.notation.strings_are_characters && usage.tops.len() > 2
}

fn infer(reading: &Reading, usage: &Usage, start: RuleId, declared: &[RuleId]) -> Vec<RuleId> {
    let grammar = &reading.grammar;
    let is_candidate = |&rule: &RuleId| {
        grammar.kind(rule) == RuleKind::Syntactic
            && !usage.possibly_intended[rule]
            && !is_unused_by_design(reading, rule)
    };
    let mut candidates =
        Vec::from_iter(usage.tops.iter().copied().filter(|&rule| rule != start).filter(is_candidate));
    if candidates.is_empty() {
        return Vec::new();
    }
    candidates.truncate(MAX_CANDIDATES);
    let graph = usefulness::rule_graph_with(grammar, &usage.mentions);
    let is_known = graph.reachable_from(declared.iter().chain([&start]).map(|rule| rule.index()));
    let known = is_known.iter().filter(|&&is_known| is_known).count();
    let large = (known / 10).clamp(LARGE_PART.0, LARGE_PART.1);
    candidates.retain(|&rule| {
        part_of(&graph, rule, start, &is_known).is_some_and(|own| {
            own >= large || own >= SMALLEST_PART && (SMALLEST_PART + 1..=own * 2).contains(&known)
        })
    });
    candidates
}

/// Counts the rules that `top` leads to and the known entries do not. Returns `None` if it leads to the start, as the
/// whole grammar does when the user has chosen a part of it.
fn part_of(graph: &Graph, top: RuleId, start: RuleId, is_known: &[bool]) -> Option<usize> {
    let reached = graph.reachable_from([top.index()]);
    let own = reached.iter().zip(is_known).filter(|&(&is_reached, &is_known)| is_reached && !is_known);
    (!reached[start.index()]).then(|| own.count())
}
