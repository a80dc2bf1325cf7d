//! Removes left recursion of every kind.
//!
//! ```text
//! A → A α | β        becomes        A  → β A'          or        A → β { α }
//!                                   A' → α A' | ε
//! ```
//!
//! [`expose`] first brings each recursive use to the very front of an alternative. The rules of a component are
//! then equations that [`equations`] solves one rule at a time, each by [`tail`]. [`ordered`] is the textbooks'
//! algorithm, and [`direct`] stops where ANTLR can take over.

mod direct;
mod equations;
mod expose;
mod ordered;
mod tail;

use rustc_hash::FxHashMap;

pub use self::direct::make_recursion_direct;
use self::expose::Exposer;
pub use self::ordered::{OrderedStep, ordered_steps};
use super::{Draft, Refusal};
use crate::graph::Graph;
use crate::{Id, RuleId};

/// The most rules that may be left-recursive through each other. Solving is quadratic in their number.
pub const MAX_COMPONENT_SIZE: usize = 2_000;

/// Removes the left recursion of `component`, a set of rules that start with each other. No other rule changes.
pub fn remove_left_recursion(draft: &mut Draft, component: &[RuleId]) -> Result<(), Refusal> {
    if component.len() > MAX_COMPONENT_SIZE {
        return Err(Refusal::TooLarge);
    }
    if let Some(&rule) = component.iter().find(|&&rule| draft.grammar.is_incomplete(draft.home(rule))) {
        return Err(Refusal::Incomplete(draft.home(rule)));
    }
    let first_added = draft.rule_count();
    let mut exposer = Exposer::default();
    // A rule added on the way can be left-recursive itself: it may be the non-empty part of one that is.
    loop {
        let added = (first_added..draft.rule_count()).map(RuleId::new);
        let scope: Vec<RuleId> = component.iter().copied().chain(added).collect();
        let components = components_within(draft, &scope);
        if components.is_empty() {
            return Ok(());
        }
        draft.charge(scope.len())?;
        for members in components {
            if exposer.split_nullable_members(draft, &members)? {
                break;
            }
            equations::solve(draft, &mut exposer, &members)?;
        }
    }
}

fn components_within(draft: &Draft, scope: &[RuleId]) -> Vec<Vec<RuleId>> {
    let index: FxHashMap<RuleId, usize> = scope.iter().copied().zip(0..).collect();
    let mut edges = Vec::new();
    for (from, &rule) in scope.iter().enumerate() {
        for alternative in draft.body(rule).iter() {
            draft.visit_leading(&alternative.items, &mut |item| {
                edges.extend(item.as_rule().and_then(|to| index.get(&to)).map(|&to| (from, to)));
            });
        }
    }
    let components = Graph::new(scope.len(), edges).cyclic_components();
    components.iter().map(|members| members.iter().map(|&member| scope[member]).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rewrite::Form;
    use crate::testing::{NaiveSets, RandomGrammar, RandomItem, Shape, letter_languages};
    use crate::{Sets, left_recursion, usefulness};

    #[test]
    fn keeps_every_language_and_leaves_no_left_recursion() {
        let mut rewritten = 0;
        // In the last one, an added rule has only the empty sentence.
        for seed in (0..1200).chain([3727]) {
            let (shape, form) =
                [(Shape::PLAIN, Form::PLAIN), (Shape::COUNTED, Form::EBNF)][seed as usize % 2];
            let grammar = RandomGrammar::new(seed, shape).grammar();
            let (sets, productive) = (Sets::new(&grammar), usefulness::productive(&grammar));
            let recursion = left_recursion::find(&grammar, &sets);
            let mut draft = Draft::new(&grammar, &sets, form);
            let mut components = recursion.components().iter();
            let outcome = components.try_for_each(|component| remove_left_recursion(&mut draft, component));
            let is_stuck = grammar.rules().any(|rule| !productive[grammar.body(rule)]);
            if recursion.components().is_empty() {
                continue;
            }
            if let Err(Refusal::NoBaseCase(rule)) = outcome
                && is_stuck
            {
                assert!(!productive[grammar.body(rule)], "seed {seed} blames a sound rule");
                continue;
            }
            assert_eq!(outcome, Ok(()), "seed {seed}");
            assert!(draft.rules().all(|rule| !draft.body(rule).is_empty()), "seed {seed}");
            assert!(draft.changed().all(|(rule, _)| draft.new_rule(rule).is_some() || recursion.holds(rule)));
            let result = draft.to_grammar();
            let (before, after) = (letter_languages(&grammar, 3), letter_languages(&result, 3));
            assert!(grammar.rules().all(|rule| before[rule] == after[rule]), "seed {seed}");
            let naive = NaiveSets::new(&result);
            assert!(result.rules().all(|rule| !naive.is_left_recursive(result.body(rule))), "seed {seed}");
            rewritten += 1;
        }
        assert!(rewritten > 300, "only {rewritten} grammars were left-recursive");
    }

    #[test]
    fn growth_is_polynomial_where_substitution_doubles() {
        let size_after = |rules: usize| {
            let step = |rule: usize, terminal| {
                vec![RandomItem::Rule((rule + 1) % rules), RandomItem::Terminal(terminal)]
            };
            let rule =
                |rule| vec![step(rule, 0), step(rule, 1), step(rule + 1, 2), vec![RandomItem::Terminal(2)]];
            let grammar = RandomGrammar { rules: (0..rules).map(rule).collect(), terminals: 3 }.grammar();
            let sets = Sets::new(&grammar);
            let mut draft = Draft::new(&grammar, &sets, Form::PLAIN);
            remove_left_recursion(&mut draft, &grammar.rules().collect::<Vec<_>>()).unwrap();
            let result = draft.to_grammar();
            assert!(left_recursion::find(&result, &Sets::new(&result)).components().is_empty());
            result.nodes().len()
        };
        assert!(size_after(80) < 4 * size_after(40));
    }
}
