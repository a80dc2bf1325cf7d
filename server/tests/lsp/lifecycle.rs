//! From `initialize` to the end of the process.

use serde_json::{Value, json};

use crate::harness::{Editor, LEFT_RECURSIVE, Process, capable, slow_grammar};

#[test]
fn the_server_says_what_it_can_do() {
    let introduction = Editor::with(capable(), "").introduction;
    assert_eq!(introduction["serverInfo"], json!({ "name": "bnf-ls", "version": env!("CARGO_PKG_VERSION") }));
    let capabilities = &introduction["capabilities"];
    assert_eq!(capabilities["positionEncoding"], "utf-16");
    assert_eq!(capabilities["textDocumentSync"], json!({ "openClose": true, "change": 2, "save": true }));
    assert_eq!(capabilities["hoverProvider"], true);
    assert_eq!(capabilities["codeActionProvider"]["resolveProvider"], true);
    assert_eq!(Editor::with(json!({}), "").introduction["capabilities"]["codeActionProvider"], true);
}

#[test]
fn exit_after_shutdown_gives_0_while_the_input_is_still_open() {
    for params in [None, Some(Value::Null), Some(json!({})), Some(json!([]))] {
        let mut server = Editor::with(json!({}), LEFT_RECURSIVE).server;
        for mut message in [json!({ "id": "end", "method": "shutdown" }), json!({ "method": "exit" })] {
            message
                .as_object_mut()
                .unwrap()
                .extend(params.clone().map(|params| ("params".to_owned(), params)));
            server.send(message);
        }
        assert_eq!(server.result_of(&json!("end")), Value::Null);
        assert_eq!(server.exit_code(), Some(0), "{params:?}");
    }
}

#[test]
fn exit_without_shutdown_gives_1() {
    let mut server = Editor::with(json!({}), &slow_grammar()).server;
    server.notify("exit", Value::Null);
    assert_eq!(server.exit_code(), Some(1));
}

#[test]
fn requests_before_initialize_are_refused_and_shutdown_is_one() {
    let mut server = Process::start();
    assert_eq!(server.error_code("textDocument/hover", json!({})), -32002);
    assert_eq!(server.error_code("shutdown", Value::Null), -32002);
    server.notify("exit", Value::Null);
    assert_eq!(server.exit_code(), Some(1));
}

#[test]
fn initialize_succeeds_once_and_may_be_tried_again_until_then() {
    let mut server = Process::start();
    for (capabilities, code) in
        [(json!(7), json!(-32602)), (json!({}), Value::Null), (json!({}), json!(-32600))]
    {
        assert_eq!(server.error_code("initialize", json!({ "capabilities": capabilities })), code);
    }
}

#[test]
fn requests_after_shutdown_are_refused() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    editor.server.result("shutdown", Value::Null);
    assert_eq!(editor.server.error_code("textDocument/hover", editor.at("sum")), -32600);
}

#[test]
fn the_end_of_the_input_ends_the_server_after_its_last_answer() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    let hover = editor.server.ask("textDocument/hover", editor.at("sum"));
    editor.server.write("Content-Length: 100\r\n\r\n{");
    editor.server.close_input();
    assert_eq!(editor.text.slice(&editor.server.result_of(&hover)["range"]), "sum");
    assert_eq!(editor.server.exit_code(), Some(1));
}

#[cfg(unix)]
#[test]
fn the_server_ends_when_the_client_dies_and_its_input_stays_open() {
    use std::process::{Command, Stdio};

    let mut client = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut editor = Editor::start(json!({ "capabilities": {}, "processId": client.id() }));
    editor.open("");
    assert_eq!(editor.problems(), [""; 0]);
    client.kill().unwrap();
    client.wait().unwrap();
    assert_eq!(editor.server.exit_code(), Some(1));
}

#[test]
fn a_client_that_cannot_be_seen_is_not_taken_for_dead() {
    let mut editor = Editor::start(json!({ "capabilities": {}, "processId": i32::MAX }));
    editor.open("");
    assert_eq!(editor.problems(), [""; 0]);
    assert!(editor.finish("window/showMessage").is_empty());
}

#[cfg(unix)]
#[test]
fn the_client_can_be_named_on_the_command_line() {
    use std::process::{Command, Stdio};

    let mut client = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut server = Process::start_with(&[&format!("--clientProcessId={}", client.id())]);
    server.result("initialize", json!({ "capabilities": {} }));
    client.kill().unwrap();
    client.wait().unwrap();
    assert_eq!(server.exit_code(), Some(1));
}
