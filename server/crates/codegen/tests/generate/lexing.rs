//! The generated lexer.

use bnf_ls_grammar::testing::{RandomGrammar, RandomItem, Shape, languages};
use bnf_ls_grammar::{Count, Id, RuleId};
use insta::assert_snapshot;

use super::running::{all_outcomes, outcomes, strings_up_to};
use super::{code, refusal};
use crate::analyse_with;

const CALLS: &str = include_str!("grammars/Calls.g4");

fn table(grammar: &str) -> String {
    let code = code("", grammar);
    code[code.find("LEXER =").expect("a table")..code.find("def parse_").expect("a function")].to_owned()
}

#[test]
fn each_way_to_write_a_token_is_a_row() {
    assert_snapshot!(table("# bnf-ls: token hex /(?i)0x[0-9a-f]+?$/\ns → ( hex number )\n"), @r#"
    LEXER = Lexer(
        "\t\n\x0b\x0c\r ",
        [
            Lexeme(0, "(", ("(",)),
            Lexeme(0, ")", (")",)),
            Lexeme(1, "hex", ("hex",)),
            Lexeme(1, "number", ("number",)),
            Lexeme(2, re.compile(r"0[Xx][0-9A-Fa-f]+?\Z"), ("hex",)),
            Lexeme(3, re.compile(r"[0-9]+(?:\.[0-9]+)?(?:[Ee][+\-]?[0-9]+)?"), ("number",)),
        ],
    )
    "#);
}

#[test]
fn lexer_rules_become_patterns() {
    assert_snapshot!(table(CALLS), @r#"
    LEXER = Lexer(
        "",
        [
            Lexeme(0, "do", ("'do'",)),
            Lexeme(0, "(", ("'('", "~(')' | 'do')")),
            Lexeme(0, ")", ("')'",)),
            Lexeme(1, re.compile(r"[_a-z\xe9](?:[_a-z\xe9]|[0-9])*"), ("ID", "~(')' | 'do')")),
            Lexeme(2, re.compile(r"[0-9]+(?:\.[0-9]+)?"), ("~(')' | 'do')", "NUMBER")),
            Lexeme(3, re.compile(r"\.[0-9]+"), ("~(')' | 'do')", "NUMBER")),
            Lexeme(4, re.compile(r"\"(?:\\[\s\S]|[^\"\\])*\""), ("~(')' | 'do')", "STRING")),
            Lexeme(5, re.compile(r"`[\s\S]*?`"), ("~(')' | 'do')", "STRING")),
            Lexeme(6, re.compile(r"/\*[\s\S]*?\*/"), None),
            Lexeme(7, re.compile(r"[\t\n\r ]+"), None),
            Lexeme(8, re.compile(r"(?<!\w)ID(?!\w)"), ("ID", "~(')' | 'do')"), joins=True),
            Lexeme(8, re.compile(r"(?<!\w)NUMBER(?!\w)"), ("~(')' | 'do')", "NUMBER"), joins=True),
            Lexeme(8, re.compile(r"(?<!\w)STRING(?!\w)"), ("~(')' | 'do')", "STRING"), joins=True),
            Lexeme(8, re.compile(r"(?<!\w)RAW(?!\w)"), ("RAW",), joins=True),
            Lexeme(8, re.compile(r"(?<!\w)COMMENT(?!\w)"), ("COMMENT",), joins=True),
            Lexeme(8, re.compile(r"(?<!\w)SPACE(?!\w)"), ("SPACE",), joins=True),
        ],
    )
    "#);
}

#[test]
fn a_rule_whose_first_match_is_not_its_longest_becomes_a_table() {
    assert_snapshot!(table("grammar G;\ns : T ;\nT : 'x' ('a' | 'ab') ;\n"), @r#"
    LEXER = Lexer(
        "",
        [
            Lexeme(1, Dfa(
                [
                    {r"x": 1},  # 0
                    {r"a": 2},  # 1
                    {r"b": 3},  # 2
                    {},  # 3
                ],
                final=[2, 3],
            ), ("T",)),
            Lexeme(2, re.compile(r"(?<!\w)T(?!\w)"), ("T",), joins=True),
        ],
    )
    "#);
}

#[test]
fn what_re_would_match_differently_is_refused() {
    let of_pattern = |pattern: &str| refusal("", &format!("# bnf-ls: token x /{pattern}/\ns → x s | ε\n"));
    assert!(of_pattern(r"\ba").starts_with("the pattern of `x` has an anchor or a word boundary"));
    assert!(of_pattern("(|a)*b").starts_with("the pattern of `x` repeats something that can be empty"));
    for (body, cause) in [("'(' T? ')'", "is recursive"), ("'x' -> more", "has a command other than")] {
        let refusal = refusal("", &format!("grammar G;\ns : T ;\nT : {body} ;\n"));
        assert!(refusal.starts_with(&format!("the lexer rule `T` {cause}")), "{refusal}");
    }
    assert!(
        refusal("notation=w3c tokens=none", "s ::= 'if' | '$' [a-z]+\n")
            .starts_with("`if` matches text that the rules")
    );
    assert!(refusal("notation=w3c", "s ::= '<' [^>] '>'\n").starts_with("a class can match space"));
}

#[test]
#[ignore = "needs python3"]
fn the_longest_match_wins_and_then_the_best_rank() {
    let grammar = "# bnf-ls: token n /\\d+/\n<s> ::= <k> <s> | <i> <s> | n <s> | \"\"\n<k> ::= \"if\" | \"<\" | \"<=\"\n<i> ::= id\n";
    assert_eq!(
        outcomes(grammar, &["if iffy<=٣n", "<\r\n\r ?"]),
        [
            "s(k(if) s(i(iffy) s(k(<=) s(٣ s(n s())))))",
            "error: line 3, column 2: expected `<`, `<=`, `id`, `if`, `n` or the end of input, found `?`"
        ]
    );
    assert_eq!(outcomes("s = \"ab\" %x30-39\n", &["aB1"]), ["s(a B 1)"]);
    assert_eq!(
        outcomes(CALLS, &["do done(/* a */ .5 /* b */ `x` \"\\\"\" é1) do ID()"]),
        ["calls(call(do done ( .5 `x` \"\\\"\" é1 )) call(do ID ( )) )"]
    );
}

#[test]
#[ignore = "needs python3"]
fn an_input_may_end_in_the_marker_that_the_rules_end_in() {
    let found = outcomes("S → E $\nE → a\n", &["a", "a $", "a $ a"]);
    assert_eq!(found[..2], ["S(E(a) )", "S(E(a) $)"]);
    assert_eq!(found[2], "error: line 1, column 3: expected the end of input, found `$`");
}

fn in_antlr(alternatives: &[Vec<RandomItem>]) -> String {
    let item = |item: &RandomItem| match item {
        RandomItem::Terminal(index) => ["'a'", "'b'", "'c'"][*index].to_owned(),
        RandomItem::Rule(index) => format!("R{index}"),
        RandomItem::Group(inner) => format!("({})", in_antlr(inner)),
        RandomItem::Repeat(inner, Count::OPTIONAL) => format!("({})?", in_antlr(inner)),
        RandomItem::Repeat(inner, Count::ANY) => format!("({})*", in_antlr(inner)),
        RandomItem::Repeat(inner, _) => format!("({})+", in_antlr(inner)),
    };
    Vec::from_iter(alternatives.iter().map(|items| Vec::from_iter(items.iter().map(item)).join(" ")))
        .join(" | ")
}

#[test]
#[ignore = "needs python3"]
fn random_lexer_rules_take_the_longest_prefix_that_the_enumerator_has() {
    let letter = |index: usize| ['a', 'b', 'c'][index];
    let inputs =
        Vec::from_iter(strings_up_to(5).into_iter().map(|it| String::from_iter(it.into_iter().map(letter))));
    let (mut cases, mut expected) = (Vec::new(), Vec::new());
    for seed in 0..2500 {
        let grammar = RandomGrammar::new(seed, Shape::POSTFIX);
        let rule = |(index, body): (usize, &Vec<_>)| {
            format!("{}R{index} : {} ;\n", if index > 0 { "fragment " } else { "" }, in_antlr(body))
        };
        let text = format!(
            "grammar G;\ns : R0* EOF ;\n{}",
            String::from_iter(grammar.rules.iter().enumerate().map(rule))
        );
        let Ok(parser) = bnf_ls_codegen::python_parser(&analyse_with("", &text)) else { continue };
        let words = languages(&grammar.grammar(), 5, |it| vec![letter(it.index() - 1)]);
        let cut = |input: &String| {
            let (mut rest, mut tree) = (input.as_str(), "s(".to_owned());
            while !rest.is_empty() {
                let length =
                    (1..=rest.len()).rfind(|&length| words[RuleId::new(0)].contains(&rest[..length]))?;
                tree += &format!("{} ", &rest[..length]);
                rest = &rest[length..];
            }
            Some(tree + ")")
        };
        expected.push((Vec::from_iter(inputs.iter().map(cut)), text));
        cases.push((parser.code, inputs.clone()));
    }
    assert!(cases.len() > 200, "{}", cases.len());
    for (found, (expected, text)) in all_outcomes(&cases).into_iter().zip(expected) {
        for (outcome, expected) in found.into_iter().zip(expected) {
            assert_eq!(Some(outcome).filter(|it| !it.starts_with("error: ")), expected, "{text}");
        }
    }
}
