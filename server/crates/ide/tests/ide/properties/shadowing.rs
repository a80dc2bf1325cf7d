//! `shadowed-token` against trying every short text, on random token rules over two letters.

use bnf_ls_analysis::Code;
use bnf_ls_ide::{AssistKind, AssistName, FileAnalysis};
use fastrand::Rng;

use super::lexers::Expression;
use crate::harness::{analyse, applied};

/// No rule of depth 2 needs a longer text to show what it matches.
const MAX_LENGTH: u32 = 12;

/// Lists the rules, by their numbers, that are the first to match no text when they stand in this order.
fn never_first(matches: &[Vec<bool>], order: &[usize]) -> Vec<usize> {
    let winners = Vec::from_iter(matches.iter().filter_map(|row| order.iter().find(|&&rule| row[rule])));
    order.iter().copied().filter(|rule| !winners.contains(&rule)).collect()
}

fn number(name: &str) -> usize {
    name[1..].parse().expect("a name such as T0")
}

fn reported(file: &FileAnalysis) -> Vec<usize> {
    let own = file.diagnostics().iter().filter(|it| it.code == Code::ShadowedToken);
    own.map(|it| number(&it.tokens[0])).collect()
}

#[test]
fn a_token_is_reported_exactly_when_it_wins_no_text() {
    let texts =
        (2..2_u32 << MAX_LENGTH).map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"));
    // Longer texts are slow to try, and only one that has no short proof needs them.
    let (short, long): (Vec<_>, Vec<_>) = texts.partition(|text| text.len() <= 6);
    let (mut findings, mut moves) = (0, 0);
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let rules = [1, 2, 1, 1].map(|depth| Expression::random(&mut random, depth));
        let (head, operator, end) = match seed % 2 {
            0 => ("grammar G;\nall : T0 T1 T2 T3 ;\n", ":", " ;"),
            _ => ("all ::= T0 T1 T2 T3\n@terminals\n", "::=", ""),
        };
        let lines = rules
            .iter()
            .enumerate()
            .map(|(at, it)| format!("T{at} {operator} {}{end}\n", it.written().replace("[ab]", "[a-b]")));
        let file = analyse(&(head.to_owned() + &String::from_iter(lines)));
        let row =
            |text: &String| Vec::from_iter(rules.iter().map(|it| it.ends(text, 0).contains(&text.len())));
        let mut matches = Vec::from_iter(short.iter().map(row));
        if reported(&file) != never_first(&matches, &[0, 1, 2, 3]) {
            matches.extend(long.iter().map(row));
        }
        let losers = never_first(&matches, &[0, 1, 2, 3]);
        assert_eq!(reported(&file), losers, "{}", file.text());

        for finding in file.diagnostics().iter().filter(|it| it.code == Code::ShadowedToken) {
            let (loser, winners) =
                (number(&finding.tokens[0]), finding.tokens[1..].iter().map(|it| number(it)));
            assert_eq!(row(&finding.example[0]).iter().position(|&it| it), winners.clone().next());
            let mut order = Vec::from_iter((0..4).filter(|&rule| rule != loser));
            order.insert(winners.min().expect("a winner"), loser);
            let after = never_first(&matches, &order);
            let assists = file.assists(finding.span, AssistKind::ALL);
            let fix = assists.iter().find(|it| it.id.name == AssistName::MoveToken);
            let helps = after.iter().all(|rule| *rule != loser && losers.contains(rule));
            assert_eq!(fix.is_some(), helps, "T{loser} in\n{}", file.text());
            if let Some(fix) = fix {
                assert_eq!(reported(&analyse(&applied(&file, fix))), after, "{}", file.text());
                moves += 1;
            }
            findings += 1;
        }
    }
    assert!(moves > 20 && findings > moves + 20, "{moves} of {findings}");
}
