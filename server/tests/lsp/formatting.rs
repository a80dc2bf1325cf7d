//! Document and range formatting.

use serde_json::{Value, json};

use crate::harness::{Editor, capable};

fn params(editor: &Editor) -> Value {
    json!({ "textDocument": { "uri": editor.uri }, "options": { "tabSize": 2, "insertSpaces": true } })
}

fn apply(editor: &mut Editor, edits: Value) {
    editor.take(json!({ "edit": { "changes": { editor.uri: edits } } }));
}

#[test]
fn a_document_is_formatted_by_edits_to_its_blanks() {
    let mut editor = Editor::with(capable(), "S→😀|T \r\n|b\rT→c\n");
    let edits = editor.server.result("textDocument/formatting", params(&editor));
    assert!(edits.as_array().unwrap().iter().all(|edit| editor.text.slice(&edit["range"]).trim().is_empty()));
    apply(&mut editor, edits);
    assert_eq!(editor.text.content, "S → 😀 | T\r\n  | b\rT → c\n");
    assert_eq!(editor.server.result("textDocument/formatting", params(&editor)), json!([]));
}

#[test]
fn a_range_is_formatted_and_the_rest_is_not() {
    let mut editor = Editor::with(capable(), "S->T\nT->U|a\nU->b\n");
    let mut params = params(&editor);
    params["range"] = editor.selection("T->U|a\n")["range"].take();
    let edits = editor.server.result("textDocument/rangeFormatting", params);
    apply(&mut editor, edits);
    assert_eq!(editor.text.content, "S->T\nT -> U | a\nU->b\n");
}

#[test]
fn a_text_that_is_no_grammar_or_not_open_gets_no_edit() {
    let mut editor = Editor::with(capable(), "just  words");
    assert_eq!(editor.server.result("textDocument/formatting", params(&editor)), json!([]));
    editor.close();
    assert_eq!(editor.server.result("textDocument/formatting", params(&editor)), Value::Null);
}
