//! The cascade and the matched split keep the sentences and the comments, and leave each sentence one tree.

use bnf_ls_grammar::testing::{RandomGrammar, RandomItem};
use bnf_ls_ide::AssistKind;
use bnf_ls_syntax::{Options, Source, Span, read};
use bnf_ls_testing::writings::{WRITINGS, said};
use fastrand::Rng;

use super::trees::ambiguous_sentence;
use crate::harness::{analyse_with, applied, name_of};

/// Rules, each a name and alternatives. Words are names or terminals, and `[`, `]`, `{`, `}` and `/` are options,
/// groups and their bar. No two terminals start alike.
type Sketch = Vec<(&'static str, Vec<&'static str>)>;

struct Style {
    directive: &'static str,
    /// Templates, with `@` for what goes inside.
    terminal: &'static str,
    comment: &'static str,
    operator: &'static str,
    bar: &'static str,
    end: &'static str,
    empty: &'static str,
    option: Option<[&'static str; 2]>,
}

const W3C: Style = Style {
    directive: "/* bnf-ls: notation=w3c */",
    terminal: "'@'",
    comment: "/* @ */",
    operator: "::=",
    bar: "|",
    end: "",
    empty: "''",
    option: Some(["(", ")?"]),
};
const STYLES: [Style; 4] = [
    Style {
        directive: "# plain",
        terminal: "'@'",
        comment: "# @",
        operator: "→",
        empty: "ε",
        option: None,
        ..W3C
    },
    W3C,
    Style {
        directive: "(* bnf-ls: notation=ebnf *)",
        comment: "(* @ *)",
        operator: "=",
        end: " ;",
        empty: "",
        option: Some(["[", "]"]),
        ..W3C
    },
    Style { directive: "grammar G;", comment: "// @", operator: ":", end: " ;", empty: "", ..W3C },
];

impl Style {
    fn text(&self, sketch: &Sketch, random: &mut Rng) -> String {
        let word = |word: &str| match (word, self.option) {
            ("[", Some([open, _])) => open.to_owned(),
            ("]", Some([_, close])) => close.to_owned(),
            ("{", _) => "(".to_owned(),
            ("}", _) => ")".to_owned(),
            ("/", _) => self.bar.to_owned(),
            ("", _) => self.empty.to_owned(),
            _ if sketch.iter().any(|(name, _)| *name == word) => word.to_owned(),
            _ => self.terminal.replace('@', word),
        };
        let (mut text, has_comments) = (format!("{}\n", self.directive), random.bool());
        for (name, alternatives) in sketch {
            for (index, alternative) in alternatives.iter().enumerate() {
                text += &if index == 0 {
                    format!("{name} {} ", self.operator)
                } else {
                    format!("  {} ", self.bar)
                };
                text += &Vec::from_iter(alternative.split(' ').map(word)).join(" ");
                text += if index + 1 == alternatives.len() { self.end } else { "" };
                if has_comments {
                    text += &format!(" {}\n", self.comment.replace('@', &format!("note {}.", text.len())));
                }
            }
            text += "\n";
        }
        text
    }

