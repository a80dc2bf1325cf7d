//! Whatever a client sends, it gets an error that says so, and the server goes on.

use serde_json::{Value, json};

use crate::harness::{Editor, LEFT_RECURSIVE, URI, capable, frame, slow_grammar};

fn assert_still_serves(editor: &mut Editor) {
    let hover = editor.hover("sum");
    assert_eq!(editor.text.slice(&hover["range"]), "sum");
}

#[test]
fn a_bad_frame_costs_only_itself() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    for (bytes, code) in [
        (frame("{ broken"), -32700),
        (frame(""), -32700),
        (frame(&"[".repeat(100_000)), -32700),
        ("Content-Type: text/plain\r\n\r\n{}".to_owned(), -32700),
        ("Content-Length: many\r\n\r\n{}".to_owned(), -32700),
        ("Content-Length: 99999999999\r\n\r\n{}".to_owned(), -32700),
        (frame("[]"), -32600),
        (frame(r#"{"jsonrpc":"1.0","method":"shutdown"}"#), -32600),
    ] {
        editor.server.write(bytes);
        assert_eq!(editor.server.answer_to(&Value::Null)["error"]["code"], code);
        assert_still_serves(&mut editor);
    }
}

#[test]
fn headers_may_be_lower_case_and_arrive_in_pieces() {
    let mut server = Editor::with(capable(), "").server;
    let body = r#"{"jsonrpc":"2.0","id":"é","method":"shutdown"}"#;
    for byte in format!("content-length:{}\ncontent-type: x\n\n{body}", body.len()).bytes() {
        server.write([byte]);
    }
    assert_eq!(server.result_of(&json!("é")), Value::Null);
}

#[test]
fn half_a_surrogate_pair_keeps_its_column() {
    let mut editor = Editor::with(capable(), "sum → '' sum | end\n");
    let quotes = editor.text.find("''").start + 1;
    let change = json!({ "range": editor.text.range(&(quotes..quotes)), "text": "HALF" });
    let params = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [change] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    editor.server.write(frame(&message.to_string().replace("HALF", r"\ud83d")));
    editor.text.content.insert(quotes, char::REPLACEMENT_CHARACTER);
    let hover = editor.hover("end");
    assert_eq!(editor.text.slice(&hover["range"]), "end");
}

#[test]
fn unknown_requests_are_refused_and_unknown_notifications_and_answers_ignored() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    for method in ["no/such", "$/noSuch", "textDocument/linkedEditingRange"] {
        editor.server.notify(method, json!({}));
        assert_eq!(editor.server.error_code(method, editor.at("sum")), -32601, "{method}");
    }
    editor.server.send(json!({ "id": 404, "result": null }));
    editor.server.notify("$/cancelRequest", json!({ "id": 404 }));
    assert_still_serves(&mut editor);
    assert!(editor.server.unread.iter().all(|message| message.get("error").is_none()));
}

#[test]
fn bad_params_are_refused() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    let negative = json!({ "textDocument": { "uri": URI }, "position": { "line": -1, "character": 0 } });
    for params in
        [Value::Null, json!({}), json!([1]), json!({ "textDocument": { "uri": "no uri" } }), negative]
    {
        for method in ["textDocument/hover", "textDocument/codeAction", "codeAction/resolve"] {
            assert_eq!(editor.server.error_code(method, params.clone()), -32602, "{method} {params}");
        }
        for method in ["textDocument/didOpen", "workspace/didChangeConfiguration"] {
            editor.server.notify(method, params.clone());
        }
    }
    assert_still_serves(&mut editor);
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_is_an_internal_error() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    for background in [false, true] {
        let code = editor.server.error_code("bnf-ls/debug/panic", json!({ "background": background }));
        assert_eq!(code, -32603);
        assert_still_serves(&mut editor);
    }
}

#[test]
fn requests_can_be_cancelled_however_many_are_waiting() {
    let mut editor = Editor::with(capable(), &slow_grammar());
    let hover = |id| json!({ "jsonrpc": "2.0", "id": id, "method": "textDocument/hover", "params": editor.at("sum") });
    let cancel = |id| json!({ "jsonrpc": "2.0", "method": "$/cancelRequest", "params": { "id": id } });
    let messages = (1000..=1100).map(hover).chain((1000..1100).map(cancel));
    let burst: String = messages.map(|message| frame(&message.to_string())).collect();
    editor.server.write(burst);
    for id in 1000..1100 {
        assert_eq!(editor.server.answer_to(&json!(id))["error"]["code"], -32800);
    }
    assert_eq!(editor.text.slice(&editor.server.result_of(&json!(1100))["range"]), "sum");
}

#[test]
fn a_slow_document_does_not_hold_up_another() {
    let mut editor = Editor::with(capable(), &slow_grammar());
    let slow = editor.server.ask("textDocument/hover", editor.at("sum"));
    editor.uri = "file:///grammars/small.bnf";
    editor.open(LEFT_RECURSIVE);
    assert_still_serves(&mut editor);
    assert!(editor.server.unread.iter().all(|message| message["id"] != slow));
}

#[test]
fn the_deepest_groups_fit_the_stack() {
    let nested = format!("{}'x'{}", "( 'a' | 'b' ".repeat(255), " )*".repeat(255));
    let mut editor = Editor::with(crate::harness::with_literals(), &format!("sum ::= sum '+' | {nested}\n"));
    assert!(editor.problems().contains(&"warning left-recursion: sum".to_owned()));
    assert_still_serves(&mut editor);
    editor.fix("sum");
    assert!(!editor.problems().iter().any(|problem| problem.contains("left-recursion")));
}
