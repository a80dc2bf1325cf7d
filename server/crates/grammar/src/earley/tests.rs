use super::*;
use crate::bnf::Symbol;
use crate::testing::RandomItem::{Rule, Terminal};
use crate::testing::{RandomGrammar, RandomItem, Shape, all_inputs, count_trees, letter, letter_languages};
use crate::{Atom, Id, TerminalId};

fn run(bnf: &Bnf, input: &[AtomSet], steps: usize) -> Result<Parse, Exhausted> {
    parse(bnf, Nonterminal::new(0), &input.iter().cloned().collect(), &mut Budget::new(steps))
}

fn atoms(bnf: &Bnf, sentence: &[TerminalId]) -> Vec<AtomSet> {
    sentence.iter().map(|&terminal| bnf.alphabet.atoms_of(terminal).clone()).collect()
}

fn plain(rules: Vec<Vec<Vec<RandomItem>>>) -> Bnf {
    Bnf::new(&RandomGrammar { rules, terminals: 3 }.grammar()).unwrap()
}

fn assert_derives(bnf: &Bnf, tree: &Leftmost, sentence: &[TerminalId]) {
    let (tree, node_count) = (Tree::new(bnf, tree), tree.node_count(bnf));
    let mut form = vec![Symbol::Nonterminal(Nonterminal::new(0))];
    for &step in &tree.derivation {
        let at = form.iter().position(|it| matches!(it, Symbol::Nonterminal(_))).unwrap();
        assert_eq!(form[at], Symbol::Nonterminal(bnf.productions[step].head));
        form.splice(at..=at, bnf.body(step));
    }
    assert_eq!(form, Vec::from_iter(sentence.iter().map(|&it| Symbol::Terminal(it))));
    assert_eq!(tree.nodes.len(), node_count);
    assert_eq!(tree.nodes[0].tokens, 0..sentence.len());
    for (at, node) in tree.nodes.iter().enumerate() {
        let covered = tree.children(at).flat_map(|child| tree.nodes[child].tokens.clone());
        match node.label {
            Label::Token(terminal) => assert_eq!(sentence[node.tokens.clone()], [terminal]),
            Label::Rule { .. } => assert!(covered.eq(node.tokens.clone())),
        }
    }
}

#[test]
fn agrees_with_listing_the_sentences_and_counting_their_trees() {
    for seed in 0..400 {
        let shape = Shape { terminals: 2, ..if seed % 4 == 0 { Shape::COUNTED } else { Shape::PLAIN } };
        let grammar = RandomGrammar::new(seed, shape).grammar();
        let bnf = Bnf::new(&grammar).unwrap();
        let listed = &letter_languages(&grammar, 4)[grammar.start()];
        for sentence in all_inputs(2, if seed % 4 == 0 { 3 } else { 4 }) {
            let text: String = sentence.iter().copied().map(letter).collect();
            match run(&bnf, &atoms(&bnf, &sentence), 1 << 24).unwrap() {
                Parse::Accepted { tree, other } => {
                    assert!(listed.contains(&text), "seed {seed}: {text}");
                    assert_eq!(
                        count_trees(&grammar, &sentence),
                        1 + u8::from(other.is_some()),
                        "seed {seed}: {text}"
                    );
                    assert_ne!(Some(&tree), other.as_ref());
                    other.iter().chain([&tree]).for_each(|tree| assert_derives(&bnf, tree, &sentence));
                }
                Parse::Rejected { position, expected } => {
                    assert!(!listed.contains(&text), "seed {seed}: {text}");
                    assert_eq!(expected.contains(Atom::END), listed.contains(&text[..position]));
                    for next in [1, 2].map(TerminalId::new) {
                        let longer = atoms(&bnf, &[&sentence[..position], &[next]].concat());
                        let is_stuck = matches!(run(&bnf, &longer, 1 << 24), Ok(Parse::Rejected { position: at, .. }) if at == position);
                        assert_eq!(expected.intersects(&longer[position]), !is_stuck, "seed {seed}: {text}");
                        let start = format!("{}{}", &text[..position], letter(next));
                        assert!(!is_stuck || !listed.iter().any(|it| it.starts_with(&start)), "seed {seed}");
                    }
                }
            }
        }
    }
}

#[test]
fn collecting_garbage_changes_no_answer() {
    let mut accepted = 0;
    for seed in 0..300 {
        let shape = Shape { terminals: 2, ..if seed % 2 == 0 { Shape::POSTFIX } else { Shape::PLAIN } };
        let bnf = Bnf::new(&RandomGrammar::new(seed, shape).grammar()).unwrap();
        // With some seeds the second terminal takes two positions, so that scanned entries outlive a collection.
        let after =
            |position, terminal: TerminalId| position + if seed % 4 < 2 { 1 } else { terminal.index() };
        for sentence in all_inputs(2, 6) {
            let input = Input::from_iter(atoms(&bnf, &sentence));
            let [never, always, sometimes] = [usize::MAX, 0, 20].map(|entries| {
                parse_collecting(
                    &bnf,
                    Nonterminal::new(0),
                    &input,
                    &after,
                    &mut |_, _, _| Ok(true),
                    entries,
                    &mut Budget::new(1 << 24),
                )
            });
            assert_eq!(always, never, "seed {seed}: {sentence:?}");
            assert_eq!(sometimes, never, "seed {seed}: {sentence:?}");
            accepted += usize::from(matches!(never, Ok(Parse::Accepted { .. })));
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn long_lists_take_steps_in_proportion_and_no_stack() {
    let lists = [
        vec![vec![vec![Rule(0), Terminal(0)], vec![]]],
        vec![vec![vec![Terminal(0), Rule(0)], vec![Terminal(0)]]],
        vec![vec![vec![Terminal(0), Rule(1)]], vec![vec![Rule(0)], vec![]]],
    ];
    for bnf in lists.map(plain) {
        let input = atoms(&bnf, &vec![TerminalId::new(1); 100_000]);
        let Ok(Parse::Accepted { tree, other: None }) = run(&bnf, &input, 20 * input.len()) else { panic!() };
        assert_eq!(Tree::new(&bnf, &tree).nodes[0].tokens.len(), input.len());
        assert_eq!(run(&bnf, &input, 1000), Err(Exhausted));
    }
}

#[test]
fn a_position_may_be_several_atoms() {
    let bnf = plain(vec![vec![vec![Terminal(0), Terminal(1)], vec![Terminal(1), Terminal(2)]]]);
    let set = |atoms: &[usize]| AtomSet::from_iter(atoms.iter().map(|&atom| Atom::new(atom)));
    assert!(matches!(run(&bnf, &[set(&[1, 2]), set(&[3])], 99), Ok(Parse::Accepted { other: None, .. })));
    assert!(matches!(
        run(&bnf, &[set(&[1, 2]), set(&[2, 3])], 99),
        Ok(Parse::Accepted { other: Some(_), .. })
    ));
    assert_eq!(run(&bnf, &[set(&[1, 2])], 99), Ok(Parse::Rejected { position: 1, expected: set(&[2, 3]) }));
}
