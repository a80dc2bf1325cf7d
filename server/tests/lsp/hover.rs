//! The sets of a rule, in the format that the client likes best.

use serde_json::{Value, json};

use crate::harness::{EXPRESSION, Editor, capable};

#[test]
fn a_rule_shows_its_sets_as_markdown() {
    let mut editor = Editor::with(capable(), EXPRESSION);
    let hover = editor.hover("term →");
    assert_eq!(editor.text.bytes(&hover["range"]).start, editor.text.find("term →").start);
    assert_eq!(hover["contents"]["kind"], "markdown");
    let text = hover["contents"]["value"].as_str().unwrap();
    for part in ["FIRST: `(` `number`\n", "FOLLOW: `+` `-` `*` `)` `$`\n", "| `term mulop factor`&emsp; |"] {
        assert!(text.contains(part), "no {part} in {text}");
    }
}

#[test]
fn plain_text_is_for_a_client_that_prefers_it_or_says_nothing() {
    let preferring = json!({ "textDocument": { "hover": { "contentFormat": ["plaintext", "markdown"] } } });
    for capabilities in [json!({}), preferring] {
        let contents = Editor::with(capabilities, EXPRESSION).hover("term →")["contents"].take();
        assert_eq!(contents["kind"], "plaintext");
        let text = contents["value"].as_str().unwrap();
        assert!(text.contains("FIRST: ( number\n") && !text.contains('`'), "{text}");
    }
}

#[test]
fn a_comment_has_no_hover() {
    assert_eq!(Editor::with(capable(), "# a note\ntop → end\n").hover("note"), Value::Null);
}
