//! The formats of `check` for CI.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, SOUND};

fn folder() -> Folder {
    let hostile = "<s> ::= \"😀\" <t>\n<t> ::= \"%0A{0}[a](1)\" \"x\" | \"%0A{0}[a](1)\" \"y\"\n";
    Folder::new().with("my a,b.bnf", hostile).with("sound.bnf", SOUND).with("void.bnf", "")
}

#[test]
fn github_annotations_escape_the_text_and_the_name() {
    let run = folder().run("check . --format github");
    assert_eq!((run.status, run.stderr.as_str()), (2, ""));
    assert_snapshot!(run.stdout, @r#"
    ::warning file=my a%2Cb.bnf,line=2,endLine=2,col=9,endColumn=23,title=common-prefix::2 alternatives of `<t>` start with `"%250A{0}[a](1)"`%0Aline 2: this alternative starts with `"%250A{0}[a](1)"` too%0Ahelp: write the prefix once and choose after it, as the quick fix "Left-factor" and `bnf-ls fix` do
    ::error file=void.bnf,title=bnf-ls::the file is empty
    Checked 2 files: 1 warning; 1 path could not be checked
    "#);
}

#[test]
fn sarif_has_a_result_for_each_diagnostic_and_names_what_was_not_checked() {
    let log = folder().run("check . --format sarif").json();
    let run = &log["runs"][0];
    assert_eq!(run["tool"]["driver"]["rules"], json!([{ "id": "common-prefix" }]));
    let (result, invocation) = (&run["results"][0], &run["invocations"][0]);
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": { "uri": "my%20a%2Cb.bnf" },
            "region": { "startLine": 2, "startColumn": 9, "endLine": 2, "endColumn": 23 },
        })
    );
    assert!(result["message"]["text"].as_str().unwrap().contains(r"%0A{{0}}\[a\](1)"), "{result}");
    assert_eq!(invocation["executionSuccessful"], false);
    assert_eq!(invocation["toolExecutionNotifications"][0]["message"]["text"], "the file is empty");
    let clean = folder().run("check sound.bnf --format sarif");
    assert_eq!((clean.status, &clean.json()["runs"][0]["results"]), (0, &json!([])));
}
