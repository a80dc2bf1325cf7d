//! Quick fixes, for clients that resolve them lazily and for those that cannot.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, LEFT_RECURSIVE, URI, capable, slow_grammar, with_literals};

const CONTENT_MODIFIED: i32 = -32801;

#[test]
fn quick_fixes_make_the_expression_grammar_ll1_in_any_client() {
    let fixed = "exp → term exp'\nexp' → addop term exp' | ε\naddop → + | -\nterm → factor term'\n\
                 term' → mulop factor term' | ε\nmulop → *\nfactor → (exp) | number\n";
    for capabilities in [capable(), with_literals()] {
        let mut editor = Editor::with(capabilities, EXPRESSION);
        editor.fix("exp addop");
        assert_eq!(editor.problems(), ["warning left-recursion: term"]);
        editor.fix("term mulop");
        assert_eq!(editor.problems(), [""; 0]);
        assert_eq!(editor.text.content, fixed);
    }
}

#[test]
fn a_common_prefix_is_factored() {
    let mut editor = Editor::with(capable(), "call → name open close | name open args close  # with args\n");
    assert_eq!(editor.problems(), ["warning common-prefix: name open"]);
    editor.fix("name");
    assert_eq!(editor.text.content, "call → name open call'  # with args\ncall' → close | args close\n");
    assert_eq!(editor.problems(), [""; 0]);
}

#[test]
fn a_lazy_action_names_its_diagnostic_and_resolves_to_an_edit_for_its_version() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    editor.replace("+", "-");
    let action = editor.actions("sum").remove(0);
    assert_eq!((&action["kind"], &action["isPreferred"]), (&json!("quickfix"), &json!(true)));
    assert_eq!(action["diagnostics"], json!(editor.diagnostics()));
    assert_eq!(action.get("edit"), None);
    let resolved = editor.server.result("codeAction/resolve", action.clone());
    assert_eq!(resolved["title"], action["title"]);
    assert_eq!(resolved["edit"]["documentChanges"][0]["textDocument"], json!({ "uri": URI, "version": 2 }));
}

#[test]
fn a_client_that_lacks_any_part_of_lazy_resolution_gets_the_edit_at_once() {
    for (key, value) in
        [("dataSupport", json!(false)), ("resolveSupport", json!({ "properties": ["command"] }))]
    {
        let mut capabilities = capable();
        capabilities["textDocument"]["codeAction"][key] = value;
        let mut editor = Editor::with(capabilities, LEFT_RECURSIVE);
        let action = editor.actions("sum").remove(0);
        assert_eq!(action["edit"]["documentChanges"][0]["textDocument"]["version"], 1);
        assert_eq!(editor.server.result("codeAction/resolve", action.clone()), action);
    }
}

#[test]
fn a_client_that_takes_only_literals_gets_only_what_every_client_knows() {
    let action = Editor::with(with_literals(), LEFT_RECURSIVE).actions("sum").remove(0);
    let keys = |value: &Value| Vec::from_iter(value.as_object().unwrap().keys().cloned());
    assert_eq!(keys(&action), ["title", "kind", "diagnostics", "edit"]);
    assert_eq!(keys(&action["edit"]), ["changes"]);
}

#[test]
fn an_action_is_not_resolved_once_its_text_or_settings_are_gone() {
    let events: [fn(&mut Editor); 4] = [
        |editor| editor.replace("sum", "\nsum"),
        |editor| editor.close(),
        |editor| {
            editor.close();
            editor.open("other → other and | end\n");
        },
        |editor| {
            let settings = json!({ "settings": { "bnf-ls": { "target": "any" } } });
            editor.server.notify("workspace/didChangeConfiguration", settings);
        },
    ];
    for event in events {
        let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
        let action = editor.actions("sum").remove(0);
        event(&mut editor);
        assert_eq!(editor.server.error_code("codeAction/resolve", action), CONTENT_MODIFIED);
    }
}

