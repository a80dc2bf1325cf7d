use super::*;
use crate::bnf::Bnf;
use crate::ll::Predictor;
use crate::lr::{Automaton, Class, Table};
use crate::testing::{RandomGrammar, Shape, all_inputs, letter, letter_languages};
use crate::{Budget, Grammar, Id, Sets, TerminalId, left_recursion};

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
