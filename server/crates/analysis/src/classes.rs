//! Decides which parser classes, from LL(1) to LR(1), the grammar belongs to, and says why.

use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Budget, RuleKind, Stop};

use crate::lookahead::Depth;
use crate::text::counted;
use crate::{Analysis, MAX_LOOKAHEAD, TableError};

/// The step budget for an LR(1) automaton whose verdict already follows from LALR(1).
const MAX_OPTIONAL_LR1_STEPS: usize = 2_000_000;
/// The step budget of [`summary_at_once`], which amounts to a few milliseconds.
const MAX_QUICK_SUMMARY_STEPS: usize = 200_000;

pub const LEXER_ONLY: &str = "the grammar has only lexer rules, and the classes are those of parsers";

crate::named_enum! {
    ParserClass {
        Ll1 = "ll1",
        Lr0 = "lr0",
        Slr1 = "slr1",
        Lalr1 = "lalr1",
        Lr1 = "lr1",
    }
}

/// Whether the grammar belongs to one class, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub class: ParserClass,
    /// Whether the grammar is in the class, or `None` if that is not known.
    pub member: Option<bool>,
    /// The size and the conflicts of the LR table, if it was built.
    pub counts: Option<Counts>,
    /// Whether precedence declarations settled conflicts on the way to this verdict.
    pub uses_precedence: bool,
    /// Why it is or is not a member, or why that is not known.
    pub reason: String,
}

/// Whether the grammar is strong LL(k) for some k up to [`MAX_LOOKAHEAD`], and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LookaheadVerdict {
    /// Whether some such k is enough, or `None` if that is not known.
    pub member: Option<bool>,
    /// The smallest k that is enough.
    pub k: Option<usize>,
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    pub productions: usize,
    pub states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// Whether precedence settled some conflicts, which are not counted.
    pub uses_precedence: bool,
}

impl ParserClass {
    pub fn title(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }

    /// Returns the LR class, or `None` for LL(1).
    pub fn bottom_up(self) -> Option<Class> {
        (self as usize).checked_sub(1).map(|index| Class::ALL[index])
    }
}

impl Verdict {
    /// Returns whether the grammar is in the class without precedence, which only picks one of several trees.
    pub fn proves_unambiguous(&self) -> bool {
        self.member == Some(true) && !self.uses_precedence
    }

    /// Returns whether the parser has no conflict, but only thanks to precedence.
    pub fn holds_by_precedence(&self) -> bool {
        self.member == Some(true) && self.uses_precedence
    }
}

/// Decides whether the grammar is in a class, and builds the LR table if that takes one.
pub fn verdict(analysis: &Analysis, class: ParserClass, stop: Stop) -> Verdict {
    let without_counts = |member, reason: &str| Verdict {
        class,
        member,
        counts: None,
        uses_precedence: false,
        reason: reason.to_owned(),
    };
    if !analysis.has_parser_rules() {
        return without_counts(None, LEXER_ONLY);
    }
    if has_syntax_error(analysis) {
        return without_counts(None, "a rule has a syntax error");
    }
    let Some(bottom_up) = class.bottom_up() else {
        let violations = ll1_violations(analysis);
        return without_counts(Some(violations.is_empty()), &violations.join(", "));
    };
    match analysis.table(bottom_up, stop) {
        Ok(table) => {
            let counts = counts(analysis, table);
            Verdict {
                class,
                member: Some(table.conflicts.is_empty()),
                counts: Some(counts),
                uses_precedence: table.uses_precedence,
                reason: describe(counts),
            }
        }
        Err(TableError::TooLarge) if bottom_up == Class::Lr1 => {
            let mut verdict = lr1_by_lalr(analysis, stop);
            verdict.reason += if verdict.member.is_some() { "; " } else { "" };
            verdict.reason += "the automaton is too large to build";
            verdict
        }
        Err(_) => without_counts(None, "the automaton is too large to build"),
    }
}

/// Finds the smallest k for which the grammar is strong LL(k).
pub fn lookahead_verdict(analysis: &Analysis, stop: Stop) -> LookaheadVerdict {
    let without_k = |member, reason: &str| LookaheadVerdict { member, k: None, reason: reason.to_owned() };
    if !analysis.has_parser_rules() {
        return without_k(None, LEXER_ONLY);
    }
    if has_syntax_error(analysis) {
        return without_k(None, "a rule has a syntax error");
    }
    match analysis.lookahead_depth(&mut Budget::with_stop(usize::MAX, stop)).unwrap_or(Depth::Unknown) {
        Depth::Tokens(k) => {
            LookaheadVerdict { member: Some(true), k: Some(k), reason: format!("the smallest k is {k}") }
        }
        Depth::LeftRecursive => without_k(Some(false), "no k is enough for left recursion"),
        Depth::TooDeep(decision) => {
            let rule = analysis.quote_rule(analysis.grammar().rule_of(decision));
            without_k(Some(false), &format!("no k up to {MAX_LOOKAHEAD} is enough for {rule}"))
        }
        Depth::Unknown => {
            without_k(None, &format!("the search for a k up to {MAX_LOOKAHEAD} ran out of steps"))
        }
    }
}

