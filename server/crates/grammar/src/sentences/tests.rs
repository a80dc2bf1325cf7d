use super::*;
use crate::testing::{Language, RandomGrammar, Shape, letter, letter_languages};
use crate::{Grammar, Shortest};

const MAX_LENGTH: usize = 4;

fn word<I: Id>(sentence: &[I]) -> String {
    sentence.iter().copied().map(letter).collect()
}

fn listed(grammar: &Grammar) -> Language {
    letter_languages(grammar, MAX_LENGTH)[grammar.start()].clone()
}

fn by_length<'w>(words: impl Iterator<Item = &'w String>) -> Vec<String> {
    let mut words = Vec::from_iter(words.cloned());
    words.sort_by_key(String::len);
    words
}

#[test]
fn shortest_first_gives_what_the_enumerator_lists() {
    for seed in 0..400 {
        let grammar = RandomGrammar::new(seed, [Shape::PLAIN, Shape::COUNTED][seed as usize % 2]).grammar();
        let (bnf, expected) = (Bnf::new(&grammar).unwrap(), by_length(listed(&grammar).iter()));
        let listing = shortest_first(&bnf, |it| it, expected.len() + 1, &mut Budget::new(1 << 24));
        let found = Vec::from_iter(listing.sentences.iter().map(|sentence| word(sentence)));
        assert_eq!(found[..expected.len()], expected, "seed {seed}");
        match listing.ending {
            Ending::Enough => assert!(found[expected.len()].len() > MAX_LENGTH, "seed {seed}"),
            Ending::Complete => {
                let longer = letter_languages(&grammar, MAX_LENGTH + 1);
                assert_eq!(longer[grammar.start()].len(), found.len(), "seed {seed}");
            }
            Ending::Unreached(_) => panic!("seed {seed}"),
        }
    }
}

#[test]
fn random_sentences_are_sentences_within_their_length() {
    for seed in 0..300 {
        let grammar = RandomGrammar::new(seed, Shape::COUNTED).grammar();
        let (shortest, language) = (Shortest::new(&grammar), listed(&grammar));
        let Some(least) = language.iter().map(String::len).min() else { continue };
        let (mut random, top) =
            (RandomSentences::new(&grammar, &shortest, seed), grammar.body(grammar.start()));
        for _ in 0..10 {
            let sentence = random.draw(top, (MAX_LENGTH - least) as u32, &mut Budget::new(1 << 20)).unwrap();
            assert!(language.contains(&word(&sentence)), "seed {seed}");
        }
    }
}

#[test]
fn compare_finds_the_first_difference_that_the_enumerator_shows() {
    let mut agreements = 0;
    for seed in 0..400 {
        let first = RandomGrammar::new(seed, Shape::EBNF);
        let mut second = RandomGrammar::new(seed, Shape::EBNF);
        second.rules.last_mut().unwrap().pop();
        let grammars = [first.grammar(), second.grammar()];
        let grammars =
            if seed % 2 == 0 { [&grammars[0], &grammars[1]] } else { [&grammars[1], &grammars[0]] };
        let ([a, b], sets) = (grammars.map(|it| Bnf::new(it).unwrap()), grammars.map(listed));
        let expected = by_length(sets[0].symmetric_difference(&sets[1])).into_iter().next();
        match compare([&a, &b], &Vec::from_iter(a.alphabet.atoms()), MAX_LENGTH, &mut Budget::new(1 << 24)) {
            Comparison::Differ { sentence, accepted_by } => {
                assert_eq!(Some(word(&sentence)), expected, "seed {seed}");
                assert!(sets[accepted_by].contains(&word(&sentence)), "seed {seed}");
            }
            Comparison::AgreeBelow { length, has_longer } => {
                assert!(expected.is_none() && (length > MAX_LENGTH || !has_longer), "seed {seed}");
                agreements += 1;
            }
        }
    }
    assert!((40..360).contains(&agreements), "{agreements}");
}
