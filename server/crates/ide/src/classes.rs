//! Which classes of parser the grammar is fit for.

use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{RuleKind, Stop};

use crate::automata::Unbuilt;
use crate::facts::Facts;
use crate::wording::counted;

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
        Err(Unbuilt::TooLarge) if bottom_up == Class::Lr1 => match settled_by_lalr(facts, stop) {
            Some(true) => {
                without_counts(Some(true), "since it is LALR(1); the automaton is too large to build")
            }
            Some(false) => without_counts(
                Some(false),
                "the shift/reduce conflicts of LALR(1) stay; the automaton is too large to build",
            ),
            None => without_counts(None, "the automaton is too large to build"),
        },
        Err(_) => without_counts(None, "the automaton is too large to build"),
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
