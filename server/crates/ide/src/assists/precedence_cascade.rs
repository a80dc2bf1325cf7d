//! Turns an ambiguous expression rule into one rule for each level of precedence.
//!
//! The operators may be written inline, in a group or in a rule of their own. Well-known ones get their usual precedence
//! and associativity. The others lean left and bind tighter than `*`, a later alternative tighter than an earlier one.
//! In an ANTLR grammar the order of the alternatives already is the precedence, and stays so. Postfix operators always
//! bind tightest.
//!
//! Before:
//! ```bnf
//! exp → exp op exp | - exp | ( exp ) | number
//! op → + | - | *
//! ```
//!
//! After:
//! ```bnf
//! exp → exp + term | exp - term | term
//! term → term * factor | factor
//! factor → - factor | ( exp ) | number
//! ```
//!
//! Where the notation has loops, they take the place of left recursion.
//!
//! Before:
//! ```bnf
//! exp = exp "+" exp | exp "^" exp | "-" exp | "x" { "'" } ;
//! ```
//!
//! After:
//! ```bnf
//! exp = factor { "+" factor } ;
//! factor = "-" factor | primary [ "^" factor ] ;
//! primary = "x" { "'" } ;
//! ```
//!
//! No sentence is lost, not even `a = not b`. For that, a loose prefix operator such as `not` or `if … else` needs two
//! rules for some levels, so a second action lets all prefix operators bind tightly instead.

use std::collections::BTreeSet;

use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::rewrite::{self, Family, Item, ItemKind, Level, Operators, Precedence};

use super::{AssistId, MOST_OFFERS, Offer, Scope};
use crate::diagnostics::{conflict, left_recursion, shift_reduce};
use crate::facts::Facts;
use crate::operators::Binding;
use crate::wording::{list, quote};
use crate::{Code, Notation};

pub(super) fn precedence_cascade<'f>(facts: &'f Facts, scope: &Scope) -> Vec<Offer<'f>> {
    let recursive =
        facts.left_recursion().components().iter().flat_map(|all| all.iter().map(move |&it| (it, all)));
    let asked = recursive
        .filter(|&(rule, _)| scope[rule] && facts.is_in_whole_parser_rule(facts.grammar().body(rule)));
    let found =
        asked.filter_map(|(rule, component)| Some((Operators::of(facts.grammar(), rule)?, component)));
    let offers = found.take(MOST_OFFERS).flat_map(|(operators, component)| {
        let rule = operators.rule;
        let is_fixed = facts.reading.form().loops && left_recursion::is_reported(facts, component);
        let finding = is_fixed.then(|| (Code::LeftRecursion, left_recursion::span(facts, rule)));
        let is_its = |cause: &&Cause| {
            facts.grammar().rule_of(cause.node) == rule && shift_reduce::is_operator(facts, cause)
        };
        let finding =
            conflict::known(facts).find(is_its).map(|cause| conflict::finding(facts, cause)).or(finding);
        let usual = Bindings::new(facts, &operators);
        let tight = usual.with_tight_prefixes().map(|tight| ("precedence-cascade-tight", tight));
        let operators = std::rc::Rc::new(operators);
        [("precedence-cascade", usual)].into_iter().chain(tight).map(move |(name, bindings)| {
            let title =
                format!("Turn {} into a precedence cascade ({})", facts.quote_rule(rule), bindings.how);
            let operators = operators.clone();
            let offer =
                Offer::rewrite(facts, AssistId::new(name, rule, rule), title, finding, move |draft| {
                    rewrite::cascade(draft, &operators, &bindings.precedence())
                });
            // It chooses a meaning, so no editor should apply it unasked.
            Offer { preferred: false, ..offer }
        })
    });
    offers.collect()
}

/// For each member of each family.
struct Bindings {
    infix: Vec<Vec<Binding>>,
    prefix: Vec<Vec<Binding>>,
    /// Where they come from, for the title.
    how: String,
}

