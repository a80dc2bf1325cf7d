//! The language features over the protocol, with a client that can do all and with one that says nothing.

use std::fs;

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::harness::{Editor, capable};

const GRAMMAR: &str = "/* Two\r\n   lines */\r\nsum → 😀 term\r\n    | ε\r\nterm → ( sum )\r\n";

fn of_document(editor: &mut Editor, method: &str) -> Value {
    let whole = editor.text.range(&(0..editor.text.content.len()));
    editor.server.result(method, json!({ "textDocument": { "uri": editor.uri }, "range": whole }))
}

fn lines(places: &Value) -> Vec<u64> {
    places.as_array().unwrap().iter().map(|it| it["range"]["start"]["line"].as_u64().unwrap()).collect()
}

fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}

#[test]
fn navigation_finds_heads_uses_and_callers() {
    let mut editor = Editor::with(capable(), GRAMMAR);
    let at = editor.at("term");
    assert_eq!(lines(&editor.server.result("textDocument/definition", at.clone())), [4]);
    let uses = with(at.clone(), "context", json!({ "includeDeclaration": false }));
    assert_eq!(lines(&editor.server.result("textDocument/references", uses)), [2]);
    let highlights = editor.server.result("textDocument/documentHighlight", at.clone());
    assert_eq!((&highlights[0]["kind"], &highlights[1]["kind"]), (&json!(2), &json!(3)));
    let item = editor.server.result("textDocument/prepareCallHierarchy", at)[0].clone();
    let users = editor.server.result("callHierarchy/incomingCalls", json!({ "item": item }));
    assert_eq!(
        (&users[0]["from"]["name"], editor.text.slice(&users[0]["fromRanges"][0])),
        (&json!("sum"), "term")
    );
    assert_eq!(
        editor.server.result("callHierarchy/outgoingCalls", json!({ "item": item }))[0]["to"]["name"],
        "sum"
    );
}

#[test]
fn a_client_that_says_nothing_gets_the_plain_forms() {
    let mut editor = Editor::with(json!({}), GRAMMAR);
    assert_eq!(editor.introduction["capabilities"]["renameProvider"], true);
    let symbols = of_document(&mut editor, "textDocument/documentSymbol");
    assert_eq!(editor.text.slice(&symbols[1]["location"]["range"]), "term → ( sum )");
    assert_eq!(editor.hover("sum")["contents"]["kind"], "plaintext");
    let items = editor.server.result("textDocument/completion", editor.at("term"))["items"].clone();
    assert!(items.as_array().unwrap().iter().all(|item| item.get("insertTextFormat").is_none()));
    let edit = editor.server.result("textDocument/rename", with(editor.at("term"), "newName", json!("atom")));
    editor.take(json!({ "edit": edit }));
    assert_eq!(editor.text.content, GRAMMAR.replace("term", "atom"));
    editor.server.result("workspace/executeCommand", json!({ "command": "bnf-ls.toggleInlayHints" }));
    editor.server.result("shutdown", Value::Null);
    assert_eq!(editor.server.unread.iter().filter(|call| call.get("id").is_some()).count(), 0);
}

#[test]
fn a_capable_client_gets_details_and_its_limit_on_folds() {
    let text = json!({
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "rename": { "prepareSupport": true },
        "foldingRange": { "rangeLimit": 1 },
    });
    let mut editor = Editor::with(json!({ "textDocument": text }), GRAMMAR);
    assert_eq!(of_document(&mut editor, "textDocument/documentSymbol")[0]["detail"], "😀 term | ε");
    let folds = of_document(&mut editor, "textDocument/foldingRange");
    assert_eq!(folds, json!([{ "startLine": 0, "endLine": 1, "kind": "comment" }]));
    assert_eq!(editor.server.result("textDocument/prepareRename", editor.at("term"))["placeholder"], "term");
    let clash = editor.server.ask("textDocument/rename", with(editor.at("term"), "newName", json!("sum")));
    assert_eq!(editor.server.answer_to(&clash)["error"]["message"], "`sum` is already the name of a rule");
    let at = json!({ "textDocument": { "uri": editor.uri }, "positions": [editor.at("term")["position"]] });
    let selection = &editor.server.result("textDocument/selectionRange", at)[0];
    assert_eq!(editor.text.slice(&selection["parent"]["range"]), "😀 term");
}

