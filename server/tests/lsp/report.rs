//! The requests behind the report and its panel.

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, capable};

fn html(answer: &Value) -> &str {
    answer["html"].as_str().unwrap()
}

#[test]
fn a_report_is_of_the_newest_text_and_is_not_sent_twice() {
    let mut editor = Editor::with(capable(), "top → left\n");
    let first = editor.server.result("bnf-ls/report", json!({ "uri": editor.uri }));
    assert!(html(&first).contains("<h1>test.bnf</h1>") && html(&first).contains("top → left</li>"));
    let again = json!({ "uri": editor.uri, "kind": "panel", "known": first["revision"] });
    assert_eq!(editor.server.result("bnf-ls/report", again.clone())["html"], Value::Null);
    editor.replace("left", "fresh_word");
    let second = editor.server.result("bnf-ls/report", again);
    assert_eq!((&first["version"], &second["version"]), (&json!(1), &json!(2)));
    assert!(html(&second).contains("fresh_word") && html(&second).contains("<textarea"));
}

#[test]
fn an_input_is_parsed_and_traced() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    let params = |class| json!({ "uri": editor.uri, "input": "(34 - 3) * 42", "class": class });
    let (known, unknown) = (params("slr1"), params("ll9"));
    let answer = editor.server.result("bnf-ls/tryInput", known);
    assert!(html(&answer).contains("Accepted") && html(&answer).contains("SLR(1) trace"));
    assert_eq!(editor.server.error_code("bnf-ls/tryInput", unknown), -32602);
}

#[test]
fn a_document_that_is_not_open_has_neither() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    editor.close();
    for method in ["bnf-ls/report", "bnf-ls/tryInput"] {
        assert_eq!(editor.server.result(method, json!({ "uri": editor.uri, "input": "" })), Value::Null);
    }
}