#[test]
fn edits_are_withheld_if_the_text_changes_while_they_are_worked_out() {
    let line = json!({ "line": 0, "character": 0 });
    let new_line = json!([{ "range": { "start": line, "end": line }, "text": "\n" }]);
    let mut inline = Editor::with(with_literals(), &slow_grammar());
    let offer = inline.server.ask("textDocument/codeAction", inline.selection("sum"));
    inline.send_changes(new_line.clone());
    assert_eq!(inline.server.answer_to(&offer)["error"]["code"], CONTENT_MODIFIED);

    let mut lazy = Editor::with(capable(), &slow_grammar());
    let action = lazy.actions("sum").remove(0);
    let resolve = lazy.server.ask("codeAction/resolve", action);
    lazy.send_changes(new_line);
    assert_eq!(lazy.server.answer_to(&resolve)["error"]["code"], CONTENT_MODIFIED);
}

#[test]
fn an_action_that_the_server_did_not_offer_is_refused() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    let offered = editor.actions("sum").remove(0);
    let absent =
        json!({ "name": "left-factor", "subject": { "node": 99 }, "selection": { "start": 99, "end": 7 } });
    for (assist, code) in [(json!(7), -32602), (json!("nonsense"), -32602), (absent, -32803)] {
        let mut action = offered.clone();
        action["data"]["assist"] = assist;
        assert_eq!(editor.server.error_code("codeAction/resolve", action), code);
    }
}

#[test]
fn a_fix_that_cannot_be_made_says_why_or_is_left_out() {
    let text = "path → step end | end\nstep → path go | \"half\n";
    let action = Editor::with(capable(), text).actions("path").pop().unwrap();
    assert_eq!(action["disabled"], json!({ "reason": "`step` has a syntax error" }));
    assert_eq!(["edit", "data", "isPreferred"].map(|key| action.get(key)), [None; 3]);
    assert!(
        Editor::with(with_literals(), text)
            .actions("path")
            .iter()
            .all(|other| other["title"] != action["title"])
    );
}

#[test]
fn only_the_kinds_that_are_asked_for_are_offered() {
    let options = json!({ "severity": { "common-prefix": "off" } });
    let mut editor = Editor::start(json!({ "capabilities": capable(), "initializationOptions": options }));
    let text = "sum → sum + call | call\ncall → name one | name two\n";
    editor.open(text);
    for (only, expected) in [
        (Value::Null, json!(["quickfix", "refactor.rewrite", "source.fixAll.bnf-ls"])),
        (json!([""]), json!(["quickfix", "refactor.rewrite", "source.fixAll.bnf-ls"])),
        (json!(["quickfix", "source"]), json!(["quickfix", "source.fixAll.bnf-ls"])),
        (json!(["source.fixAll.bnf-ls"]), json!(["source.fixAll.bnf-ls"])),
        (json!(["source.fixAll"]), json!([])),
        (json!(["refactor"]), json!(["refactor.rewrite"])),
        (json!(["refactor.rewrite"]), json!(["refactor.rewrite"])),
        (json!(["quick", "refactor.extract", "refactor.rewrite.more"]), json!([])),
    ] {
        let mut params = editor.selection(text);
        params["context"]["only"] = only.clone();
        let actions = editor.server.result("textDocument/codeAction", params);
        let kinds = actions.as_array().unwrap().iter().map(|action| action["kind"].as_str());
        assert_eq!(json!(BTreeSet::from_iter(kinds)), expected, "{only}");
    }
}

