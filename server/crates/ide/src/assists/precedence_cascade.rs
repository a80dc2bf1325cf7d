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
use std::rc::Rc;

use bnf_ls_analysis::text::{list, quote};
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::rewrite::{self, Family, Item, ItemKind, Level, Operators, Precedence};
use bnf_ls_syntax::Span;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{conflict, left_recursion, shift_reduce};
use crate::operators::Binding;

pub(super) fn precedence_cascade<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, grammar) = (context.analysis, context.analysis.grammar());
    let recursive =
        analysis.left_recursion().components().iter().flat_map(|all| all.iter().map(move |&it| (it, all)));
    let selected = recursive.filter(|&(rule, _)| {
        context.selects(rule) && analysis.is_in_complete_parser_rule(grammar.body(rule))
    });
    let found =
        selected.filter_map(|(rule, component)| Some((Rc::new(Operators::of(grammar, rule)?), component)));
    for (operators, component) in found.take(MAX_PER_HANDLER) {
        let (rule, usual) = (operators.rule, Bindings::new(analysis, &operators));
        let finding = finding(analysis, rule, component);
        let tight = usual.with_tight_prefixes().map(|tight| (AssistName::PrecedenceCascadeTight, tight));
        for (name, bindings) in [(AssistName::PrecedenceCascade, usual)].into_iter().chain(tight) {
            let title =
                format!("Turn {} into a precedence cascade ({})", analysis.quote_rule(rule), bindings.how);
            let operators = Rc::clone(&operators);
            // It chooses a meaning, so it is not preferred.
            assists
                .add_rewrite(Offer::new(name, rule, title).fixing(analysis, rule, finding), move |draft| {
                    rewrite::cascade(draft, &operators, &bindings.precedence())
                });
        }
    }
}

/// Returns the rule's conflict between operators, or else its left recursion if the cascade can use loops.
fn finding(analysis: &Analysis, rule: RuleId, component: &[RuleId]) -> Option<(Code, Span)> {
    let is_its = |cause: &&Cause| {
        analysis.grammar().rule_of(cause.node) == rule && shift_reduce::is_operator(analysis, cause)
    };
    conflict::known(analysis).find(is_its).map(|cause| conflict::finding(analysis, cause)).or_else(|| {
        let is_fixed = analysis.reading.form().loops && left_recursion::is_reported(analysis, component);
        is_fixed.then(|| (Code::LeftRecursion, left_recursion::span(analysis, rule)))
    })
}

/// Says how tightly each operator binds, indexed by family and then by member as in [`Operators`].
struct Bindings {
    infix: Vec<Vec<Binding>>,
    prefix: Vec<Vec<Binding>>,
    /// Says where the bindings come from, for the title.
    how: String,
}

impl Bindings {
    fn new(analysis: &Analysis, operators: &Operators) -> Self {
        if analysis.reading.notation.order_is_precedence {
            return Self::by_order_of_alternatives(operators);
        }
        let members = || operators.infix.iter().flat_map(|family| &family.members);
        let used: BTreeSet<String> = members().map(|member| spelling(analysis, member)).collect();
        let (mut others, mut index) = (Vec::new(), 0);
        let infix = each(&operators.infix, |family, member| {
            index += 1;
            let spelled = spelling(analysis, member);
            Binding::of_infix(&spelled, |other| used.contains(other)).unwrap_or_else(|| {
                others.push(if member.is_empty() { "juxtaposition".to_owned() } else { quote(&spelled) });
                // The operators of one alternative share a level, unless it is the only one.
                Binding::Other(if operators.infix.len() == 1 { index } else { family.place })
            })
        });
        let prefix = each(&operators.prefix, |_, member| {
            let first = spelling(analysis, &member[..member.len().min(1)]);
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

    fn by_order_of_alternatives(operators: &Operators) -> Self {
        let by_place = |family: &Family, _: &[Item]| Binding::Other(usize::MAX - family.place);
        let first = if operators.postfix.is_empty() { "" } else { "after postfix operators, " };
        let how = format!("order of the alternatives: {first}the first binds tightest");
        Self { infix: each(&operators.infix, by_place), prefix: each(&operators.prefix, by_place), how }
    }

    /// Returns the variant in which every prefix operator binds tightly, or `None` if all do already.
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

/// Spells an operator without quotes, and only up to an operand inside it: `? e :` is known by its `?`.
fn spelling(analysis: &Analysis, operator: &[Item]) -> String {
    let reading = &analysis.reading;
    let mut text = String::new();
    for item in operator {
        match &item.kind {
            ItemKind::Terminal(terminal) => text += &reading.terminals[*terminal].value,
            ItemKind::Text(all) => text.extend(all.iter().map(|&it| reading.terminals[it].value.as_str())),
            _ if !text.is_empty() => break,
            ItemKind::Rule(rule) if operator.len() == 1 => text += &reading.rules[*rule].name,
            // Such as the blanks around an operator.
            _ if item.origin.is_some_and(|node| analysis.sets.nullable(node)) && operator.len() > 1 => {}
            _ => text.extend(item.origin.map(|node| reading.show(node))),
        }
    }
    text
}
