//! `bnf-ls tokens`, and the type of the token that a rejection names.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, RECURSIVE, Run, items};

const LAMP: &str = "grammar Lamp;\norder : SWITCH WORD NUMBER? ';' ;\nSWITCH : 'switch' ;\nWORD : [a-zé]+ ;\n\
                    NUMBER : '-'? [0-9]+ ;\nWS : [ \\r\\n]+ -> skip ;\n";

fn run(command: &str, grammar: &str, input: &str) -> Run {
    Folder::new().with("g", grammar).with("input", input).run(&format!("{command} g --input-file input"))
}

#[test]
fn lists_types_texts_and_positions() {
    let listed = run("tokens", LAMP, "switch é\r\n\r -2;");
    assert_eq!(listed.status, 0);
    assert_snapshot!(listed.stdout, @r#"
    1:1      0..6         SWITCH           "switch"
    1:8      7..9         WORD             "é"
    3:2      13..15       NUMBER           "-2"
    3:4      15..16       ';'              ";"
    "#);
    let json = run("tokens --format json", LAMP, "é on").json();
    let second = json!({"types": ["WORD"], "text": "on", "line": 1, "column": 3, "start": 3, "end": 5});
    assert_eq!((&json["tokens"][1], &json["valid"]), (&second, &json!(true)));
    assert_eq!(run("tokens --format json", LAMP, " ").json(), json!({"tokens": [], "valid": true}));
}

#[test]
fn a_tie_has_all_its_types() {
    let json = run("tokens --format json", "s → INT | NUMBER\n", "1 1.5").json();
    let types = Vec::from_iter(items(&json["tokens"]).iter().map(|token| &token["types"]));
    assert_eq!(types, [&json!(["INT", "NUMBER"]), &json!(["NUMBER"])]);
}

#[test]
fn invalid_text_ends_the_list() {
    let listed = run("tokens", RECURSIVE, "1 \u{1b} 2");
    assert_eq!(listed.status, 1);
    assert_snapshot!(listed.stdout, @r#"
    1:1      0..1         number           "1"
    1:3      2..3         invalid text     "\u{1b}"
    "#);
    let listed = run("tokens --format json", RECURSIVE, "?");
    assert_eq!((listed.status, &listed.json()["valid"]), (1, &json!(false)));
}

#[test]
fn the_input_may_be_an_argument_or_one_long_line() {
    let folder = Folder::new().with("g.bnf", RECURSIVE);
    assert_eq!(folder.run("tokens g.bnf 1+2").stdout.lines().count(), 3);
    assert!(folder.run("tokens - -").refusal().contains("both"));
    let listed = run("tokens", RECURSIVE, &"1+".repeat(50_000));
    assert!(listed.stdout.lines().last().is_some_and(|last| last.starts_with("1:100000 99999..100000")));
}

#[test]
fn a_rejection_names_the_type_where_it_says_more_than_the_text() {
    let error = |grammar, input| run("parse --format json", grammar, input).json()["error"].clone();
    let number = error(LAMP, "switch -2");
    assert_eq!(number["message"], "found `-2` (a `NUMBER`), but expected `WORD`");
    assert_eq!((&number["found"], &number["found_types"]), (&json!("-2"), &json!(["NUMBER"])));
    assert_eq!(error(LAMP, "switch ;")["message"], "found `;`, but expected `WORD`");
    assert_eq!(error(LAMP, "switch ?")["found_types"], json!([]));
    assert_eq!(error(LAMP, "switch")["found_types"], json!([]));
}

#[test]
fn a_rejection_says_that_a_keyword_is_no_name() {
    let message =
        |grammar, input| run("parse --format json", grammar, input).json()["error"]["message"].clone();
    let lets = "s → let ident = number\n";
    assert_eq!(message(lets, "let let"), "found `let` (a keyword, so not an `ident`), but expected `ident`");
    assert_eq!(
        message(LAMP, "switch switch"),
        "found `switch` (a keyword, so not a `WORD`), but expected `WORD`"
    );
    assert_eq!(message(lets, "let a = let"), "found `let`, but expected `number`");
}
