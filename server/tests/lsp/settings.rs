//! The three ways in which an editor's settings arrive.

use bnf_ls_analysis::Target;
use bnf_ls_syntax::Notation;
use serde_json::{Value, json};

use crate::harness::{Editor, LEFT_RECURSIVE};

const ASK: &str = "workspace/configuration";
const WARN: &str = "window/showMessage";

fn severity(name: &str) -> Value {
    json!({ "severity": { "left-recursion": name } })
}

fn started(options: Value, answers_requests: bool) -> Editor {
    let capabilities = json!({ "workspace": { "configuration": answers_requests } });
    let mut editor = Editor::start(json!({ "capabilities": capabilities, "initializationOptions": options }));
    editor.open(LEFT_RECURSIVE);
    editor
}

fn push(editor: &mut Editor, settings: Value) {
    editor.server.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

fn answer(editor: &mut Editor, request: &Value, section: Value) {
    editor.server.send(json!({ "id": request["id"], "result": [section] }));
}

#[track_caller]
fn assert_severity(editor: &mut Editor, severity: &str) {
    assert_eq!(editor.problems(), [format!("{severity} left-recursion: sum")]);
}

#[test]
fn initialization_options_hold_with_or_without_the_section() {
    for options in [severity("error"), json!({ "bnf-ls": severity("error") })] {
        let mut editor = started(options, false);
        assert_severity(&mut editor, "error");
        assert!(editor.finish(ASK).is_empty());
    }
}

#[test]
fn pushed_settings_replace_the_earlier_ones_in_open_files() {
    let mut editor = started(severity("error"), false);
    assert_severity(&mut editor, "error");
    for quiet in [severity("off"), json!({ "target": "any" })] {
        push(&mut editor, json!({ "bnf-ls": quiet }));
        assert_eq!(editor.problems(), [""; 0]);
        push(&mut editor, json!({ "bnf-ls": {} }));
        assert_severity(&mut editor, "warning");
    }
}

#[test]
fn the_start_rule_can_be_set() {
    let mut editor = started(json!({ "start": "pair", "notation": "textbook" }), false);
    editor.replace(LEFT_RECURSIVE, "top → pair end\npair → one two\n");
    assert!(editor.hover("pair")["contents"]["value"].as_str().unwrap().starts_with("pair: start rule"));
}

#[test]
fn settings_are_requested_at_the_start_and_when_a_change_is_announced() {
    let mut editor = started(severity("error"), true);
    assert_severity(&mut editor, "error");
    let request = editor.server.call(ASK);
    assert_eq!(request["params"], json!({ "items": [{ "section": "bnf-ls" }] }));
    answer(&mut editor, &request, severity("hint"));
    assert_severity(&mut editor, "hint");

    push(&mut editor, Value::Null);
    let request = editor.server.call(ASK);
    answer(&mut editor, &request, Value::Null);
    assert_severity(&mut editor, "error");
}

#[test]
fn a_slow_answer_does_not_undo_newer_settings() {
    let mut editor = started(Value::Null, true);
    assert_severity(&mut editor, "warning");
    let request = editor.server.call(ASK);
    push(&mut editor, json!({ "bnf-ls": severity("error") }));
    assert_severity(&mut editor, "error");
    answer(&mut editor, &request, severity("hint"));
    editor.hover("sum");
    editor.replace("+", "-");
    assert_severity(&mut editor, "error");
}

#[test]
fn a_missing_answer_is_logged_and_still_holds_when_it_comes() {
    let mut editor = started(Value::Null, true);
    assert_severity(&mut editor, "warning");
    let request = editor.server.call(ASK);
    let log = editor.server.call("window/logMessage");
    assert!(log["params"]["message"].as_str().unwrap().contains("not sent its settings"), "{log}");
    answer(&mut editor, &request, severity("error"));
    assert_severity(&mut editor, "error");
}

#[test]
fn a_refused_request_leaves_the_settings_as_they_are() {
    let mut editor = started(severity("error"), true);
    let request = editor.server.call(ASK);
    editor
        .server
        .send(json!({ "id": request["id"], "error": { "code": -32601, "message": "no settings here" } }));
    assert!(editor.server.call("window/logMessage").to_string().contains("no settings here"));
    editor.replace("+", "-");
    assert_severity(&mut editor, "error");
}

#[test]
fn every_way_to_say_detect_is_taken_in_silence() {
    let options =
        json!({ "notation": "auto", "target": null, "start": "", "severity": [], "server": { "path": "" } });
    let mut editor = started(options, false);
    assert_severity(&mut editor, "warning");
    assert_eq!(editor.finish(WARN), [Value::Null; 0]);
}

#[test]
fn a_bad_setting_is_reported_once_and_the_good_ones_hold() {
    for (key, value, part) in [
        ("target", json!("ll9"), "`ll9` is not a target; use one of: ll1, "),
        ("target", json!(1), "`target` takes a string, not `1`"),
        ("notation", json!("klingon"), "textbook"),
        ("tagret", json!("ll1"), "`tagret` is not a setting; use one of: "),
        (
            "severity",
            json!({ "left-recursion": "error", "loops": "off" }),
            "`loops` is not a diagnostic code",
        ),
        ("severity", json!({ "left-recursion": "error", "cycle": "loud" }), "`loud` is not a severity"),
    ] {
        let mut options = severity("error");
        options[key] = value;
        let mut editor = started(options.clone(), false);
        push(&mut editor, json!({ "bnf-ls": options }));
        assert_severity(&mut editor, "error");
        editor.hover("sum");
        let warnings = editor.finish(WARN);
        assert!(
            warnings.len() == 1 && warnings[0]["message"].as_str().unwrap().contains(part),
            "{warnings:?}"
        );
    }
}

#[test]
fn settings_of_the_wrong_shape_are_reported() {
    for (options, part) in
        [(json!("ll1"), "`bnf-ls` takes an object"), (json!({ "severity": "off" }), "`severity` takes")]
    {
        let warning = started(options, false).server.call(WARN);
        assert!(warning["params"]["message"].as_str().unwrap().contains(part), "{warning}");
    }
}

#[test]
fn vs_code_offers_the_values_that_the_server_takes() {
    let manifest: Value = serde_json::from_str(include_str!("../../../editors/vscode/package.json")).unwrap();
    let notations: Vec<_> = Notation::ALL.iter().map(|notation| notation.name()).collect();
    let targets: Vec<_> = Target::ALL.iter().map(|target| target.name()).collect();
    for (key, names) in [("bnf-ls.notation", notations), ("bnf-ls.target", targets)] {
        let setting = &manifest["contributes"]["configuration"]["properties"][key];
        assert_eq!(setting["enum"], json!([&["auto"], &names[..]].concat()));
        assert_eq!(setting["markdownEnumDescriptions"].as_array().unwrap().len(), names.len() + 1);
    }
}

#[test]
fn a_setting_raises_the_level_of_the_log() {
    let mut editor = Editor::with(json!({}), LEFT_RECURSIVE);
    editor.diagnostics();
    editor.server.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "bnf-ls": { "logLevel": "debug" } } }),
    );
    editor.replace("+", "-");
    editor.diagnostics();
    editor.server.notify("exit", Value::Null);
    let log = Vec::from_iter(editor.server.log.iter().filter(|line| line.contains("analysed")));
    assert!(matches!(&log[..], [only] if only.contains("DEBUG") && only.contains("version=2")), "{log:?}");
}
