use super::*;
use crate::testing::{RandomGrammar, Shape, all_inputs, count_trees};
use crate::{Id, TerminalId};

#[test]
fn finds_a_shortest_ambiguous_sentence_and_no_false_one() {
    let mut ambiguous = 0;
    for seed in 0..300 {
        let shape = Shape { terminals: 2, ..if seed % 4 == 0 { Shape::POSTFIX } else { Shape::PLAIN } };
        let grammar = RandomGrammar::new(seed, shape).grammar();
        let (bnf, shortest) = (Bnf::new(&grammar).unwrap(), Shortest::new(&grammar));
        let found = find(&grammar, &bnf, &shortest, 60_000, &mut Budget::new(usize::MAX)).unwrap();
        for Ambiguity { sentence, trees, .. } in &found {
            let sentence = Vec::from_iter(sentence.iter().map(|atom| TerminalId::new(atom.index())));
            assert_eq!(count_trees(&grammar, &sentence), 2, "seed {seed}");
            assert_ne!(trees[0], trees[1]);
        }
        let naive = all_inputs(2, 3).find(|sentence| count_trees(&grammar, sentence) == 2);
        let length = found.first().map(|first| first.sentence.len()).filter(|&length| length <= 3);
        assert_eq!(length, naive.map(|sentence| sentence.len()), "seed {seed}");
        ambiguous += usize::from(length.is_some());
    }
    assert!(ambiguous > 50);
}