/// Returns the name of a class that proves the grammar unambiguous, if one does.
pub fn proof_of_unambiguity(verdicts: &[Verdict], k: Option<usize>) -> Option<String> {
    let class = verdicts.iter().find(|verdict| verdict.proves_unambiguous()).map(|it| it.class.title());
    class.map(str::to_owned).or(k.map(|k| format!("LL({k})")))
}

/// Returns the same answer as [`verdict`], but does not build an LR(1) automaton that is large and not needed.
pub fn verdict_without_large_lr1(analysis: &Analysis, class: ParserClass, stop: Stop) -> Verdict {
    let has_verdict = || analysis.has_parser_rules() && !has_syntax_error(analysis);
    if class == ParserClass::Lr1 && has_verdict() && can_skip_lr1(analysis, stop) {
        return lr1_by_lalr(analysis, stop);
    }
    verdict(analysis, class, stop)
}

/// Returns whether the LR(1) automaton is large, and its verdict follows from LALR(1).
pub fn can_skip_lr1(analysis: &Analysis, stop: Stop) -> bool {
    settled_by_lalr(analysis, stop).is_some()
        && analysis.table_within(Class::Lr1, &mut Budget::with_stop(MAX_OPTIONAL_LR1_STEPS, stop)).is_none()
}

fn lr1_by_lalr(analysis: &Analysis, stop: Stop) -> Verdict {
    let member = settled_by_lalr(analysis, stop);
    let uses_precedence = analysis.table(Class::Lalr1, stop).is_ok_and(|table| table.uses_precedence);
    let reason = match member {
        Some(true) if uses_precedence => "since it is LALR(1), after precedence",
        Some(true) => "since it is LALR(1)",
        Some(false) => "the shift/reduce conflicts of LALR(1) stay",
        None => "",
    };
    Verdict { class: ParserClass::Lr1, member, counts: None, uses_precedence, reason: reason.to_owned() }
}

/// Says whether the grammar is ambiguous, and why, from a sentence with two trees or from the verdicts and the
/// smallest k for LL(k).
pub fn ambiguity(
    sentence: Option<&[String]>,
    verdicts: &[Verdict],
    k: Option<usize>,
) -> (Option<bool>, String) {
    let proof = proof_of_unambiguity(verdicts, k);
    let settled = settled_by_precedence(verdicts).map(|words| format!("; {words}")).unwrap_or_default();
    match (sentence, proof) {
        (Some([]), _) => (Some(true), format!("the empty sentence has two trees{settled}")),
        (Some(sentence), _) => (Some(true), format!("two trees for: {}{settled}", sentence.join(" "))),
        (_, Some(proof)) => (Some(false), format!("unambiguous, since it is {proof}")),
        _ => {
            let reason = "no class proves it either way, and the search found no sentence with two trees";
            (None, format!("{reason}{settled}"))
        }
    }
}

/// Says how a grammar can be ambiguous and yet be in a class.
pub fn settled_by_precedence(verdicts: &[Verdict]) -> Option<String> {
    let class = verdicts.iter().find(|verdict| verdict.holds_by_precedence())?.class;
    Some(format!("precedence settles every conflict, so the {} parser builds one tree", class.title()))
}

/// Lists the grammar's classes in a few words, such as "SLR(1), LALR(1), LR(1)". Discard the result if `stop` fired.
pub fn summary(analysis: &Analysis, stop: Stop) -> String {
    let summary =
        summary_from(analysis, lookahead_verdict(analysis, stop).k, |class| analysis.table(class, stop).ok());
    if stop() { summary } else { analysis.class_summary.get_or_init(|| summary).clone() }
}

/// Returns the same as [`summary`], if that is cached or takes only small automata.
pub fn summary_at_once(analysis: &Analysis) -> Option<String> {
    if let Some(known) = analysis.class_summary.get() {
        return Some(known.clone());
    }
    let (mut budget, mut is_complete) = (Budget::new(MAX_QUICK_SUMMARY_STEPS), true);
    let k = match analysis.lookahead_depth(&mut Budget::new(MAX_QUICK_SUMMARY_STEPS)).ok()? {
        Depth::Tokens(k) => Some(k),
        _ => None,
    };
    let summary = summary_from(analysis, k, |class| {
        let table = analysis.table_within(class, &mut budget);
        is_complete &= table.is_some();
        table
    });
    is_complete.then_some(summary)
}

