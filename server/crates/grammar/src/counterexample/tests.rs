//! Every counterexample is checked against the productions, and every "none" against canonical LR(1).

use super::*;
use crate::bnf::{Bnf, Item, ProductionId, Symbol};
use crate::lr::{Automaton, Class, Table};
use crate::testing::{RandomGrammar, Shape};
use crate::{Grammar, Id, Shortest};

/// Says whether the symbol derives the input, by a fixed point over all its spans.
fn derives(bnf: &Bnf, symbol: Symbol, input: &[Atom]) -> bool {
    let mut known = rustc_hash::FxHashSet::default();
    for terminal in
        bnf.productions.ids().flat_map(|it| bnf.body(it)).filter(|it| matches!(it, Symbol::Terminal(_)))
    {
        known.extend(
            (0..input.len())
                .filter(|&at| bnf.first(terminal).contains(input[at]))
                .map(|at| (terminal, at, at + 1)),
        );
    }
    loop {
        let before = known.len();
        for (id, production) in bnf.productions.iter() {
            for start in 0..=input.len() {
                let ends = bnf.body(id).fold(vec![start], |ends, part| {
                    (0..=input.len())
                        .filter(|&to| ends.iter().any(|&from| known.contains(&(part, from, to))))
                        .collect()
                });
                known.extend(ends.into_iter().map(|end| (Symbol::Nonterminal(production.head), start, end)));
            }
        }
        if known.contains(&(symbol, 0, input.len())) || known.len() == before {
            return known.contains(&(symbol, 0, input.len()));
        }
    }
}

/// Follows the tree as a parser would. At the dot, that must be in the conflict's state and at this side's item.
fn check(bnf: &Bnf, table: &Table, derivation: &Derivation, pair: &ConflictPair, side: usize) {
    assert_eq!(derivation.pieces[0], Piece::Open(ProductionId::accept()));
    let (mut open, mut states): (Vec<Item>, _) = (Vec::new(), vec![crate::lr::StateId::new(0)]);
    let mut dots = 0;
    for piece in &derivation.pieces {
        let (symbol, atoms) = match piece {
            Piece::Open(production) => {
                open.push(bnf.productions[*production].first);
                continue;
            }
            Piece::Dot => {
                assert_eq!((open.last(), states.last()), (Some(&pair.items[side]), Some(&pair.state)));
                dots += 1;
                continue;
            }
            Piece::Close => {
                let item = open.pop().unwrap();
                assert_eq!(bnf.next(item), None);
                states.truncate(states.len() - bnf.dot(item));
                (Symbol::Nonterminal(bnf.head(item)), None)
            }
            Piece::Leaf(symbol, atoms) => (*symbol, Some(&atoms[..])),
            Piece::Empty(empty) => (Symbol::Nonterminal(*empty), Some(&[][..])),
        };
        assert!(atoms.is_none_or(|atoms| derives(bnf, symbol, atoms)));
        let Some(item) = open.last_mut() else { continue };
        assert_eq!(bnf.next(*item), Some(symbol));
        states.extend(table.automaton.states[states[states.len() - 1]].successors(bnf, *item).next());
        *item = item.advanced();
    }
    assert_eq!((open.len(), dots), (0, 1));
}

fn table(grammar: &Grammar, bnf: &Bnf, class: Class) -> Table {
    Table::new(grammar, bnf, Automaton::new(bnf, class, &mut Budget::new(1 << 24)).unwrap())
}

#[test]
fn every_counterexample_derives_as_claimed() {
    let (mut unified, mut apart) = (0, 0);
    for seed in 0..240 {
        let grammar =
            RandomGrammar::new(seed, if seed % 4 == 0 { Shape::COUNTED } else { Shape::PLAIN }).grammar();
        let (bnf, shortest) = (Bnf::new(&grammar).unwrap(), Shortest::new(&grammar));
        if bnf.productions.len() > 40 {
            continue;
        }
        let (class, budget) = (Class::ALL[1 + seed as usize % 3], &mut Budget::new(1 << 30));
        let (table, canonical) = (table(&grammar, &bnf, class), table(&grammar, &bnf, Class::Lr1));
        let finder = CounterexampleFinder::new(&grammar, &bnf, &table, &shortest, budget).unwrap();
        for pair in causes(&bnf, &table, budget).unwrap().iter().map(|cause| &cause.pairs[0]).take(4) {
            let atom = pair.lookaheads.first().unwrap();
            let mut search = || (budget.left(), finder.with_shared_prefix(pair, atom, budget).unwrap());
            let ((before, _), (between, shared)) = (search(), search());
            assert_eq!(before - between, between - budget.left(), "seed {seed}: a known path costs the same");
            let is_real = canonical.conflicts.iter().any(|it| {
                let reduces = |&item: &Item| it.reductions.contains(&bnf.production(item));
                let shifts =
                    |&item: &Item| bnf.next(item).is_some() || bnf.production(item) == ProductionId::accept();
                canonical.automaton.states[it.state].kernel == table.automaton.states[pair.state].kernel
                    && it.lookaheads.contains(atom)
                    && pair.items.iter().all(|item| reduces(item) || shifts(item))
            });
            assert_eq!(shared.is_some(), is_real, "seed {seed}");
            let one_input = budget.share(10_000, |budget| finder.unifying(pair, atom, budget)).ok().flatten();
            *(if one_input.is_some() { &mut unified } else { &mut apart }) += 1;
            let own = finder.with_own_prefixes(pair, atom, budget).ok();
            let blind = finder.without_lookahead(pair, budget).ok();
            let all =
                [(one_input, true, true), (shared, true, true), (own, false, true), (blind, true, false)];
            for (found, shares, looks) in
                all.iter().filter_map(|(it, shares, looks)| Some((it.as_ref()?, shares, looks)))
            {
                (0..2).for_each(|side| check(&bnf, &table, &found.derivations[side], pair, side));
                let inputs = found.derivations.each_ref().map(Derivation::input);
                let [one, other] = inputs.each_ref().map(|(tokens, dot)| tokens.split_at(*dot));
                assert_eq!(found.unifies, one == other, "seed {seed}");
                assert!(!shares || one.0 == other.0, "seed {seed}");
                assert!(
                    !looks || [one, other].iter().all(|it| *it.1.first().unwrap_or(&Atom::END) == atom),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(unified > 100 && apart > 10, "{unified} and {apart}");
}
