//! What is pushed, and when.

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, LEFT_RECURSIVE, URI, capable, slow_grammar};

const DANGLING_ELSE: &str = "stmt → if cond stmt elsepart | other\nelsepart → else stmt | ε\n";
const PUBLISH: &str = "textDocument/publishDiagnostics";

#[test]
fn each_version_gets_its_own_diagnostics() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    assert_eq!(editor.problems(), ["warning left-recursion: exp", "warning left-recursion: term"]);
    editor.replace("exp addop term", "number addop term");
    assert_eq!(
        editor.problems(),
        ["warning first-plus-overlap: number addop term", "warning left-recursion: term"]
    );
    editor.edit([(0..editor.text.content.len(), "")]);
    assert_eq!(editor.problems(), [""; 0]);
}

#[test]
fn a_diagnostic_has_its_source_its_help_and_its_related_places() {
    let mut editor = Editor::with(capable(), DANGLING_ELSE);
    let overlap = editor.diagnostics().remove(0);
    assert_eq!((&overlap["source"], &overlap["code"]), (&json!("bnf-ls"), &json!("first-plus-overlap")));
    let message = overlap["message"].as_str().unwrap();
    assert!(message.lines().next().unwrap().contains("`else`"), "{message}");
    assert!(message.lines().last().unwrap().starts_with("help: "), "{message}");
    assert!(!message.contains("\nline "), "{message}");
    let related = &overlap["relatedInformation"][0]["location"];
    assert_eq!(related["uri"], URI);
    assert_eq!(
        [&overlap["range"], &related["range"]].map(|range| editor.text.slice(range)),
        ["else stmt", "ε"]
    );
}

#[test]
fn related_places_go_into_the_message_for_a_client_that_cannot_show_them() {
    let listed = Editor::with(capable(), DANGLING_ELSE).diagnostics().remove(0);
    let note = listed["relatedInformation"][0]["message"].as_str().unwrap();
    let plain = Editor::with(json!({}), DANGLING_ELSE).diagnostics().remove(0);
    assert_eq!(plain.get("relatedInformation"), None);
    assert!(plain["message"].as_str().unwrap().contains(&format!("\nline 2: {note}\n")), "{plain}");
}

#[test]
fn what_could_be_deleted_is_tagged_for_a_client_that_knows_the_tag() {
    for (capabilities, tags) in [(capable(), json!([1])), (json!({}), Value::Null)] {
        let duplicate = Editor::with(capabilities, "top → one | two | one\n").diagnostics().remove(0);
        assert_eq!((&duplicate["code"], &duplicate["tags"]), (&json!("duplicate-alternative"), &tags));
    }
}

#[test]
fn a_half_typed_rule_leaves_the_others_their_diagnostics_and_hovers() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    editor.replace("mulop → *", "mulop → * | \"div");
    let codes: Vec<Value> = editor.diagnostics().iter().map(|each| each["code"].clone()).collect();
    assert_eq!(codes, ["left-recursion", "left-recursion", "syntax-error"]);
    assert!(editor.hover("factor →")["contents"]["value"].as_str().unwrap().contains("FIRST: `(` `number`"));
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut editor = Editor::with(capable(), LEFT_RECURSIVE);
    assert_eq!(editor.diagnostics().len(), 1);
    editor.close();
    assert_eq!(editor.server.call(PUBLISH)["params"], json!({ "uri": URI, "diagnostics": [] }));
    assert_eq!(editor.hover("sum"), Value::Null);
}

#[test]
fn an_analysis_that_ends_after_its_file_was_closed_publishes_nothing() {
    let mut editor = Editor::with(capable(), &slow_grammar());
    let hover = editor.server.ask("textDocument/hover", editor.at("sum"));
    editor.close();
    editor.open("top → end\n");
    // The hover shares the first analysis, and the round trips after it give its worker time to publish.
    editor.server.result_of(&hover);
    for _ in 0..200 {
        editor.hover("top");
    }
    let published = editor.finish(PUBLISH);
    let cleared = json!({ "uri": URI, "diagnostics": [] });
    assert_eq!(published, [cleared, json!({ "uri": URI, "diagnostics": [], "version": 1 })]);
}