/// Writes the summary, without asking for a table whose verdict follows from another's. `k` is the smallest for
/// LL(k).
fn summary_from<'f>(
    analysis: &'f Analysis,
    k: Option<usize>,
    mut table: impl FnMut(Class) -> Option<&'f Table>,
) -> String {
    if !analysis.has_parser_rules() {
        return "lexer rules only".to_owned();
    }
    if has_syntax_error(analysis) {
        return "classes unknown".to_owned();
    }
    let lalr_table = table(Class::Lalr1);
    let mut is_in = |class: Class| table(class).map(|table| table.conflicts.is_empty());
    let lalr = lalr_table.map(|table| table.conflicts.is_empty());
    let slr = lalr.and_then(|is| if is { is_in(Class::Slr1) } else { Some(false) });
    let lr0 = slr.and_then(|is| if is { is_in(Class::Lr0) } else { Some(false) });
    let lr1 = lalr_table.and_then(|table| lr1_from_lalr(table).or_else(|| is_in(Class::Lr1)));
    let members = ParserClass::ALL[1..].iter().zip([lr0, slr, lalr, lr1]).filter(|(_, is)| *is == Some(true));
    let bottom_up = members.map(|(class, _)| class.title().to_owned());
    let names = Vec::from_iter(k.map(|k| format!("LL({k})")).into_iter().chain(bottom_up)).join(", ");
    let needs_precedence =
        lalr_table.is_some_and(|table| table.conflicts.is_empty() && table.uses_precedence);
    match (names.is_empty(), lr1) {
        (true, None) => "not LL(1); LR(1) unknown".to_owned(),
        (true, _) => "neither LL(1) nor LR(1)".to_owned(),
        _ if needs_precedence => format!("{names}, with precedence"),
        _ => names,
    }
}

fn settled_by_lalr(analysis: &Analysis, stop: Stop) -> Option<bool> {
    lr1_from_lalr(analysis.table(Class::Lalr1, stop).ok()?)
}

/// Derives the LR(1) verdict from the LALR(1) table, if it can: merging states adds only reduce/reduce conflicts.
fn lr1_from_lalr(table: &Table) -> Option<bool> {
    if table.conflicts.is_empty() {
        Some(true)
    } else {
        (table.shift_reduce() > 0 && !table.uses_precedence).then_some(false)
    }
}

fn has_syntax_error(analysis: &Analysis) -> bool {
    analysis.grammar().rules().any(|rule| !analysis.is_complete(rule))
        || analysis.reading.errors.iter().any(|error| error.lost_rule.is_some())
}

fn ll1_violations(analysis: &Analysis) -> Vec<String> {
    let (grammar, predictor) = (analysis.grammar(), analysis.predictor());
    let is_parser_rule = |rule| grammar.kind(rule) == RuleKind::Syntactic;
    let recursive =
        grammar.rules().filter(|&rule| is_parser_rule(rule) && analysis.left_recursion().holds(rule)).count();
    let overlapping = predictor
        .decisions()
        .filter(|&node| is_parser_rule(grammar.rule_of(node)) && predictor.overlap(node).is_some())
        .count();
    let violations =
        [(recursive, "left-recursive rule", ""), (overlapping, "decision", " with overlapping FIRST+ sets")];
    violations
        .into_iter()
        .filter(|fault| fault.0 > 0)
        .map(|(count, noun, rest)| counted(count, noun) + rest)
        .collect()
}

pub(crate) fn counts(analysis: &Analysis, table: &Table) -> Counts {
    Counts {
        productions: analysis.bnf().map_or(0, |bnf| bnf.productions.len() - 1),
        states: table.states().count(),
        shift_reduce: table.shift_reduce(),
        reduce_reduce: table.reduce_reduce(),
        uses_precedence: table.uses_precedence,
    }
}

pub(crate) fn describe(counts: Counts) -> String {
    let conflicts =
        [(counts.shift_reduce, "shift/reduce conflict"), (counts.reduce_reduce, "reduce/reduce conflict")];
    let conflicts =
        conflicts.into_iter().filter(|conflict| conflict.0 > 0).map(|(count, noun)| counted(count, noun));
    let parts = [counted(counts.states, "state")]
        .into_iter()
        .chain(conflicts)
        .chain(counts.uses_precedence.then(|| "after precedence".to_owned()));
    parts.collect::<Vec<_>>().join(", ")
}

/// Returns the shortest sentence with two trees that the search finds.
pub fn ambiguous_sentence(analysis: &Analysis, stop: Stop) -> Option<Vec<String>> {
    if !analysis.has_parser_rules() || has_syntax_error(analysis) {
        return None;
    }
    let found = analysis.ambiguities(&mut Budget::with_stop(usize::MAX, stop)).ok()?;
    found.first().map(|shortest| analysis.sentence_of(shortest))
}
