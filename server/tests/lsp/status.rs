//! The request `bnf-ls/status`, and the language as a hint of the notation.

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, capable};

fn status(editor: &mut Editor) -> Value {
    editor.server.result("bnf-ls/status", json!({ "uri": editor.uri }))
}

#[test]
fn the_status_follows_the_text() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    let comment = json!({ "line": "#", "block": ["/*", "*/"] });
    assert_eq!(
        status(&mut editor),
        json!({
            "notation": "textbook", "target": "ll1", "classes": "SLR(1), LALR(1), LR(1)",
            "comment": comment, "unreadable": null,
        })
    );

    editor.replace(EXPRESSION, "list = 1*DIGIT\n");
    let quick = editor.server.result("bnf-ls/status", json!({ "uri": editor.uri, "classes": false }));
    assert_eq!(
        quick,
        json!({
            "notation": "abnf", "target": "any", "classes": null,
            "comment": { "line": ";", "block": null }, "unreadable": null,
        })
    );

    editor.replace("list", "; list");
    let commented = status(&mut editor);
    assert_eq!((&commented["notation"], &commented["comment"]["line"]), (&Value::Null, &json!(";")));
    assert!(commented["unreadable"].is_string());

    editor.close();
    assert_eq!(status(&mut editor), Value::Null);
}

#[test]
fn a_language_breaks_ties_as_an_extension_does() {
    let (colon, equals, define) = ("a : 'x' ;\n", "a = \"x\"\n", "a ::= \"x\"\n");
    let cases = [
        ("untitled:Untitled-1", "bnf", colon, "ebnf"),
        ("untitled:Untitled-1", "bnf-antlr", colon, "antlr"),
        ("untitled:Untitled-1", "bnf-yacc", colon, "yacc"),
        ("untitled:Untitled-1", "bnf-abnf", equals, "abnf"),
        ("untitled:Untitled-1", "bnf-gbnf", define, "gbnf"),
        ("untitled:Untitled-1", "bnf-ebnf", define, "w3c"),
        ("untitled:Untitled-1", "bnf-abnf", "S -> a S | b\n", "textbook"),
        ("file:///grammars/a.txt", "yacc", colon, "yacc"),
        ("file:///grammars/a.g4", "bnf", colon, "antlr"),
        ("file:///grammars/a.g4", "bnf-yacc", colon, "yacc"),
    ];
    let mut editor = Editor::start(json!({ "capabilities": {} }));
    for (uri, language, text, expected) in cases {
        editor.uri = uri;
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": "" });
        editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
        // The hint must outlast an edit and a change of settings.
        editor.send_changes(json!([{ "text": text }]));
        let settings = json!({ "settings": { "bnf-ls": { "start": format!("{expected}-{language}") } } });
        editor.server.notify("workspace/didChangeConfiguration", settings);
        assert_eq!(status(&mut editor)["notation"], expected, "{language} at {uri}");
    }
}
