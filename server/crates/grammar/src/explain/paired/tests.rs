//! The two proofs against counting all trees, and against the textbook's FIRST_k and FOLLOW_k.

use super::*;
use crate::earley::{Label, Tree};
use crate::ll::{Branch, Overlap};
use crate::testing::{
    NaiveLookahead, RandomGrammar, Shape, all_inputs, count_trees, languages, letter, letter_languages,
};
use crate::{Alphabet, Atom, Budget, Grammar, Id, Node, Sets, TerminalId};

const STEPS: usize = 20_000;

fn for_each_overlap(seeds: u64, mut check: impl FnMut(u64, &PairedSearch, &Overlap)) {
    for seed in 0..seeds {
        let shape = [Shape::PLAIN, Shape::POSTFIX, Shape::COUNTED][seed as usize % 3];
        let grammar = &RandomGrammar::new(seed, Shape { terminals: 2, ..shape }).grammar();
        let (sets, alphabet, shortest) =
            (&Sets::new(grammar), &Alphabet::new(grammar), Shortest::new(grammar));
        let (predictor, uses) = (Predictor { grammar, sets, alphabet }, grammar.uses());
        let search = PairedSearch::new(predictor, &shortest, &uses);
        for overlap in predictor.decisions().filter_map(|decision| predictor.overlap(decision)) {
            check(seed, &search, &overlap);
        }
    }
}

/// Lists, for each way to derive `input[from..]` in part from `node`, where it ends and which branches it takes where.
/// It gives up on derivations that are deeper than `depth`.
fn derivations(
    grammar: &Grammar,
    input: &[TerminalId],
    node: NodeId,
    from: usize,
    depth: usize,
) -> Vec<Derived> {
    let then = |so_far: &[Derived], branch: Option<Branch>, next: NodeId| {
        let mut longer = Vec::new();
        for (end, taken) in so_far.iter().take(MAX_DERIVATIONS) {
            for (further, more) in derivations(grammar, input, next, *end, depth) {
                longer.push((further, taken.iter().copied().chain(branch).chain(more).collect()));
            }
        }
        longer.truncate(MAX_DERIVATIONS);
        longer
    };
    let (start, children) = (vec![(from, Vec::new())], grammar.children(node));
    match grammar.node(node) {
        Node::Terminal(terminal) if input.get(from) == Some(&terminal) => vec![(from + 1, Vec::new())],
        Node::Rule(rule) if depth > 0 => derivations(grammar, input, grammar.body(rule), from, depth - 1),
        Node::Choice => children.iter().flat_map(|&it| then(&start, Some(Branch::Enter(it)), it)).collect(),
        Node::Sequence => children.iter().fold(start, |so_far, &child| then(&so_far, None, child)),
        Node::Repeat(count) => {
            let (mut all, mut so_far) = (Vec::new(), start);
            for rounds in (0..=count.min + input.len() as u32).take_while(|&rounds| count.allows(rounds)) {
                let left = |(end, taken): &Derived| (*end, [&taken[..], &[Branch::Leave(node)]].concat());
                all.extend(so_far.iter().map(left).filter(|_| rounds >= count.min));
                so_far = then(&so_far, Some(Branch::Enter(children[0])), children[0]);
            }
            all
        }
        _ => Vec::new(),
    }
}

type Derived = (usize, Vec<Branch>);
const MAX_DERIVATIONS: usize = 30;

/// Whether two of the listed derivations of the sentence first differ in branches that the overlap is between.
fn diverges_at(grammar: &Grammar, sentence: &[TerminalId], overlap: &Overlap) -> bool {
    let mut all = derivations(grammar, sentence, grammar.body(grammar.start()), 0, 2);
    all.retain(|(end, _)| *end == sentence.len());
    let sides = overlap.sides(grammar);
    let side = |branch: &Branch| sides.iter().position(|side| side.contains(branch));
    let mut pairs = all.iter().flat_map(|one| all.iter().map(move |other| (&one.1, &other.1)));
    pairs.any(|(one, other)| {
        let fork = one.iter().zip(other).find(|(one, other)| one != other);
        fork.and_then(|(one, other)| side(one).zip(side(other))).is_some_and(|(one, other)| one != other)
    })
}

