//! The lexers against trying every way to match, on random expressions over two letters.

use std::collections::BTreeSet;

use bnf_ls_analysis::parsing::{ParseNodeKind, ParseOptions};
use fastrand::Rng;

use crate::harness::{GrammarQueries, analyse};

pub(super) enum Expression {
    Literal(&'static str),
    Class,
    Both(Box<[Self; 2]>),
    Either(Box<[Self; 2]>),
    Some(Box<Self>),
}

impl Expression {
    pub fn random(random: &mut Rng, depth: usize) -> Self {
        match random.u8(..if depth == 0 { 2 } else { 6 }) {
            0 => Self::Class,
            1 | 2 => Self::Literal(["a", "b", "ab", "ba", "aab"][random.usize(..5)]),
            3 => Self::Both(Box::new([(); 2].map(|()| Self::random(random, depth - 1)))),
            4 => Self::Either(Box::new([(); 2].map(|()| Self::random(random, depth - 1)))),
            _ => Self::Some(Box::new(Self::random(random, depth - 1))),
        }
    }

    pub fn written(&self) -> String {
        match self {
            Self::Literal(text) => format!("'{text}'"),
            Self::Class => "[ab]".to_owned(),
            Self::Both(parts) => format!("{} {}", parts[0].written(), parts[1].written()),
            Self::Either(parts) => format!("({} | {})", parts[0].written(), parts[1].written()),
            Self::Some(part) => format!("({})+", part.written()),
        }
    }

    pub fn ends(&self, text: &str, at: usize) -> BTreeSet<usize> {
        let then = |first: &Self, next: &Self| {
            BTreeSet::from_iter(first.ends(text, at).into_iter().flat_map(|end| next.ends(text, end)))
        };
        match self {
            Self::Literal(own) => BTreeSet::from_iter(text[at..].starts_with(own).then_some(at + own.len())),
            Self::Class => BTreeSet::from_iter((at < text.len()).then_some(at + 1)),
            Self::Both(parts) => then(&parts[0], &parts[1]),
            Self::Either(parts) => &parts[0].ends(text, at) | &parts[1].ends(text, at),
            Self::Some(part) => &part.ends(text, at) | &then(part, self),
        }
    }
}

fn texts() -> impl Iterator<Item = String> {
    (2..64_u32).map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"))
}

#[test]
fn antlr_takes_the_longest_match_of_the_first_rule() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let rules = [(); 3].map(|()| Expression::random(&mut random, 2));
        let [t0, t1, t2] = rules.each_ref().map(Expression::written);
        let analysis =
            analyse(&format!("grammar G;\nall : (T0 | T1 | T2)* ;\nT0 : {t0} ;\nT1 : {t1} ;\nT2 : {t2} ;\n"));
        for text in texts() {
            let (mut at, mut expected) = (0, Vec::new());
            let longest = |at| {
                (0..3)
                    .rev()
                    .filter_map(|rule| Some((rule, rules[rule].ends(&text, at).pop_last()?)))
                    .max_by_key(|it| it.1)
            };
            while let Some((rule, end)) = longest(at) {
                expected.push((format!("T{rule}"), end));
                at = end;
            }
            let parsed = analysis.parse(&text, ParseOptions::default(), &|| false).expect("a small input");
            assert_eq!(parsed.rejection.map_or(text.len(), |it| it.span.start), at, "seed {seed}: {text}");
            for tree in parsed.trees {
                let tokens = tree.nodes().skip(1).map(|node| (node.symbol.to_owned(), node.span.end));
                assert_eq!(Vec::from_iter(tokens), expected, "seed {seed}: {text}");
            }
        }
    }
}

#[test]
fn keywords_among_classes_accept_what_their_characters_spell() {
    for seed in 0..100 {
        let rule = Expression::random(&mut Rng::with_seed(seed), 3);
        let analysis =
            analyse(&format!("/* bnf-ls: notation=w3c */\ntop ::= {} | '!' [ab]\n", rule.written()));
        for text in texts() {
            let parsed = analysis.parse(&text, ParseOptions::default(), &|| false).expect("a small input");
            assert_eq!(
                parsed.rejection.is_none(),
                rule.ends(&text, 0).contains(&text.len()),
                "seed {seed}: {text}"
            );
            for tree in parsed.trees {
                let leaves = tree.nodes().filter(|node| matches!(node.kind, ParseNodeKind::Token { .. }));
                assert_eq!(
                    String::from_iter(leaves.map(|leaf| &text.as_str()[leaf.span])),
                    text,
                    "seed {seed}"
                );
            }
        }
    }
}
