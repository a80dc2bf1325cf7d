//! The lens, dimmed text, and `bnf-ls.toml`.

use serde_json::{Value, json};
use tempfile::TempDir;
use tower_lsp::lsp_types::Url;

use crate::harness::{Editor, LEFT_RECURSIVE, URI, capable};

fn click(editor: &mut Editor, title: &str) {
    let lenses = editor.server.result("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
    let lens = lenses.as_array().unwrap().iter().find(|lens| lens["command"]["title"] == title).expect(title);
    assert_eq!(editor.text.slice(&lenses[0]["range"]), "sum");
    assert_eq!(lens["range"]["start"]["line"], lenses[0]["range"]["start"]["line"]);
    editor.server.result("workspace/executeCommand", lens["command"].clone());
}

#[test]
fn a_click_on_the_lens_asks_and_then_edits_the_newest_text() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    click(&mut editor, "target: ll1");
    let question = editor.server.call("window/showMessageRequest");
    editor.replace("+", "-");
    editor.diagnostics();
    let any = question["params"]["actions"].as_array().unwrap().last();
    editor.server.send(json!({ "id": question["id"], "result": any }));
    let change = &editor.server.call("workspace/applyEdit")["params"]["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"]["version"], 2);
    assert_eq!(change["edits"][0]["newText"], "# bnf-ls: target=any\n");
    assert_eq!(editor.server.error_code("workspace/executeCommand", json!({ "command": "other" })), -32602);
}

#[test]
fn skipped_text_is_dimmed_and_counted() {
    let mut editor = Editor::with(capable(), "A small grammar\n\nsum → number + sum | ε\n");
    let hints = editor.diagnostics();
    assert_eq!((editor.text.slice(&hints[0]["range"]), &hints[0]["tags"]), ("A small grammar", &json!([1])));
    click(&mut editor, "1 line is not a rule");
    assert!(editor.server.call("window/showMessage").to_string().contains("`A small grammar`"));
}

#[test]
fn the_settings_file_wins_over_the_editor_and_is_read_again() {
    for watches in [true, false] {
        let folder = TempDir::new().unwrap();
        let write = |toml: &str| std::fs::write(folder.path().join("bnf-ls.toml"), toml).unwrap();
        write("severity.left-recursion = 'error'");
        let mut editor = Editor::start(json!({
            "capabilities": { "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": watches } } },
            "initializationOptions": { "severity": { "left-recursion": "hint" } },
        }));
        editor.uri = Url::from_file_path(folder.path().join("g.bnf")).unwrap().to_string().leak();
        editor.open(LEFT_RECURSIVE);
        assert_eq!(editor.problems(), ["error left-recursion: sum"]);
        let (method, params) = if watches {
            let request = editor.server.call("client/registerCapability");
            assert!(request.to_string().contains("**/bnf-ls.toml"));
            editor.server.send(json!({ "id": request["id"], "result": Value::Null }));
            ("workspace/didChangeWatchedFiles", json!({ "changes": [] }))
        } else {
            ("textDocument/didSave", json!({ "textDocument": { "uri": editor.uri } }))
        };
        write("\ntarget = 'll9'");
        (0..2).for_each(|_| editor.server.notify(method, params.clone()));
        assert_eq!(editor.problems(), ["hint left-recursion: sum"]);
        write("target = 'any'");
        editor.server.notify(method, params);
        assert_eq!(editor.problems(), [""; 0]);
        let warnings = editor.finish("window/showMessage");
        assert_eq!(warnings.len(), 1);
        assert!(warnings[0].to_string().contains("bnf-ls.toml is ignored: line 2: `ll9` is not a target"));
    }
}

#[test]
fn a_client_that_takes_no_edits_is_told_which_directive_to_write() {
    let mut editor = Editor::with(json!({}), LEFT_RECURSIVE);
    click(&mut editor, "target: ll1");
    let question = editor.server.call("window/showMessageRequest");
    let any = question["params"]["actions"].as_array().unwrap().last();
    editor.server.send(json!({ "id": question["id"], "result": any }));
    assert!(editor.server.call("window/showMessage").to_string().contains("`bnf-ls: target=any`"));
    assert!(editor.finish("workspace/applyEdit").is_empty());
}

fn last_title(editor: &mut Editor) -> Value {
    let lenses = editor.server.result("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
    lenses.as_array().unwrap().last().unwrap()["command"]["title"].clone()
}

#[test]
fn the_client_is_told_when_an_edit_changes_the_lens() {
    let mut editor =
        Editor::with(json!({ "workspace": { "codeLens": { "refreshSupport": true } } }), LEFT_RECURSIVE);
    editor.diagnostics();
    assert_eq!(last_title(&mut editor), "SLR(1), LALR(1), LR(1)");
    editor.replace("+ number", "+ sum");
    editor.server.call("workspace/codeLens/refresh");
    assert_eq!(last_title(&mut editor), "neither LL(1) nor LR(1)");
}

#[test]
fn a_lens_that_did_not_wait_for_the_classes_is_followed_by_one_that_has_them() {
    let capabilities = json!({ "workspace": { "codeLens": { "refreshSupport": true } } });
    let mut editor = Editor::with(capabilities, &crate::harness::slow_grammar());
    while last_title(&mut editor) == "classes: …" {
        editor.server.call("workspace/codeLens/refresh");
    }
    assert_eq!(last_title(&mut editor), "SLR(1), LALR(1), LR(1)");
}
