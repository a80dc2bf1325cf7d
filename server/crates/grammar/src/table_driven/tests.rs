use super::*;
use crate::bnf::Bnf;
use crate::earley::{self, Parse};
use crate::ll::Predictor;
use crate::lr::{Automaton, Class, Table};
use crate::testing::{RandomGrammar, Shape, all_inputs, letter, letter_languages};
use crate::{Budget, Grammar, Id, Input, Sets, TerminalId, left_recursion};

const MAX_LENGTH: usize = 4;

/// Lists each input up to the length, with whether it is a sentence of the grammar.
fn cases(grammar: &Grammar) -> Vec<(Vec<AtomSet>, bool)> {
    let language = &letter_languages(grammar, MAX_LENGTH)[grammar.start()];
    let case = |input: Vec<TerminalId>| {
        let text: String = input.iter().copied().map(letter).collect();
        (input.iter().map(|it| AtomSet::of(Atom::new(it.index()))).collect(), language.contains(&text))
    };
    all_inputs(3, MAX_LENGTH as u32).map(case).collect()
}

fn grammars() -> impl Iterator<Item = (u64, Grammar)> {
    (0..400).map(|seed| {
        (seed, RandomGrammar::new(seed, [Shape::PLAIN, Shape::COUNTED][seed as usize % 2]).grammar())
    })
}

#[test]
fn the_ll_parser_always_ends_never_accepts_too_much_and_is_exact_in_its_class() {
    let (mut members, mut loops) = (0, 0);
    for (seed, grammar) in grammars() {
        let (sets, alphabet) = (Sets::new(&grammar), crate::Alphabet::new(&grammar));
        let predictor = Predictor { grammar: &grammar, sets: &sets, alphabet: &alphabet };
        let is_member = predictor.decisions().all(|decision| predictor.overlap(decision).is_none());
        members += usize::from(is_member);
        for (input, is_sentence) in cases(&grammar) {
            let outcome = top_down::parse(predictor, &input, &mut Budget::new(1 << 20), |step| {
                assert!(!is_member || step.moves.len() < 2, "seed {seed}");
            });
            match outcome.unwrap_or_else(|_| panic!("seed {seed}")) {
                Outcome::Accepted => assert!(is_sentence, "seed {seed}"),
                Outcome::Rejected { .. } => assert!(!is_member || !is_sentence, "seed {seed}"),
                Outcome::Loops(rule) => {
                    assert!(left_recursion::find(&grammar, &sets).holds(rule), "seed {seed}");
                    assert!(!is_member || !is_sentence, "seed {seed}");
                    loops += 1;
                }
            }
        }
    }
    assert!(members > 40 && loops > 40, "{members} {loops}");
}

#[test]
fn each_lr_parser_always_ends_never_accepts_too_much_and_is_exact_in_its_class() {
    let (mut members, mut loops) = ([0; 4], 0);
    for (seed, grammar) in grammars() {
        let (bnf, cases) = (Bnf::new(&grammar).unwrap(), cases(&grammar));
        for class in Class::ALL {
            let Ok(automaton) = Automaton::new(&bnf, class, &mut Budget::new(1 << 16)) else { continue };
            let table = Table::new(&grammar, &bnf, automaton);
            members[class as usize] += usize::from(table.conflicts.is_empty());
            for (input, is_sentence) in &cases {
                let outcome = bottom_up::parse(&bnf, &table, input, &mut Budget::new(1 << 20), |_| {});
                match outcome.unwrap_or_else(|_| panic!("seed {seed}")) {
                    Outcome::Accepted => assert!(is_sentence, "seed {seed}"),
                    other => {
                        assert!(!table.conflicts.is_empty() || !is_sentence, "seed {seed} {class:?}");
                        loops += usize::from(matches!(other, Outcome::Loops(_)));
                    }
                }
            }
        }
    }
    assert!(members.iter().all(|&count| count > 30) && loops > 40, "{members:?} {loops}");
}

#[test]
fn the_deterministic_parser_gives_the_earley_parsers_answer_or_none() {
    let (mut accepted, mut rejected, mut despite_conflicts) = (0, 0, 0);
    for seed in 0..600 {
        let random = RandomGrammar::new(seed, [Shape::PLAIN, Shape::COUNTED][seed as usize % 2]);
        let first = usize::from(seed % 3 != 0);
        let grammar = if first == 0 { random.grammar_reading_end() } else { random.grammar() };
        let bnf = Bnf::new(&grammar).unwrap();
        let Ok(automaton) = Automaton::new(&bnf, Class::Lalr1, &mut Budget::new(1 << 16)) else { continue };
        let table = Table::new(&grammar, &bnf, automaton);
        // The fourth kind of token could be either of two atoms.
        let kinds = [&[0][..], &[1], &[2], &[1, 2]]
            .map(|atoms| AtomSet::from_iter(atoms.iter().map(|atom| Atom::new(atom + first))));
        for tokens in all_inputs(4, MAX_LENGTH as u32) {
            let input = Input::from_iter(tokens.iter().map(|it| kinds[it.index() - 1].clone()));
            let budget = &mut Budget::new(1 << 24);
            let Some(answer) = deterministic::parse(&bnf, &table.automaton, &input, budget).unwrap() else {
                let has_two_atoms = tokens.contains(&TerminalId::new(4));
                assert!(!table.conflicts.is_empty() || has_two_atoms, "seed {seed}: {tokens:?}");
                continue;
            };
            let start = bnf.nonterminal_of(grammar.start());
            assert_eq!(
                answer,
                earley::parse(&bnf, start, &input, budget).unwrap(),
                "seed {seed}: {tokens:?}"
            );
            let is_accepted = matches!(answer, Parse::Accepted { .. });
            accepted += usize::from(is_accepted);
            rejected += usize::from(!is_accepted);
            despite_conflicts += usize::from(is_accepted && !table.conflicts.is_empty());
        }
    }
    assert!(
        accepted > 500 && rejected > 500 && despite_conflicts > 50,
        "{accepted} {rejected} {despite_conflicts}"
    );
}