#[test]
fn fix_all_edits_the_text_and_then_says_what_remains() {
    for capabilities in [capable(), with_literals()] {
        let mut editor = Editor::with(capabilities, "re → re star | ch\nch → a ch a | ε\n");
        let mut params = editor.selection("ch");
        params["context"]["only"] = json!(["source.fixAll.bnf-ls"]);
        let action = editor.server.result("textDocument/codeAction", params)[0].clone();
        assert_eq!(action["title"], "Make LL(1) (trees will lean right)");
        editor.take(action.clone());
        assert_eq!(editor.text.content, "re → ch re'\nre' → star re' | ε\nch → a ch a | ε\n");
        editor.server.result("workspace/executeCommand", action["command"].clone());
        let message = editor.server.call("window/showMessage").to_string();
        assert!(message.contains("1 problem remains: on `a`, `ch` could take"), "{message}");
        let command = json!({ "command": action["command"]["command"], "arguments": [7] });
        assert_eq!(editor.server.error_code("workspace/executeCommand", command), -32602);
    }
}

#[test]
fn a_menu_of_all_kinds_has_make_ll1_once() {
    let actions = Editor::with(capable(), EXPRESSION).actions("exp addop");
    let is_it = |action: &&Value| action["title"].as_str().unwrap().starts_with("Make LL(1)");
    assert_eq!(Vec::from_iter(actions.iter().filter(is_it).map(|action| &action["kind"])), ["quickfix"]);
}

#[test]
fn make_ll1_answers_an_automatic_request_only_by_its_full_name() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    for (only, count) in [("source.fixAll", 0), ("source", 0), ("source.fixAll.bnf-ls", 1)] {
        let mut params = editor.selection(EXPRESSION);
        params["context"] = json!({ "diagnostics": [], "only": [only], "triggerKind": 2 });
        let actions = editor.server.result("textDocument/codeAction", params);
        assert_eq!(actions.as_array().unwrap().len(), count, "{only}");
    }
}

#[test]
fn a_client_without_literals_gets_commands_that_send_their_edit() {
    let mut editor = Editor::with(json!({ "workspace": { "applyEdit": true } }), LEFT_RECURSIVE);
    let command = editor.actions("sum").remove(0);
    assert_eq!(Vec::from_iter(command.as_object().unwrap().keys()), ["title", "command", "arguments"]);
    editor.server.result("workspace/executeCommand", command.clone());
    let request = editor.server.call("workspace/applyEdit");
    editor.apply(&request["params"]["edit"]);
    assert_eq!(editor.text.content, crate::harness::WITHOUT_LEFT_RECURSION);
    assert_eq!(editor.server.error_code("workspace/executeCommand", command), CONTENT_MODIFIED);
}

#[test]
fn a_client_that_can_take_no_edit_is_offered_no_action() {
    assert_eq!(Editor::with(json!({}), LEFT_RECURSIVE).actions("sum"), [Value::Null; 0]);
}

#[test]
fn the_preview_of_make_ll1_has_its_edits_and_says_whether_they_stay_in_the_rule() {
    let preview = |editor: &mut Editor, part: &str| {
        editor.server.result("bnf-ls/fix", json!({ "uri": URI, "position": editor.at(part)["position"] }))
    };
    let mut editor = Editor::with(capable(), "top → re\nre → re star | ch\nch → a ch a | ε\n");
    assert_eq!(preview(&mut editor, "top")["local"], false);
    let answer = preview(&mut editor, "star");
    assert_eq!((&answer["local"], &answer["version"]), (&json!(true), &json!(1)));
    assert_eq!(
        (&answer["remaining"][0]["code"], &answer["remaining"][0]["line"]),
        (&json!("first-plus-overlap"), &json!(3))
    );
    editor.apply(&json!({ "changes": { URI: answer["edits"] } }));
    assert_eq!(editor.text.content, "top → re\nre → ch re'\nre' → star re' | ε\nch → a ch a | ε\n");
    assert_eq!(answer["text"], editor.text.content);

    assert_eq!(preview(&mut Editor::with(capable(), EXPRESSION), "exp addop")["local"], false);
    let mut bottom_up = Editor::with(capable(), &format!("# bnf-ls: target=lalr1\n{EXPRESSION}"));
    assert_eq!(preview(&mut bottom_up, "exp addop")["edits"], json!([]));
}
