//! A document that depends on another file.

use std::fs;

use serde_json::json;
use tower_lsp::lsp_types::Url;

use crate::harness::{Editor, capable};

#[test]
fn a_parser_follows_its_lexer_in_the_editor_and_on_disk() {
    let folder = tempfile::tempdir().unwrap();
    let (path, uri) =
        (folder.path().join("L.g4"), |name| Url::from_file_path(folder.path().join(name)).unwrap());
    fs::write(&path, "lexer grammar L; A : 'a' ;").unwrap();
    let mut editor = Editor::start(json!({ "capabilities": capable() }));
    editor.uri = String::from(uri("P.g4")).leak();
    editor.open("parser grammar P; options { tokenVocab = L; } s : A B ;");
    assert_eq!(editor.problems(), ["warning undefined-rule: B"]);

    let lexer = json!({ "uri": uri("L.g4"), "languageId": "bnf", "version": 1, "text": "lexer grammar L; B : 'b' ;" });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": lexer }));
    assert_eq!(editor.problems(), ["warning undefined-rule: A"]);

    let changes = json!([{ "text": "lexer grammar L; A : 'a' ; B : 'b' ;" }]);
    let lexer = json!({ "uri": uri("L.g4"), "version": 2 });
    editor
        .server
        .notify("textDocument/didChange", json!({ "textDocument": lexer, "contentChanges": changes }));
    assert_eq!(editor.problems(), [""; 0]);

    editor.server.notify("textDocument/didClose", json!({ "textDocument": lexer }));
    assert_eq!(editor.problems(), ["warning undefined-rule: B"]);

    fs::write(&path, "lexer grammar L; B : 'b' ;").unwrap();
    let changes = json!({ "changes": [{ "uri": uri("L.g4"), "type": 2 }] });
    editor.server.notify("workspace/didChangeWatchedFiles", changes);
    assert_eq!(editor.problems(), ["warning undefined-rule: A"]);
}