fn leaves(tree: &Tree) -> Vec<TerminalId> {
    tree.nodes
        .iter()
        .filter_map(|it| if let Label::Token(token) = it.label { Some(token) } else { None })
        .collect()
}

#[test]
fn two_trees_are_real_and_are_found_where_a_short_sentence_has_them() {
    let (mut proved, mut confirmed, mut expected, mut missed) = (0, 0, 0, 0);
    for_each_overlap(240, |seed, search, overlap| {
        let grammar = search.predictor.grammar;
        let found = search.two_trees(overlap, &mut Budget::new(STEPS)).ok().flatten();
        if all_inputs(2, 2).any(|sentence| diverges_at(grammar, &sentence, overlap)) {
            expected += 1;
            missed += usize::from(found.is_none());
        }
        let Some(found) = found else { return };
        let sentence = Vec::from_iter(found.sentence.iter().map(|atom| TerminalId::new(atom.index())));
        assert!(found.trees.iter().all(|tree| leaves(tree) == sentence), "seed {seed}");
        let grammar = &Grammar { start: found.top, ..grammar.clone() };
        assert!(sentence.len() > 8 || count_trees(grammar, &sentence) == 2, "seed {seed}");
        let naive = NaiveLookahead::new(grammar, search.predictor.alphabet, 3);
        assert!(!naive.shared(overlap.decision).is_empty(), "seed {seed}");
        proved += 1;
        confirmed += usize::from(sentence.len() <= 4 && diverges_at(grammar, &sentence, overlap));
    });
    // The naive listing is cut short, so it confirms most and not all.
    assert!(
        proved > 200 && confirmed * 2 > proved && missed * 50 <= expected,
        "{confirmed} of {proved} were confirmed, and {missed} of {expected} were missed"
    );
}

#[test]
fn both_branches_can_start_with_an_endless_prefix() {
    const K: usize = 5;
    let mut counts = [0, 0];
    for_each_overlap(240, |seed, search, overlap| {
        let Ok(Some(prefix)) = search.endless_prefix(overlap, &mut Budget::new(STEPS)) else { return };
        let Predictor { grammar, alphabet, .. } = search.predictor;
        let shared = NaiveLookahead::new(grammar, alphabet, K).shared(overlap.decision);
        let spell = |pieces: &[Piece]| {
            let mut tokens = Vec::new();
            for piece in pieces {
                match *piece {
                    Piece::Token(atom) => tokens.push(TerminalId::new(atom.index())),
                    Piece::Phrase(node) => {
                        search.shortest.write(grammar, node, &mut tokens, &mut Budget::new(STEPS)).unwrap()
                    }
                }
            }
            String::from_iter(tokens.into_iter().map(letter))
        };
        let is_shared = |text: String| {
            let spelled = |word: &Vec<Atom>| String::from_iter(word.iter().copied().map(letter));
            shared.iter().any(|word| text.starts_with(&spelled(word)))
        };
        let ends = match &prefix.growth {
            Growth::Cycle(round) => vec![spell(round).repeat(K)],
            Growth::Rule(body) => {
                Vec::from_iter(letter_languages(grammar, K + 1)[grammar.rule_of(*body)].clone())
            }
        };
        let is_cycle = matches!(prefix.growth, Growth::Cycle(_));
        let long = ends.iter().filter(|end| is_cycle || end.len() >= K);
        assert!(
            !shared.is_empty() && long.map(|end| spell(&prefix.start) + end).all(is_shared),
            "seed {seed}"
        );
        counts[usize::from(is_cycle)] += 1;
    });
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn a_rule_is_unbounded_when_longer_sentences_keep_coming() {
    for seed in 0..400 {
        let grammar = &RandomGrammar::new(seed, Shape { max_rules: 3, ..Shape::POSTFIX }).grammar();
        let (found, lengths) =
            (unbounded::find(grammar, &Shortest::new(grammar)), languages(grammar, 40, |_| vec!['a']));
        for rule in grammar.rules() {
            let has_long = lengths[rule].iter().any(|sentence| sentence.len() > 27);
            assert_eq!(found[grammar.body(rule)], has_long, "seed {seed}");
        }
    }
}