#[test]
fn semantic_tokens_lie_on_one_line_each_and_count_as_the_client_does() {
    let mut editor = Editor::with(capable(), GRAMMAR);
    let legend = editor.introduction["capabilities"]["semanticTokensProvider"]["legend"].clone();
    let data: Vec<usize> =
        serde_json::from_value(of_document(&mut editor, "textDocument/semanticTokens/full")["data"].take())
            .unwrap();
    let (mut line, mut column) = (0, 0);
    let decode = |token: &[usize]| {
        (line, column) = (line + token[0], if token[0] == 0 { column } else { 0 } + token[1]);
        let place = |character| json!({ "line": line, "character": character });
        let text = editor.text.slice(&json!({ "start": place(column), "end": place(column + token[2]) }));
        let modifiers =
            (0..8).filter(|bit| token[4] >> bit & 1 == 1).map(|bit| &legend["tokenModifiers"][bit]);
        let names =
            [&legend["tokenTypes"][token[3]]].into_iter().chain(modifiers).map(|it| it.as_str().unwrap());
        format!("{text}: {}", names.collect::<Vec<_>>().join(" "))
    };
    let expected = [
        "/* Two: comment",
        "   lines */: comment",
        "sum: function definition nonterminal",
        "😀: string terminal",
        "term: function nonterminal",
        "ε: keyword empty",
    ];
    assert_eq!(data.chunks(5).take(6).map(decode).collect::<Vec<_>>(), expected);
}

#[test]
fn hints_are_off_until_the_command_or_the_setting_says_otherwise() {
    let mut editor =
        Editor::with(json!({ "workspace": { "inlayHint": { "refreshSupport": true } } }), GRAMMAR);
    let labels = |editor: &mut Editor| {
        let hints = of_document(editor, "textDocument/inlayHint");
        Vec::from_iter(
            hints.as_array().unwrap().iter().map(|hint| hint["label"].as_str().unwrap().to_owned()),
        )
    };
    let configure = |editor: &mut Editor, is_on: bool| {
        let settings = json!({ "settings": { "bnf-ls": { "inlayHints": is_on } } });
        editor.server.notify("workspace/didChangeConfiguration", settings);
    };
    let toggle = json!({ "command": "bnf-ls.toggleInlayHints" });
    assert_eq!(labels(&mut editor), [""; 0]);
    assert_eq!(editor.server.result("workspace/executeCommand", toggle.clone()), true);
    editor.server.wait_for(|message| message["method"] == "workspace/inlayHint/refresh");
    configure(&mut editor, false);
    assert_eq!(labels(&mut editor), ["{ 😀 }", "{ ) $ }", "{ ( }"]);
    assert_eq!(editor.server.result("workspace/executeCommand", toggle), false);
    configure(&mut editor, true);
    assert_eq!(labels(&mut editor).len(), 3);
}

#[test]
fn a_mark_opens_completion_only_where_it_starts_something() {
    let mut editor = Editor::with(capable(), "# bnf-ls: target=\n<a> ::= <b> <\n<b> ::= x");
    let mut after = |part: &str| {
        let position = editor.text.position(editor.text.find(part).end);
        let context = json!({ "triggerKind": 2, "triggerCharacter": &part[part.len() - 1..] });
        let params =
            json!({ "textDocument": { "uri": editor.uri }, "position": position, "context": context });
        editor.server.result("textDocument/completion", params)["items"][0]["label"].clone()
    };
    assert_eq!([after("target="), after("> <"), after("::=")], [json!("ll1"), json!("<a>"), Value::Null]);
}

#[test]
fn rename_and_workspace_symbols_reach_files_that_are_not_open() {
    let folder = tempfile::tempdir().unwrap();
    let uri = |name| String::from(Url::from_file_path(folder.path().join(name)).unwrap());
    fs::write(folder.path().join("L.g4"), "lexer grammar L;\nWORD : 'a' ;").unwrap();
    fs::write(folder.path().join("P.g4"), "parser grammar P; stale_word : WORD ;").unwrap();
    let mut editor = Editor::start(json!({ "capabilities": capable(), "rootUri": uri("") }));
    editor.uri = uri("P.g4").leak();
    editor.open("parser grammar P; options { tokenVocab = L; } a_word : WORD ;");
    let edit = editor.server.result("textDocument/rename", with(editor.at("WORD"), "newName", json!("NAME")));
    let changes = edit["documentChanges"].as_array().unwrap();
    let expected =
        [json!({ "uri": uri("P.g4"), "version": 1 }), json!({ "uri": uri("L.g4"), "version": null })];
    assert_eq!(Vec::from_iter(changes.iter().map(|change| change["textDocument"].clone())), expected);
    assert_eq!(lines(&changes[1]["edits"]), [1]);

    let mut names = || {
        let symbols = editor.server.result("workspace/symbol", json!({ "query": "wor" }));
        Vec::from_iter(symbols.as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap().to_owned()))
    };
    assert_eq!(names(), ["WORD", "a_word"]);
    fs::write(folder.path().join("L.g4"), "lexer grammar L;\nWORDS : 'a' ;").unwrap();
    assert_eq!(names(), ["WORDS", "a_word"]);
}
