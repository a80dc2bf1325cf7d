//! `sentences` and `compare`.

use serde_json::json;

use crate::harness::{Folder, RECURSIVE, RECURSIVE_FIXED, Run, each, items, run};

fn lines(arguments: &str, grammar: &str) -> Vec<String> {
    run(&format!("sentences - {arguments}"), grammar).stdout.lines().map(str::to_owned).collect()
}

fn compare(a: (&str, &str), b: (&str, &str), flags: &str) -> Run {
    Folder::new().with(a.0, a.1).with(b.0, b.1).run(&format!("compare {} {} {flags}", a.0, b.0))
}

#[test]
fn sentences_come_shortest_first_and_once_each() {
    assert_eq!(lines("--count 3", "E → E + E | n\n"), ["n", "n + n", "n + n + n"]);
    assert_eq!(lines("--count 2 --notation abnf", "a = \"If\" 1*DIGIT\n"), ["If0", "If00"]);
    let listed = run("sentences - --format json", "<a> ::= \"x\" \"y\" | \"\"\n").json();
    let sentences = json!([{"text": "", "tokens": []}, {"text": "x y", "tokens": ["\"x\"", "\"y\""]}]);
    assert_eq!(listed, json!({"sentences": sentences, "complete": true}));
}

#[test]
fn empty_finite_and_huge_languages_get_an_answer() {
    let doubling = |rules: usize| {
        String::from_iter((0..rules).map(|at| format!("A{at} → A{0} A{0}\n", at + 1)))
            + &format!("A{rules} → x\n")
    };
    assert!(run("sentences -", "S → a S\n").stderr.contains("the language is empty: `S` never finishes"));
    assert!(run("sentences -", "S → S | a\n").stderr.contains("no other sentences"));
    assert_eq!(lines("", &doubling(12))[0].split(' ').count(), 4096);
    for flags in ["", "--random"] {
        assert!(run(&format!("sentences - {flags}"), &doubling(60)).refusal().contains("past the limit"));
    }
}

#[test]
fn random_sentences_repeat_with_their_seed_and_vary() {
    let draw = |seed| lines(&format!("--random --seed {seed}"), "E → E + E | E * E | ( E ) | n\n");
    assert_eq!((draw(1).len(), draw(1)), (10, draw(1)));
    assert_ne!(draw(1), draw(2));
    assert!(draw(1).iter().any(|sentence| sentence.split(' ').count() > 10));
}

#[test]
fn parse_accepts_the_text_of_each_sentence() {
    for (name, grammar) in [
        ("a.bnf", RECURSIVE),
        ("a.abnf", "a = \"If\" 1*DIGIT [SP a]\n"),
        ("a.gbnf", "root ::= \"[\" ([^,] | root)* \"]\"\n"),
        ("a.ebnf", "a ::= 'let' ' '+ [a-z]+ (';' a)?\n"),
        (
            "A.g4",
            "grammar A;\na : ('a' ID EQ N)+ EOF ;\nEQ : '=' ;\nID : [a-z]+ ;\nN : [0-9]+ ;\nS : ' ' -> skip ;\n",
        ),
        ("B.g4", "grammar B;\nb : N (',' N)* ;\nN : [0-9]+ ;\n"),
        ("a.y", "%token NUM\n%token LE \"<=\"\n%%\na : a LE NUM | NUM ;\n"),
    ] {
        let folder = Folder::new().with(name, grammar);
        for flags in ["", "--random"] {
            let listed = folder.run(&format!("sentences {name} --count 3 --format json {flags}")).json();
            assert_eq!(items(&listed["sentences"]).len(), 3, "{name}");
            for text in each(&listed["sentences"], "text") {
                let parsed = Run::of(folder.command(&format!("parse {name}")).arg(text));
                assert_eq!(parsed.status, 0, "{name}: {text}: {parsed:?}");
            }
        }
    }
}

#[test]
fn compare_reaches_a_long_difference() {
    let any = ("a.bnf", "S → if ( c ) S | if ( c ) S else S | other\n");
    let flat = ("b.bnf", "S → if ( c ) S | if ( c ) other else S | other\n");
    let found = compare(any, flat, "--format json");
    assert_eq!((found.status, &found.json()["accepted_by"]), (1, &json!("a.bnf")));
    assert_eq!(found.json()["text"], "if ( c ) if ( c ) other else other else other");
}

#[test]
fn compare_says_only_how_far_it_searched() {
    let same = compare(("a.bnf", RECURSIVE), ("b.bnf", RECURSIVE_FIXED), "--max-length 20");
    assert_eq!(same.stdout, "no difference in sentences of up to 20 tokens; longer ones were not searched\n");
    assert_eq!(same.status, 0);
}

#[test]
fn compare_matches_terminals_across_notations() {
    let textbook = ("a.bnf", "S → if S | + | 0 | 1\n");
    for same in [
        ("b.bnf", "<s> ::= \"if\" <s> | '+' | \"0\" | \"1\"\n"),
        ("b.gbnf", "root ::= \"if\"* [+01]\n"),
        ("b.abnf", "s = *%s\"if\" (\"+\" / %x30-31)\n"),
        ("B.g4", "grammar B;\ns : IF* (PLUS | '0' | '1') EOF ;\nIF : 'if' ;\nPLUS : '+' ;\n"),
        ("b.y", "%%\ns : \"if\" s | '+' | '0' | '1' ;\n"),
    ] {
        let compared = compare(textbook, same, "--max-length 9");
        assert_eq!(compared.status, 0, "{compared:?}");
    }
    let wider = compare(textbook, ("b.gbnf", "root ::= \"if\"* [+0-2]\n"), "");
    assert_eq!(wider.stdout, "b.gbnf accepts, and a.bnf does not: 2\n");
}
