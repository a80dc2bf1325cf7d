//! The course grammars of `tests/data/textbook.jsonl`, with their known answers.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use crate::harness::{each, items, run, sorted};

fn for_each_case(check: impl Fn(&str, &str, &Value)) {
    let cases = include_str!("../data/textbook.jsonl").lines();
    assert_eq!(cases.clone().count(), 18);
    for case in cases.map(|line| serde_json::from_str::<Value>(line).expect("a case")) {
        check(case["name"].as_str().expect("a name"), case["text"].as_str().expect("a text"), &case);
    }
}

/// Converts the answer to the form that the cases use, with sorted sets.
fn as_in_cases(rule: &Value) -> Value {
    let alternative = |it: &Value| json!({"symbols": it["symbols"], "first_plus": sorted(&it["first_plus"])});
    json!({
        "name": rule["name"],
        "nullable": rule["nullable"],
        "left_recursive": rule["left_recursive"],
        "first": sorted(&rule["first"]),
        "follow": sorted(&rule["follow"]),
        "alternatives": Vec::from_iter(items(&rule["alternatives"]).iter().map(alternative)),
    })
}

fn overlap(rule: &Value) -> Option<(String, Value)> {
    let tokens: BTreeSet<&str> =
        items(&rule["alternatives"]).iter().flat_map(|it| sorted(&it["overlap"])).collect();
    Some((rule["name"].as_str()?.to_owned(), json!(tokens))).filter(|_| !tokens.is_empty())
}

#[test]
fn every_case_gives_its_sets_and_overlaps() {
    for_each_case(|name, text, case| {
        let sets = run("sets - --format json", text).json();
        let rules = items(&sets["rules"]);
        assert_eq!(Value::from_iter(rules.iter().map(as_in_cases)), case["rules"], "{name}");
        assert_eq!(
            Value::Object(Map::from_iter(rules.iter().filter_map(overlap))),
            case["overlaps"],
            "{name}"
        );
    });
}

#[test]
fn check_marks_just_the_rules_that_overlap_and_each_once() {
    for_each_case(|name, text, case| {
        let run = run("check - --format json", text);
        assert_eq!(json!(run.status == 0), case["classes"]["ll1"]["member"], "{name}");
        let overlapping: Vec<&String> = case["overlaps"].as_object().unwrap().keys().collect();
        assert_eq!(each(&run.json()["files"][0]["diagnostics"], "rule"), overlapping, "{name}");
    });
}

#[test]
fn fix_settles_in_one_run_and_reaches_ll1_where_a_textbook_does() {
    for_each_case(|name, text, case| {
        let fixed = run("fix -", text).stdout;
        assert_eq!(run("fix -", &fixed).stdout, fixed, "{name}");
        assert!(fixed == text || case["classes"]["ll1"]["member"] == false, "{name}");
        let left = run("check -", &fixed);
        assert!(
            !left.stdout.contains("[left-recursion]") && !left.stdout.contains("[common-prefix]"),
            "{name}"
        );
        assert!(
            left.status == 0 || !["cascade", "sequence", "prefix-behind-rules", "sums"].contains(&name),
            "{name}"
        );
    });
}

#[test]
fn every_case_gives_its_classes_and_an_ambiguous_sentence_if_it_has_one() {
    for_each_case(|name, text, case| {
        let found = run("classify - --format json", text).json();
        for (class, expected) in case["classes"].as_object().expect("classes") {
            assert_eq!(
                (&found[class]["member"], &found[class]["states"]),
                (&expected["member"], &expected["states"]),
                "{class} of {name}"
            );
        }
        let length = |sentence: &Value| sentence.as_array().map(Vec::len);
        assert_eq!(
            length(&found["ambiguous_sentence"]),
            length(&case["a_shortest_ambiguous_sentence"]),
            "{name}"
        );
    });
}
