//! The automata against the textbook construction: sets of LR(1) items, merged by core for LALR(1).

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::testing::{RandomGrammar, RandomItem, Shape};
use crate::{Associativity, Grammar, Id, Level, TerminalId};

type Items = BTreeSet<(Item, Atom)>;

fn close(bnf: &Bnf, mut items: Items) -> Items {
    let mut pending = Vec::from_iter(items.iter().copied());
    while let Some((item, lookahead)) = pending.pop() {
        let Some(head) = bnf.next_nonterminal(item) else { continue };
        let mut after = Vec::from_iter(bnf.leading(item.advanced()).flat_map(|it| bnf.first(it).iter()));
        after.extend(bnf.rest_is_nullable(item.advanced()).then_some(lookahead));
        for production in bnf.productions_of(head) {
            pending.extend(
                after
                    .iter()
                    .map(|&atom| (bnf.productions[production].first, atom))
                    .filter(|&new| items.insert(new)),
            );
        }
    }
    items
}

fn naive_states(bnf: &Bnf) -> BTreeSet<Items> {
    let first = close(bnf, Items::from([(bnf.productions[ProductionId::accept()].first, Atom::END)]));
    let (mut states, mut pending) = (BTreeSet::from([first.clone()]), vec![first]);
    while let Some(state) = pending.pop() {
        for symbol in rustc_hash::FxHashSet::from_iter(state.iter().filter_map(|&(item, _)| bnf.next(item))) {
            let moved = state.iter().filter(|(item, _)| bnf.next(*item) == Some(symbol));
            let next = close(bnf, moved.map(|&(item, lookahead)| (item.advanced(), lookahead)).collect());
            pending.extend(states.insert(next.clone()).then_some(next));
        }
    }
    states
}

fn merged(states: &BTreeSet<Items>) -> BTreeSet<Items> {
    let mut by_core: BTreeMap<BTreeSet<Item>, Items> = BTreeMap::new();
    states.iter().for_each(|state| {
        by_core.entry(state.iter().map(|item| item.0).collect()).or_default().extend(state)
    });
    by_core.into_values().collect()
}

fn naive_counts(bnf: &Bnf, states: &BTreeSet<Items>) -> (usize, usize) {
    let mut counts = (0, 0);
    for (state, atom) in states.iter().flat_map(|state| bnf.alphabet.atoms().map(move |atom| (state, atom))) {
        let is_accept = |item: Item| item == bnf.productions[ProductionId::accept()].last;
        let reductions = state
            .iter()
            .filter(|&&(item, lookahead)| bnf.next(item).is_none() && lookahead == atom && !is_accept(item))
            .count();
        let shifts = state.iter().any(|&(item, _)| {
            bnf.next(item) == Some(Symbol::Terminal(TerminalId::new(atom.index())))
                || is_accept(item) && atom == Atom::END
        });
        counts = (counts.0 + usize::from(shifts && reductions > 0), counts.1 + reductions.saturating_sub(1));
    }
    counts
}

/// Reads a grammar in which digits are rules and letters are terminals. Alternatives are separated by spaces.
fn written(rules: &[&str]) -> RandomGrammar {
    let item = |byte: u8| {
        if byte.is_ascii_digit() {
            RandomItem::Rule(usize::from(byte - b'0'))
        } else {
            RandomItem::Terminal(usize::from(byte - b'a'))
        }
    };
    let rule =
        |rule: &&str| rule.split(' ').map(|alternative| alternative.bytes().map(item).collect()).collect();
    RandomGrammar { rules: rules.iter().map(rule).collect(), terminals: 5 }
}

fn table(grammar: &Grammar, bnf: &Bnf, class: Class) -> Table {
    Table::new(grammar, bnf, Automaton::new(bnf, class, &mut Budget::new(1 << 24)).unwrap())
}

#[test]
fn states_lookaheads_and_conflicts_are_those_of_the_textbook_construction() {
    let mut weakest = BTreeMap::new();
    let shape = |seed| if seed % 10 == 0 { Shape { max_rules: 2, ..Shape::EBNF } } else { Shape::PLAIN };
    // Random grammars are hardly ever LALR(1) but not SLR(1), or LR(1) but not LALR(1).
    let rare = [written(&["1a2 2", "b2 c", "1"]), written(&["a1c b2c a2d b1d", "e", "e"])];
    for (seed, grammar) in (0..3000).map(|seed| RandomGrammar::new(seed, shape(seed))).chain(rare).enumerate()
    {
        let grammar = grammar.grammar();
        let bnf = Bnf::new(&grammar).unwrap();
        if bnf.item_count() > 60 {
            continue;
        }
        let canonical = naive_states(&bnf);
        for (class, expected) in [(Class::Lalr1, merged(&canonical)), (Class::Lr1, canonical)] {
            let table = table(&grammar, &bnf, class);
            let items = item_lookaheads(&bnf, &table.automaton, &mut Budget::new(1 << 24)).unwrap();
            let pairs = |items: &Vec<(Item, AtomSet)>| {
                items.iter().flat_map(|(item, set)| set.iter().map(|atom| (*item, atom))).collect()
            };
            assert_eq!(
                (items.values().map(pairs).collect::<BTreeSet<Items>>(), items.len()),
                (expected.clone(), expected.len()),
                "seed {seed}"
            );
            for (id, state) in table.automaton.states.iter() {
                let is_listed = |(production, set): &(ProductionId, AtomSet)| {
                    items[id].contains(&(bnf.productions[*production].last, set.clone()))
                };
                assert!(state.reductions.iter().all(is_listed), "seed {seed}");
            }
            assert_eq!(
                (table.shift_reduce(), table.reduce_reduce()),
                naive_counts(&bnf, &expected),
                "seed {seed}"
            );
        }
        let members = Class::ALL.map(|class| table(&grammar, &bnf, class).conflicts.is_empty());
        assert!(members.is_sorted(), "seed {seed}");
        *weakest.entry(members.iter().position(|&member| member)).or_insert(0) += 1;
    }
    assert!(weakest.len() == 5, "{weakest:?}");
}

#[test]
fn precedence_settles_an_operator_by_its_associativity() {
    let (operand, operator) = (RandomItem::Rule(0), RandomItem::Terminal(0));
    let sums = RandomGrammar {
        rules: vec![vec![vec![operand.clone(), operator, operand], vec![RandomItem::Terminal(1)]]],
        terminals: 2,
    };
    let after_two_operands = |associativity| {
        let mut grammar = sums.grammar();
        grammar.precedence_mut().of_terminals.insert(TerminalId::new(1), Level { rank: 1, associativity });
        let bnf = Bnf::new(&grammar).unwrap();
        let table = table(&grammar, &bnf, Class::Lalr1);
        (
            Vec::from_iter(table.actions(StateId::new(4), Atom::new(1))),
            table.shift_reduce(),
            table.uses_precedence,
        )
    };
    let (shift, reduce) = (Action::Shift(StateId::new(3)), Action::Reduce(ProductionId::new(1)));
    assert_eq!(after_two_operands(Associativity::Left), (vec![reduce], 0, true));
    assert_eq!(after_two_operands(Associativity::Right), (vec![shift], 0, true));
    assert_eq!(after_two_operands(Associativity::NonAssociative), (vec![], 0, true));
    assert_eq!(after_two_operands(Associativity::Unspecified), (vec![shift, reduce], 1, false));
}
