//! `bnf-ls/view` gives what the command line prints.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, URI, capable};

fn view(editor: &mut Editor, mut params: Value) -> Value {
    params["uri"] = URI.into();
    let id = editor.server.ask("bnf-ls/view", params);
    editor.server.answer_to(&id)
}

fn printed(grammar: &str, command: &str, arguments: &[&str]) -> String {
    let mut child = Command::new(env!("CARGO_BIN_EXE_bnf-ls"))
        .args([command, "-"])
        .args(arguments)
        .env("NO_COLOR", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(grammar.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap().replace("<stdin>", "test.bnf")
}

#[test]
fn each_view_is_what_its_command_prints_with_its_notes() {
    let broken = "a ::= 'x' b | '\u{1b}[31m' | ('y'\nb ::= 'z'*\n";
    for (grammar, input) in [(EXPRESSION, "1 + 2"), (EXPRESSION, "1 + +"), (broken, "xz")] {
        let mut editor = Editor::with(capable(), grammar);
        for (params, command, arguments) in [
            (json!({ "view": "sets" }), "sets", vec![]),
            (json!({ "view": "table" }), "table", vec!["--kind", "ll1"]),
            (json!({ "view": "table", "class": "lalr1" }), "table", vec!["--kind", "lalr1"]),
            (json!({ "view": "parse", "input": input }), "parse", vec![input]),
            (
                json!({ "view": "parse", "input": input, "class": "slr1" }),
                "parse",
                vec![input, "--trace", "slr1"],
            ),
        ] {
            let answer = view(&mut editor, params);
            let text = answer["result"]["text"].as_str().unwrap();
            assert_eq!(text, printed(grammar, command, &arguments));
            assert_eq!(text.contains("until this is mended"), grammar == broken, "{text}");
        }
    }
}

#[test]
fn the_table_is_the_targets_unless_a_class_is_named() {
    let mut editor = Editor::with(capable(), &format!("# bnf-ls: target=slr1\n{EXPRESSION}"));
    let answer = view(&mut editor, json!({ "view": "table" }));
    assert!(answer["result"]["text"].as_str().unwrap().starts_with("SLR(1): "), "{answer}");
}

#[test]
fn what_cannot_be_shown_is_refused_with_the_reason() {
    let mut editor = Editor::with(capable(), "only words\n");
    assert_eq!(view(&mut editor, json!({ "view": "sets" }))["error"]["code"], -32803);
    assert_eq!(view(&mut editor, json!({ "view": "other" }))["error"]["code"], -32602);
    let message = &view(&mut editor, json!({ "view": "table", "class": "ll2" }))["error"]["message"];
    assert_eq!(message, "`ll2` is no class; choose from ll1, lr0, slr1, lalr1, lr1");
    editor.close();
    assert_eq!(view(&mut editor, json!({ "view": "sets" })).get("result"), Some(&Value::Null));
}

#[test]
fn a_table_can_be_had_as_markdown_or_latex() {
    let grammar = "list → item_1 list | ε\n";
    let mut editor = Editor::with(capable(), grammar);
    let mut text = |params: Value| view(&mut editor, params)["result"]["text"].as_str().unwrap().to_owned();
    for format in ["markdown", "latex"] {
        let table = text(json!({ "view": "table", "class": "slr1", "format": format }));
        assert_eq!(table, printed(grammar, "table", &["--kind", "slr1", "--format", format]));
    }
    insta::assert_snapshot!(text(json!({ "view": "sets", "format": "markdown" })), @r"
    | rule | FIRST | FOLLOW |
    |---|---|---|
    | list | { item\_1 ε } | { \$ } |

    | rule | alternative | FIRST+ |
    |---|---|---|
    | list | item\_1 list | { item\_1 } |
    | list | ε | { \$ } |
    ");
    insta::assert_snapshot!(text(json!({ "view": "parse", "class": "ll1", "input": "item_1", "format": "latex" })), @r"
    \begin{tabular}{l|lll}
    step & stack & input & action \\
    \hline
    {1} & \$ list & item\_1 \$ & list $\rightarrow$ item\_1 list \\
    {2} & \$ list item\_1 & item\_1 \$ & match item\_1 \\
    {3} & \$ list & \$ & list $\rightarrow$ $\varepsilon$ \\
    {4} & \$ & \$ & accept \\
    \end{tabular}
    ");
}