impl Bindings {
    fn new(facts: &Facts, operators: &Operators) -> Self {
        if facts.reading.notation == Notation::Antlr {
            return Self::as_in_antlr(operators);
        }
        let members = || operators.infix.iter().flat_map(|family| &family.members);
        let used: BTreeSet<String> = members().map(|member| spelling(facts, member)).collect();
        let (mut others, mut index) = (Vec::new(), 0);
        let infix = each(&operators.infix, |family, member| {
            index += 1;
            let spelled = spelling(facts, member);
            Binding::of_infix(&spelled, |other| used.contains(other)).unwrap_or_else(|| {
                others.push(if member.is_empty() { "juxtaposition".to_owned() } else { quote(&spelled) });
                // The operators of one alternative share a level, unless it is the only one.
                Binding::Other(if operators.infix.len() == 1 { index } else { family.place })
            })
        });
        let prefix = each(&operators.prefix, |_, member| {
            let first = spelling(facts, &member[..member.len().min(1)]);
            let is_clause = member.len() > 1 && first.starts_with(|c: char| c.is_alphabetic() || c == '\\');
            if is_clause { Binding::Clause } else { Binding::of_prefix(&first) }
        });
        let how = match others.len() {
            0 => "usual precedence and associativity".to_owned(),
            count if count == index => {
                "order of the alternatives: the last binds tightest, all lean left".to_owned()
            }
            _ => format!(
                "usual precedence, then {} in the order of the alternatives",
                list(others.into_iter())
            ),
        };
        Self { infix, prefix, how }
    }

    fn as_in_antlr(operators: &Operators) -> Self {
        let by_place = |family: &Family, _: &[Item]| Binding::Other(usize::MAX - family.place);
        let first = if operators.postfix.is_empty() { "" } else { "after postfix operators, " };
        let how = format!("order of the alternatives: {first}the first binds tightest");
        Self { infix: each(&operators.infix, by_place), prefix: each(&operators.prefix, by_place), how }
    }

    /// `None` if they are tight already.
    fn with_tight_prefixes(&self) -> Option<Self> {
        let loosest = *self.prefix.iter().flatten().min()?;
        self.infix.iter().flatten().any(|&infix| loosest < infix && infix < Binding::Sign).then(|| Self {
            infix: self.infix.clone(),
            prefix: self.prefix.iter().map(|family| vec![Binding::Sign; family.len()]).collect(),
            how: format!("{}, but prefix operators bind tightly", self.how),
        })
    }

    fn precedence(&self) -> Precedence {
        let used = Vec::from_iter(BTreeSet::from_iter(self.infix.iter().flatten().copied()));
        let level = |binding: &Binding| used.partition_point(|looser| looser < binding);
        let levels = |all: &[Vec<Binding>]| all.iter().map(|it| it.iter().map(level).collect()).collect();
        Precedence {
            levels: used
                .iter()
                .map(|it| Level { associativity: it.associativity(), name: it.name() })
                .collect(),
            infix: levels(&self.infix),
            prefix: levels(&self.prefix),
        }
    }
}

fn each(families: &[Family], mut bind: impl FnMut(&Family, &[Item]) -> Binding) -> Vec<Vec<Binding>> {
    families.iter().map(|family| family.members.iter().map(|member| bind(family, member)).collect()).collect()
}

/// Without quotes, and up to an operand inside it: `? e :` is known by its `?`.
fn spelling(facts: &Facts, operator: &[Item]) -> String {
    let reading = &facts.reading;
    let mut text = String::new();
    for item in operator {
        match &item.kind {
            ItemKind::Terminal(terminal) => text += &reading.terminals[*terminal].value,
            ItemKind::Text(all) => text.extend(all.iter().map(|&it| reading.terminals[it].value.as_str())),
            _ if !text.is_empty() => break,
            ItemKind::Rule(rule) if operator.len() == 1 => text += &reading.rules[*rule].name,
            // Such as the blanks around an operator.
            _ if item.origin.is_some_and(|node| facts.sets.nullable(node)) && operator.len() > 1 => {}
            _ => text.extend(item.origin.map(|node| reading.show(node))),
        }
    }
    text
}
