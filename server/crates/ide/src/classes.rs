//! Which classes of parser the grammar is fit for.

use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Budget, RuleKind, Stop};

use crate::automata::Unbuilt;
use crate::facts::Facts;
use crate::wording::counted;

/// A report builds no LR(1) automaton larger than this if LALR(1) gives its verdict.
const STEPS_FOR_SETTLED_LR1: usize = 2_000_000;

crate::named_enum! {
    ParserClass {
        Ll1 = "ll1",
        Lr0 = "lr0",
        Slr1 = "slr1",
        Lalr1 = "lalr1",
        Lr1 = "lr1",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub class: ParserClass,
    /// `None` if it is not known.
    pub member: Option<bool>,
    /// Where the automaton could be built.
    pub counts: Option<Counts>,
    /// Why it is or is not a member, or why that is not known.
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

    pub(crate) fn bottom_up(self) -> Option<Class> {
        (self as usize).checked_sub(1).map(|index| Class::ALL[index])
    }
}

impl Verdict {
    /// Precedence picks one of several trees, so a class that needs it proves nothing.
    pub fn proves_unambiguous(&self) -> bool {
        self.member == Some(true)
            && self.counts.map_or(self.class == ParserClass::Ll1, |counts| !counts.uses_precedence)
    }
}

pub(crate) fn verdict(facts: &Facts, class: ParserClass, stop: Stop) -> Verdict {
    let without_counts =
        |member, reason: &str| Verdict { class, member, counts: None, reason: reason.to_owned() };
    if is_broken(facts) {
        return without_counts(None, "a rule has a syntax error");
    }
    let Some(bottom_up) = class.bottom_up() else {
        let faults = ll1_faults(facts);
        return without_counts(Some(faults.is_empty()), &faults.join(", "));
    };
    match facts.table(bottom_up, stop) {
        Ok(table) => {
            let counts = counts(facts, table);
            Verdict {
                class,
                member: Some(table.conflicts.is_empty()),
                counts: Some(counts),
                reason: describe(counts),
            }
        }
        Err(Unbuilt::TooLarge) if bottom_up == Class::Lr1 => {
            let mut verdict = lr1_by_lalr(facts, stop);
            verdict.reason += if verdict.member.is_some() { "; " } else { "" };
            verdict.reason += "the automaton is too large to build";
            verdict
        }
        Err(_) => without_counts(None, "the automaton is too large to build"),
    }
}

/// The same answer as [`verdict`], but without the counts of an LR(1) automaton that is large and not needed.
pub(crate) fn frugal_verdict(facts: &Facts, class: ParserClass, stop: Stop) -> Verdict {
    match class == ParserClass::Lr1 && !is_broken(facts) && spares_lr1(facts, stop) {
        true => lr1_by_lalr(facts, stop),
        false => verdict(facts, class, stop),
    }
}

pub(crate) fn spares_lr1(facts: &Facts, stop: Stop) -> bool {
    settled_by_lalr(facts, stop).is_some()
        && facts.table_within(Class::Lr1, &mut Budget::with_stop(STEPS_FOR_SETTLED_LR1, stop)).is_none()
}

fn lr1_by_lalr(facts: &Facts, stop: Stop) -> Verdict {
    let member = settled_by_lalr(facts, stop);
    let reason = member.map_or("", |is| {
        if is { "since it is LALR(1)" } else { "the shift/reduce conflicts of LALR(1) stay" }
    });
    Verdict { class: ParserClass::Lr1, member, counts: None, reason: reason.to_owned() }
}

/// Whether the grammar is ambiguous, and why, from a sentence with two trees or a class that proves it has none.
pub fn ambiguity(sentence: Option<&[String]>, proof: Option<&Verdict>) -> (Option<bool>, String) {
    match (sentence, proof) {
        (Some([]), _) => (Some(true), "the empty sentence has two trees".to_owned()),
        (Some(sentence), _) => (Some(true), format!("two trees for: {}", sentence.join(" "))),
        (_, Some(proof)) => (Some(false), format!("unambiguous, since it is {}", proof.class.title())),
        _ => (
            None,
            "no class proves it either way, and the search found no sentence with two trees".to_owned(),
        ),
    }
}

/// A few words on the classes, building no automaton that another settles.
pub(crate) fn summary(facts: &Facts, stop: Stop) -> String {
    if is_broken(facts) {
        return "classes unknown".to_owned();
    }
    let is_in = |class: Class| facts.table(class, stop).ok().map(|table| table.conflicts.is_empty());
    let lalr = is_in(Class::Lalr1);
    let slr = lalr.and_then(|is| if is { is_in(Class::Slr1) } else { Some(false) });
    let lr0 = slr.and_then(|is| if is { is_in(Class::Lr0) } else { Some(false) });
    let lr1 = lalr.and_then(|_| settled_by_lalr(facts, stop).or_else(|| is_in(Class::Lr1)));
    let ll1 = Some(ll1_faults(facts).is_empty());
    let members = ParserClass::ALL.iter().zip([ll1, lr0, slr, lalr, lr1]).filter(|(_, is)| *is == Some(true));
    let names = members.map(|(class, _)| class.title()).collect::<Vec<_>>().join(", ");
    let needs_precedence =
        lalr == Some(true) && facts.table(Class::Lalr1, stop).is_ok_and(|table| table.uses_precedence);
    match (names.is_empty(), lr1) {
        (true, None) => "not LL(1); LR(1) unknown".to_owned(),
        (true, _) => "neither LL(1) nor LR(1)".to_owned(),
        _ if needs_precedence => format!("{names}, with precedence"),
        _ => names,
    }
}

/// Merging states can add only reduce/reduce conflicts.
fn settled_by_lalr(facts: &Facts, stop: Stop) -> Option<bool> {
    let table = facts.table(Class::Lalr1, stop).ok()?;
    if table.conflicts.is_empty() {
        Some(true)
    } else {
        (table.shift_reduce() > 0 && !table.uses_precedence).then_some(false)
    }
}

pub(crate) fn is_broken(facts: &Facts) -> bool {
    facts.grammar().rules().any(|rule| !facts.is_whole(rule))
        || facts.reading.errors.iter().any(|error| error.lost_rule.is_some())
}

fn ll1_faults(facts: &Facts) -> Vec<String> {
    let (grammar, predictor) = (facts.grammar(), facts.predictor());
    let is_parsed = |rule| grammar.kind(rule) == RuleKind::Syntactic;
    let recursive =
        grammar.rules().filter(|&rule| is_parsed(rule) && facts.left_recursion().holds(rule)).count();
    let torn = predictor
        .decisions()
        .filter(|&node| is_parsed(grammar.rule_of(node)) && predictor.overlap(node).is_some())
        .count();
    let faults =
        [(recursive, "left-recursive rule", ""), (torn, "decision", " with overlapping FIRST+ sets")];
    faults
        .into_iter()
        .filter(|fault| fault.0 > 0)
        .map(|(count, noun, rest)| counted(count, noun) + rest)
        .collect()
}

pub(crate) fn counts(facts: &Facts, table: &Table) -> Counts {
    Counts {
        productions: facts.bnf().map_or(0, |bnf| bnf.productions.len() - 1),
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
