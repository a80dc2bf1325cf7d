//! EBNF text gives the same results as its naive expansion to BNF.

use std::collections::BTreeSet;

use bnf_ls_analysis::Code;
use bnf_ls_grammar::testing::{NaiveSets, RandomGrammar, RandomItem, Shape};
use bnf_ls_grammar::{Count, Id, TerminalId};

use crate::harness::{GrammarQueries, analyse_with};

type Alternatives = Vec<Vec<RandomItem>>;

const TERMINALS: [&str; 3] = ["\"a\"", "\"b\"", "\"c\""];

fn written(alternatives: &Alternatives, notation: &str) -> String {
    let is_iso = notation == "ebnf";
    let item = |item: &RandomItem| match item {
        RandomItem::Terminal(index) => TERMINALS[*index].to_owned(),
        RandomItem::Rule(index) => format!("r{index}"),
        RandomItem::Group(inner) => format!("( {} )", written(inner, notation)),
        RandomItem::Repeat(inner, count) => match (written(inner, notation), *count) {
            (inner, Count::OPTIONAL) if is_iso => format!("[ {inner} ]"),
            (inner, _) if is_iso => format!("{{ {inner} }}"),
            (inner, Count::OPTIONAL) => format!("( {inner} )?"),
            (inner, Count::ANY) => format!("( {inner} )*"),
            (inner, Count::AT_LEAST_ONE) => format!("( {inner} )+"),
            (inner, Count { min, max }) => {
                format!("( {inner} ){{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default())
            }
        },
    };
    let sequence = |items: &Vec<RandomItem>| {
        if items.is_empty() {
            "\"\"".to_owned()
        } else {
            Vec::from_iter(items.iter().map(item)).join(if is_iso { ", " } else { " " })
        }
    };
    Vec::from_iter(alternatives.iter().map(sequence)).join(" | ")
}

/// Gives each group, option and loop a rule of its own, after the others.
fn expanded(grammar: &RandomGrammar) -> RandomGrammar {
    let mut rules = grammar.rules.clone();
    let mut next = 0;
    while let Some(body) = rules.get(next).cloned() {
        let mut plain = |items: Vec<_>| items.into_iter().flat_map(|item| expand(item, &mut rules)).collect();
        let body = body.into_iter().map(&mut plain).collect();
        rules[next] = body;
        next += 1;
    }
    RandomGrammar { rules, ..*grammar }
}

fn expand(item: RandomItem, rules: &mut Vec<Alternatives>) -> Vec<RandomItem> {
    let last = rules.len() + 1;
    let mut add = |body| {
        rules.push(body);
        RandomItem::Rule(rules.len() - 1)
    };
    match item {
        RandomItem::Group(inner) => vec![add(inner)],
        RandomItem::Repeat(inner, Count { min, max }) => {
            let once = add(inner);
            let mut more =
                |rest: Vec<RandomItem>| vec![add(vec![[vec![once.clone()], rest].concat(), vec![]])];
            let rest = match max {
                None => more(vec![RandomItem::Rule(last)]),
                Some(max) => (min..max).fold(Vec::new(), |rest, _| more(rest)),
            };
            [vec![once; min as usize], rest].concat()
        }
        symbol => vec![symbol],
    }
}

#[test]
fn sets_and_the_ll1_verdict_are_those_of_the_expansion() {
    let mut verdicts = [0, 0];
    for seed in 0..3000 {
        let (notation, shape, operator, end) = [
            ("ebnf", Shape::EBNF, "=", " ;"),
            ("w3c", Shape::POSTFIX, "::=", ""),
            ("gbnf", Shape::COUNTED, "::=", ""),
        ][seed % 3];
        let random = RandomGrammar::new(seed as u64, shape);
        let line = |(index, body)| format!("r{index} {operator} {}{end}\n", written(body, notation));
        let text: String = random.rules.iter().enumerate().map(line).collect();
        let analysis = analyse_with(&format!("notation={notation} start=r0 target=ll1"), &text);
        let plain = expanded(&random).grammar();
        let naive = NaiveSets::new(&plain);
        let spell = |terminal: &TerminalId| terminal.index().checked_sub(1).map_or("$", |at| TERMINALS[at]);
        let rules = analysis.sets().expect(&text).rules;
        assert_eq!(rules.len(), random.rules.len(), "{text}");
        for (found, body) in rules.iter().zip(plain.rules().map(|rule| plain.body(rule))) {
            assert_eq!(found.nullable, naive.nullable[body], "{text}");
            for (found, expected) in
                [(&found.first, &naive.first[body]), (&found.follow, &naive.follow[body])]
            {
                let found = BTreeSet::from_iter(found.iter().map(String::as_str));
                assert_eq!(found, expected.iter().map(spell).collect(), "{text}");
            }
        }
        // With a useless rule or a count of zero, some decisions are never made.
        let is_useless = |code| matches!(code, Code::UnproductiveRule | Code::UnreachableRule);
        if text.contains("{0,0}") || analysis.diagnostics().iter().any(|finding| is_useless(finding.code)) {
            continue;
        }
        let is_ll1 = plain.rules().all(|rule| {
            let mut seen = BTreeSet::new();
            plain.alternatives(rule).iter().all(|&alternative| {
                let follow = naive.follow[plain.body(rule)].iter().filter(|_| naive.nullable[alternative]);
                BTreeSet::from_iter(naive.first[alternative].iter().chain(follow))
                    .into_iter()
                    .all(|it| seen.insert(it))
            })
        });
        assert_eq!(analysis.diagnostics().is_empty(), is_ll1, "{text}{:?}", analysis.diagnostics());
        verdicts[usize::from(is_ll1)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