    /// Picks up to `max_count` entries of the pool that the style can write.
    fn some(&self, pool: &[&'static str], max_count: usize, random: &mut Rng) -> Vec<&'static str> {
        let fitting = pool.iter().copied().filter(|it| self.option.is_some() || !it.contains(['[', '{']));
        let count = random.usize(..=max_count);
        random.choose_multiple(fitting, count)
    }
}

/// Completes a grammar with the rules of `others` that it needs.
fn with_rules(
    first: (&'static str, Vec<&'static str>),
    others: &[(&'static str, &[&'static str])],
) -> Sketch {
    let mut sketch = vec![first];
    for &(name, alternatives) in others {
        if sketch.iter().flat_map(|rule| &rule.1).any(|it| it.split(' ').any(|word| word == name)) {
            sketch.push((name, alternatives.to_vec()));
        }
    }
    sketch
}

fn expression(style: &Style, random: &mut Rng) -> Sketch {
    let infix = ["exp + exp", "exp - exp", "exp * exp", "exp ^ exp", "exp or exp", "exp % exp", "exp ~ exp"];
    let odd = ["exp op exp", "exp { + / < } exp", "exp ? exp : exp", "exp exp", "binary", "exp [ * ] exp"];
    let unary = ["- exp", "not exp", "fn x exp", "sign exp", "exp !", "exp -", "exp ( exp )", "( exp )", ""];
    let mut body = vec!["x", infix[random.usize(..infix.len())]];
    body.extend(
        [style.some(&infix, 1, random), style.some(&odd, 1, random), style.some(&unary, 2, random)].concat(),
    );
    random.shuffle(&mut body);
    let others: [(_, &[_]); 4] = [
        ("op", &["addop", "*"]),
        ("addop", &["+", "-"]),
        ("sign", &["-", "not"]),
        ("binary", &["exp < exp"]),
    ];
    with_rules(("exp", body), &others)
}

fn statement(style: &Style, random: &mut Rng) -> Sketch {
    let shapes: [&[&str]; 6] = [
        &["if stmt", "if stmt else stmt"],
        &["if stmt elsepart"],
        &["ifstmt"],
        &["short", "long"],
        &["ifstmt", "( ifstmt )"],
        &["if stmt [ else stmt ]"],
    ];
    let mut body = shapes[random.usize(..shapes.len() - usize::from(style.option.is_none()))].to_vec();
    let more = [
        "while stmt",
        "loop",
        "do stmt until",
        "",
        "{ a / b } stmt",
        "go [ to stmt ]",
        "case stmt when stmt",
    ];
    body.extend(style.some(&more, 2, random).into_iter().chain(["other"]));
    random.shuffle(&mut body);
    let if_forms: &[_] = if random.bool() { shapes[0] } else { shapes[1] };
    let others: [(_, &[_]); 5] = [
        ("ifstmt", if_forms),
        ("short", &["if stmt"]),
        ("long", &["if stmt else stmt"]),
        ("loop", &["for stmt", "skip"]),
        ("elsepart", &["else stmt", ""]),
    ];
    with_rules(("stmt", body), &others)
}

fn notes(text: &str) -> Vec<&str> {
    let mut notes = Vec::from_iter(text.split("note ").skip(1).filter_map(|rest| rest.split('.').next()));
    notes.sort_unstable();
    notes
}

fn assert_faithful(old: &str, new: &str, rule: &str, max_length: usize) {
    let (meant, found) = (said(old, max_length), said(new, max_length));
    assert!(found.contains_key(rule), "{old}\n{new}");
    assert!(meant.iter().all(|(name, it)| found.get(name).is_none_or(|found| found == it)), "{old}\n{new}");
    assert_eq!(notes(old), notes(new), "{old}\n{new}");
}

/// Gives, for each style, how many results were checked.
fn check(
    action: &str,
    max_length: usize,
    seeds: u64,
    draw: fn(&Style, &mut Rng) -> Sketch,
) -> [u64; STYLES.len()] {
    let mut checked = [0; STYLES.len()];
    for seed in 0..seeds {
        let (index, random) = (seed as usize % STYLES.len(), &mut Rng::with_seed(seed));
        let sketch = draw(&STYLES[index], random);
        let (old, rule) = (STYLES[index].text(&sketch, random), sketch[0].0);
        let target = ["ll1", "lalr1"][seed as usize / STYLES.len() % 2];
        let before = analyse_with(&format!("start={rule} target={target}"), &old);
        let mut assists = before
            .assists(Span::empty(old.find(&format!("\n{rule} ")).expect("the rule") + 1), AssistKind::ALL);
        assists.retain(|assist| name_of(assist).starts_with(action));
        assert!(!assists.is_empty(), "not offered in\n{old}");
        for assist in assists {
            if let Some(reason) = &assist.disabled {
                assert!(reason.contains("ambiguous") && rule == "exp", "{reason}\n{old}");
                continue;
            }
            let new = applied(&before, &assist);
            assert_faithful(&old, &new, rule, max_length);
            let reading = read(&Source::new(&new), &Options::default()).expect("a grammar");
            if !(target == "ll1" && assist.title.contains("a clause stays ambiguous")) {
                assert_eq!(ambiguous_sentence(&reading, rule, max_length), None, "{old}\n{new}");
            }
            checked[index] += 1;
        }
    }
    checked
}

#[test]
fn the_counter_sees_both_ambiguities() {
    let witness =
        |text| ambiguous_sentence(&read(&Source::new(text), &Options::default()).expect(text), "s", 5);
    assert_eq!(witness("s → s + s | x").as_deref(), Some("x+x+x"));
    assert_eq!(witness("s → if s | if s else s | other").as_deref(), Some("iioeo"));
    assert_eq!(witness("s → s + x | x"), None);
}

#[test]
fn a_cascade_is_faithful_and_unambiguous() {
    let checked = check("precedence-cascade", 6, 160, expression);
    assert!(checked.iter().all(|&count| count >= 20), "{checked:?}");
}

#[test]
fn a_matched_split_is_faithful_and_unambiguous() {
    let checked = check("split-dangling-else", 6, 100, statement);
    assert!(checked.iter().all(|&count| count >= 20), "{checked:?}");
}

/// These have empty alternatives and cycles everywhere, and may be ambiguous in other ways.
#[test]
fn a_random_grammar_with_either_shape_keeps_its_sentences() {
    let (own, sign) = (RandomItem::Rule(0), RandomItem::Terminal);
    let shapes = [
        vec![vec![own.clone(), sign(0), own.clone()], vec![sign(1)]],
        vec![vec![sign(0), own.clone()], vec![sign(0), own.clone(), sign(1), own.clone()], vec![sign(2)]],
    ];
    let mut checked = [0; 2];
    for seed in 0..300 {
        let (writing, shape) = (&WRITINGS[seed / 4 % WRITINGS.len()], seed / 2 % 2);
        let mut grammar = RandomGrammar::new(seed as u64, writing.shape);
        grammar.rules[0].extend(shapes[shape].clone());
        let old = writing.text(&grammar, seed as u64);
        let before = analyse_with("start=root", &old);
        for assist in
            before.assists(Span::empty(0), AssistKind::ALL).iter().filter(|assist| assist.disabled.is_none())
        {
            if name_of(assist).starts_with(["precedence-cascade", "split-dangling-else"][shape]) {
                assert_faithful(&old, &applied(&before, assist), "root", 5);
                checked[shape] += 1;
            }
        }
    }
    assert!(checked.iter().all(|&count| count >= 20), "{checked:?}");
}
