//! `bnf-ls parse`

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, RECURSIVE, Run, items};

fn parse(grammar: &str, flags: &str, input: &str) -> Run {
    Folder::new()
        .with("g.bnf", grammar)
        .with("input", input)
        .run(&format!("parse g.bnf --input-file input {flags}"))
}

#[test]
fn prints_the_tree_or_a_derivation() {
    assert_snapshot!(parse(RECURSIVE, "", "1 + 2").stdout, @r#"
    sum
    ├─ sum
    │  └─ number "1"
    ├─ +
    └─ number "2"
    "#);
    assert_snapshot!(parse(RECURSIVE, "--derivation leftmost", "1 + 2").stdout, @"
      sum
    ⇒ sum + number      sum → sum + number
    ⇒ number + number   sum → number
    ");
}

#[test]
fn a_rejection_has_a_place_and_the_expected_tokens() {
    let run = parse(RECURSIVE, "", "1 +\n2 33");
    assert_eq!(run.status, 1);
    assert_snapshot!(run.stdout, @"
    rejected: input:2:3: found `33` (a `number`), but expected one of `+` and the end of the input
      2 33
        ^^
    expected: + $
    ");
    let json = parse(RECURSIVE, "--format json", "1 +").json();
    assert_eq!((&json["accepted"], &json["ambiguous"]), (&json!(false), &json!(false)));
    assert_eq!((&json["error"]["column"], &json["error"]["expected"]), (&json!(4), &json!(["number"])));
}

#[test]
fn the_input_is_an_argument_or_standard_input() {
    let folder = Folder::new().with("g.bnf", "e → e - e | - e | number\n").with("bad", b"1\xff");
    let json = folder.run("parse g.bnf -1-2 --format json").json();
    assert_eq!((&json["accepted"], &json["ambiguous"]), (&json!(true), &json!(true)));
    let stdin = std::fs::File::open(folder.path("bad")).expect("the input");
    assert!(Run::of(folder.command("parse g.bnf -").stdin(stdin)).refusal().contains("not UTF-8"));
    assert!(folder.run("parse - -").refusal().contains("both"));
}

#[test]
fn the_output_for_a_deep_tree_is_linear() {
    const DEPTH: usize = 20_000;
    let input = "x ".repeat(DEPTH);
    for (grammar, flags) in [("l → l x | x\n", "--derivation leftmost"), ("l → x l | x\n", "--condensed")]
    {
        let run = parse(grammar, flags, &input);
        assert_eq!(run.status, 0);
        assert!((DEPTH..DEPTH * 200).contains(&run.stdout.len()), "{flags}");
    }
    let json = parse("l → l x | x\n", "--format json", &input).json();
    assert_eq!(items(&json["trees"][0]["nodes"]).len(), 2 * DEPTH);
}

#[test]
fn each_branch_of_a_deep_tree_continues_where_the_indentation_starts_again() {
    const DEPTH: usize = 70;
    let input = format!("{}x{}", "( ".repeat(DEPTH), " )".repeat(DEPTH));
    let line = |level: usize, text: &str| {
        let hidden = if level < 32 { String::new() } else { format!("+{} ", level / 32 * 32) };
        format!("{hidden}{}{text}\n", "│  ".repeat(level % 32))
    };
    let down = (0..DEPTH).flat_map(|level| [line(level, "├─ ("), line(level, "├─ s")]);
    let up = (0..DEPTH).rev().map(|level| line(level, "└─ )"));
    let expected = String::from_iter(down.chain([line(DEPTH, "└─ x")]).chain(up));
    assert_eq!(parse("s → ( s ) | x\n", "", &input).stdout, format!("s\n{expected}"));
}

#[test]
fn a_long_input_is_judged_like_a_short_one() {
    // The table has a conflict at `+`, which precedence would hide, and reduces `x` before it finds `)` to be wrong.
    let grammar = "%left '+'\n%%\nl: l ',' e | e;\ne: e '+' e | '(' e ')' | 'x';\n";
    for tail in ["x", "x+x", "x+x+x", "x)", "(x", "", "x?"] {
        let [short, long] = [1, 6000].map(|items| {
            let folder = Folder::new().with("g.y", grammar).with("input", &("x,".repeat(items) + tail));
            let json = folder.run("parse g.y --input-file input --format json").json();
            let offset = json["error"]["offset"].as_u64().map(|offset| offset as usize - 2 * items);
            json!([json["accepted"], json["ambiguous"], json["error"]["expected"], offset])
        });
        assert_eq!(long, short, "{tail}");
        assert_eq!(long[1], tail == "x+x+x");
    }
}

#[test]
fn a_parse_past_a_limit_is_refused_with_the_reason() {
    let mixed = "s ::= 'true' [a-z]*\n";
    for (grammar, input, reason) in [
        ("s → s s | x\n", "x ".repeat(2000), "million steps"),
        (mixed, format!("?{}", "a".repeat(7_000_000)), "limit on memory"),
    ] {
        let run = parse(grammar, "--tokens none", &input);
        assert_eq!(run.status, 2);
        assert!(run.stderr.starts_with("error[too-large]") && run.stderr.contains(reason), "{}", run.stderr);
    }
}