#[test]
fn a_file_past_the_size_limit_gets_one_error() {
    let mut editor = Editor::with(capable(), &"top → end\n".repeat(1_500_000));
    let codes: Vec<Value> = editor.diagnostics().iter().map(|each| each["code"].clone()).collect();
    assert_eq!(codes, ["too-large"]);
}

#[test]
fn examples_of_a_large_grammar_come_in_a_second_publish() {
    let filler: String = (0..2000).map(|rule| format!("r{rule} → a r{}\n", rule + 1)).collect();
    let mut editor =
        Editor::with(capable(), &format!("top → go end r0\nend → x | y\ny → x\n{filler}r2000 → z\n"));
    let has_example =
        |found: Vec<serde_json::Value>| found[0]["message"].as_str().unwrap().contains("example: go • x");
    assert_eq!([has_example(editor.diagnostics()), has_example(editor.diagnostics())], [false, true]);
}

#[test]
fn conflicts_stay_visible_during_a_search_and_a_syntax_error() {
    let filler: String = (0..2000).map(|rule| format!("r{rule} → a r{}\n", rule + 1)).collect();
    let text = format!("# bnf-ls: target=lalr1\ntop → sum r0\nsum → sum + sum | n\n{filler}r2000 → z\n");
    let mut editor = Editor::with(capable(), &text);
    let conflict = "warning shift-reduce: sum + sum";
    assert_eq!([editor.problems(), editor.problems()], [vec![], vec![conflict]]);
    editor.replace("top → sum", "\n\ntop → go sum");
    assert_eq!([editor.problems(), editor.problems()], [[conflict]; 2]);
    editor.replace("go sum r0", "go sum r0 | \"open");
    assert_eq!(editor.problems()[1..], [conflict]);
    editor.replace(" | \"open", "");
    assert_eq!([editor.problems(), editor.problems()], [[conflict]; 2]);
    editor.replace("+ sum", "+ sum !");
    assert_eq!([editor.problems(), editor.problems()], [vec![conflict], vec![]]);
}

#[test]
fn an_exponential_automaton_delays_no_hover_and_ends_with_the_next_edit() {
    let rules = (0..20).map(|own| {
        let others = (0..20).filter(|&other| other != own).map(|other| format!("a{other} x{own} | "));
        format!("top -> x{own}\nx{own} -> {}b{own}\n", others.collect::<String>())
    });
    let text = format!("# bnf-ls: target=lalr1\n{}", rules.collect::<String>());
    let mut editor = Editor::with(capable(), &text);
    assert_eq!(editor.problems(), [] as [&str; 0]);
    assert!(editor.hover("top")["contents"]["value"].as_str().unwrap().contains("FIRST"));
    editor.replace(&text, "# bnf-ls: target=lalr1\ne -> e + e | n\n");
    assert_eq!(editor.problems(), ["warning shift-reduce: e + e"]);
    let later = editor.finish("textDocument/publishDiagnostics");
    assert!(later.iter().all(|published| !published.to_string().contains("too-large")));
}

#[test]
fn a_code_links_to_its_page_in_a_client_that_shows_links() {
    let capabilities =
        json!({ "textDocument": { "publishDiagnostics": { "codeDescriptionSupport": true } } });
    let mut editor = Editor::with(capabilities, LEFT_RECURSIVE);
    let link = editor.diagnostics()[0]["codeDescription"]["href"].clone();
    let link: tower_lsp::lsp_types::Url = link.as_str().unwrap().parse().unwrap();
    let page = std::fs::read_to_string(link.to_file_path().unwrap()).unwrap();
    assert!(page.starts_with("# left-recursion\n\nA rule that can start with itself"), "{page}");
    assert_eq!(editor.server.result("bnf-ls/explain", json!({ "code": "left-recursion" }))["text"], page);
    assert_eq!(editor.server.error_code("bnf-ls/explain", json!({ "code": "other" })), -32602);
    assert_eq!(Editor::with(json!({}), LEFT_RECURSIVE).diagnostics()[0].get("codeDescription"), None);
}
