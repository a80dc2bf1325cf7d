//! The server's text stays the editor's text.

use serde_json::{Value, json};

use crate::harness::{
    EXPRESSION, Editor, LEFT_RECURSIVE, URI, WITHOUT_LEFT_RECURSION, capable, slow_grammar,
};

const PUBLISH: &str = "textDocument/publishDiagnostics";

fn offering(encodings: &[&str]) -> Value {
    let mut capabilities = capable();
    capabilities["general"] = json!({ "positionEncodings": encodings });
    capabilities
}

fn range(start: [u32; 2], end: [u32; 2]) -> Value {
    let position = |[line, character]: [u32; 2]| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

#[test]
fn columns_count_utf_16_units_unless_the_client_offers_utf_8() {
    for (offered, chosen, column) in
        [(&[][..], "utf-16", 12), (&["utf-32", "utf-16"], "utf-16", 12), (&["utf-16", "utf-8"], "utf-8", 16)]
    {
        let mut editor = Editor::with(offering(offered), "list → '😀' rest\nrest → stop\n");
        assert_eq!(editor.introduction["capabilities"]["positionEncoding"], chosen);
        assert_eq!(editor.hover("rest")["range"], range([0, column], [0, column + 4]));
    }
}

#[test]
fn a_fix_keeps_the_line_ends_in_either_encoding() {
    for (encoding, ending) in [("utf-16", "\r\n"), ("utf-8", "\r\n"), ("utf-16", "\r"), ("utf-8", "\n")] {
        let spelled = |text: &str| format!("# 😀\n{text}").replace('+', "'😀'").replace('\n', ending);
        let mut editor = Editor::with(offering(&[encoding]), &spelled(LEFT_RECURSIVE));
        assert_eq!(editor.diagnostics()[0]["range"]["start"]["line"], 1);
        editor.fix("sum");
        assert_eq!(editor.text.content, spelled(WITHOUT_LEFT_RECURSION));
        assert_eq!(editor.problems(), [""; 0]);
    }
}

#[test]
fn a_burst_of_1000_changes_is_applied_in_order() {
    let mut editor = Editor::with(capable(), "list → end\n");
    let mut hovers = Vec::new();
    for step in 0..1000 {
        // Each change undoes the one before it, so any two that swap leave another text.
        let word = format!("w{step}{}", "x".repeat(step % 7));
        editor.edit([("list → ".len()..editor.text.content.len() - 1, word.as_str())]);
        if step % 10 == 0 {
            hovers.push((editor.server.ask("textDocument/hover", editor.at("list")), word));
        }
    }
    for (id, word) in hovers {
        let hover = editor.server.result_of(&id);
        assert!(
            hover["contents"]["value"].as_str().unwrap().contains(&format!("FIRST: `{word}`\n")),
            "{hover}"
        );
    }
    assert_eq!(editor.problems(), [""; 0]);
    let versions: Vec<_> = editor.finish(PUBLISH).iter().map(|params| params["version"].as_i64()).collect();
    assert!(versions.is_sorted_by(|earlier, later| earlier < later), "{versions:?}");
}

#[test]
fn changes_that_arrive_during_an_analysis_are_coalesced() {
    let mut editor = Editor::with(capable(), &slow_grammar());
    for _ in 0..200 {
        editor.send_changes(json!([{ "range": range([1, 0], [1, 0]), "text": "\n" }]));
    }
    assert_eq!(editor.diagnostics().len(), 1);
    assert!(editor.finish(PUBLISH).len() < 20);
}

#[test]
fn random_edits_give_what_opening_their_result_gives() {
    let pieces =
        ["", " ", "\n", "\r\n", "\r", "→", " | ", "exp", "term", "ε", "'", "😀", "é", "(", "x → x y\n"];
    let mut random = fastrand::Rng::with_seed(7);
    for encoding in ["utf-16", "utf-8"] {
        let mut editor = Editor::with(offering(&[encoding]), "");
        for _ in 0..15 {
            editor.edit([(0..editor.text.content.len(), EXPRESSION)]);
            for _ in 0..8 {
                let places: Vec<usize> = editor.text.places().map(|(offset, _)| offset).collect();
                let start = random.usize(..places.len());
                let end = (start + random.usize(..4)).min(places.len() - 1);
                editor.edit([(places[start]..places[end], random.choice(pieces).unwrap())]);
            }
            let (edited, text) = (editor.settled_diagnostics(), editor.text.content.clone());
            editor.close_and_forget();
            editor.open(&text);
            assert_eq!(edited, editor.settled_diagnostics(), "{text:?}");
        }
    }
}

#[test]
fn nothing_is_published_for_a_document_after_it_is_closed() {
    let searched = "# bnf-ls: target=lalr1\ne → e + e | e * e | e e | e ? e : e | - e | ( e ) | n\n";
    let mut editor = Editor::start(json!({ "capabilities": {} }));
    for round in 0..40 {
        editor.open(searched);
        // The close meets the first analysis, the search, or the moment between the two.
        if round % 2 == 1 {
            editor.diagnostics();
        }
        (0..round % 5).for_each(|_| _ = editor.hover("e →"));
        editor.close_and_forget();
        // This takes as long as the work that was under way for the closed one.
        editor.uri = "file:///grammars/other.bnf";
        editor.open(searched);
        editor.settled_diagnostics();
        assert_eq!(editor.server.unread, [Value::Null; 0]);
        editor.close_and_forget();
        editor.uri = URI;
    }
    assert!(editor.finish(PUBLISH).is_empty());
}

#[test]
fn two_spellings_of_a_uri_are_one_document() {
    let mut editor = Editor::start(json!({ "capabilities": {} }));
    let opened = "file:///c%3A/my%20work/g.bnf";
    editor.uri = opened;
    editor.open(LEFT_RECURSIVE);
    for (other, old, new) in
        [("file:///c:/my%20work/g.bnf", "+", "-"), ("file:///C:/my%20work/%67.bnf", "-", "*")]
    {
        editor.uri = other;
        editor.replace(old, new);
        assert!(editor.hover("sum").to_string().contains(&format!("sum {new} number")));
        editor.uri = opened;
        assert_eq!(editor.diagnostics().len(), 1);
    }
    editor.uri = "file:///c:/my%20work/g.bnf";
    editor.close();
    let cleared = editor.server.wait_for(|it| it["method"] == PUBLISH && it["params"]["version"].is_null());
    assert_eq!(cleared["params"], json!({ "uri": opened, "diagnostics": [] }));
}

#[test]
fn the_changes_of_one_notification_follow_each_other() {
    let mut editor = Editor::with(capable(), "old → gone\n");
    let changes = json!([
        { "text": "sum → number\n" },
        { "range": range([0, 6], [0, 6]), "text": "sum | " },
        { "range": range([0, 10], [0, 10]), "text": "+ number " },
    ]);
    editor.send_changes(changes);
    editor.text.content = LEFT_RECURSIVE.to_owned();
    editor.fix("sum");
    assert_eq!(editor.text.content, WITHOUT_LEFT_RECURSION);
}

#[test]
fn positions_that_do_not_exist_are_moved_back() {
    let mut editor = Editor::with(capable(), "list → '😀'\r\nrest → stop");
    for (range, text) in [
        (range([0, 9], [0, 9]), "a"),
        (range([0, 500], [0, u32::MAX]), " rest"),
        (range([9, 9], [u32::MAX, 0]), "ped"),
        (range([0, 4], [0, 0]), "top"),
    ] {
        editor.send_changes(json!([{ "range": range, "text": text }]));
    }
    editor.text.content = "top → 'a😀' rest\r\nrest → stopped".to_owned();
    let mut opened = Editor::with(capable(), &editor.text.content);
    for rule in ["top", "rest"] {
        assert_eq!(editor.hover(rule), opened.hover(rule));
        assert_eq!(editor.text.slice(&opened.hover(rule)["range"]), rule);
    }
    let mut far = editor.at("top");
    far["position"] = json!({ "line": 99, "character": 99 });
    assert_eq!(editor.server.result("textDocument/hover", far), editor.hover("stopped"));
}

#[test]
fn a_change_to_an_unopened_file_is_logged_and_opens_nothing() {
    let mut editor = Editor::start(json!({ "capabilities": {} }));
    editor.text.content = LEFT_RECURSIVE.to_owned();
    editor.send_changes(json!([{ "text": LEFT_RECURSIVE }]));
    let log = editor.server.call("window/logMessage");
    assert!(log["params"]["message"].as_str().unwrap().contains("not open"), "{log}");
    assert_eq!(editor.hover("sum"), Value::Null);
    assert_eq!(editor.server.result("textDocument/codeAction", editor.selection("sum")), Value::Null);
    editor.close();
    assert!(editor.finish(PUBLISH).is_empty());
}

#[test]
fn after_a_malformed_change_nothing_is_said_of_the_file_until_it_is_reopened() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    assert_eq!(editor.diagnostics().len(), 1);
    editor.send_changes(json!([{ "range": { "start": { "line": -1, "character": 0 } }, "text": "x" }]));
    let warning = editor.server.call("window/showMessage");
    assert!(warning["params"]["message"].as_str().unwrap().contains("reopen"), "{warning}");
    assert_eq!(editor.server.call(PUBLISH)["params"]["diagnostics"], json!([]));
    assert_eq!(editor.hover("sum"), Value::Null);
    editor.open(LEFT_RECURSIVE);
    assert_eq!(editor.diagnostics().len(), 1);
}

#[test]
fn any_uri_is_served_under_its_own_name() {
    let mut editor = Editor::start(json!({ "capabilities": {} }));
    for uri in ["untitled:Untitled-1", "file:///c%3A/my%20work/%C3%A9.bnf", "file:///[id]/grammar"] {
        editor.uri = uri;
        editor.open(LEFT_RECURSIVE);
        assert_eq!(editor.diagnostics().len(), 1, "{uri}");
    }
    editor.uri = "file:///my work/é.bnf";
    editor.open(LEFT_RECURSIVE);
    assert!(editor.hover("sum").is_object());
}
