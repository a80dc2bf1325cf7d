//! Ambiguous sentences: where they are reported, and where they join another finding.

use bnf_ls_analysis::{Code, Severity};

use crate::harness::{analyse, analyse_with, codes};

const DANGLING: &str = "stmt → if cond stmt elsepart | other\nelsepart → else stmt | ε\n";

/// Lists each finding that shows two trees, with what it says of them.
fn proofs(settings: &str, text: &str) -> Vec<String> {
    let analysis = analyse_with(settings, text);
    let proofs = analysis.diagnostics().iter().filter_map(|finding| {
        let [one, other] = &finding.ambiguity.as_ref()?.trees;
        Some(format!("{} at `{}`: {one}; {other}", finding.code.name(), &text[finding.span]))
    });
    proofs.collect()
}

#[test]
fn shows_the_brackets_that_differ() {
    assert_eq!(
        proofs("target=any", "sum → sum + sum | term\nterm → n\n"),
        ["ambiguous at `sum + sum`: [sum: [sum: n + n] + n]; [sum: n + [sum: n + n]]"]
    );
    assert_eq!(
        proofs("target=any", "s → go value\nvalue → name | call\nname → id\ncall → id | id ( )\n"),
        ["ambiguous at `name`: [value: [name: id]]; [value: [call: id]]"]
    );
}

#[test]
fn two_ways_through_one_alternative_are_two_trees() {
    let [proof] = &proofs("", "s = *\"1\" *\"1\"\r\nt = %x41\r\n")[..] else { panic!() };
    assert!(proof.ends_with("another way through the groups or repetitions"), "{proof}");
}

#[test]
fn the_proof_joins_the_finding_at_its_place() {
    for (text, code) in [
        (DANGLING, "first-plus-overlap"),
        ("stmt → if cond stmt | if cond stmt else stmt | other\n", "common-prefix"),
        ("sum → sum + sum | n\n", "left-recursion"),
        ("s → a b | c | a b\n", "duplicate-alternative"),
        ("s → s | a\n", "cycle"),
        ("s = { [ \"a\" ] } , \"b\" ;\n", "nullable-repetition"),
    ] {
        let found = proofs("", text);
        assert!(found.len() == 1 && found[0].starts_with(code), "{text}{found:?}");
    }
    assert_eq!(analyse(DANGLING).diagnostics()[0].example_dot, Some(5));
}

#[test]
fn a_conflict_that_shows_two_derivations_needs_no_second_proof() {
    let text = "%%\ne : e '+' e | 'n' ;\n";
    assert_eq!(codes(&analyse(text)), ["shift-reduce"]);
    assert_eq!(proofs("", text), [""; 0]);
}

#[test]
fn what_is_allowed_or_settled_is_not_reported() {
    for text in [
        &DANGLING.replace("\nelsepart", "\n# bnf-ls: allow first-plus-overlap\nelsepart"),
        &format!("# bnf-ls: target=any\n# bnf-ls: allow ambiguous\n{DANGLING}"),
        "%left '+'\n%%\ne : e '+' e | 'n' ;\n",
        "%expect 1\n%%\ne : e '+' e | 'n' ;\n",
        "grammar G;\ne : e '+' e | 'n' ;\n",
    ] {
        assert_eq!(codes(&analyse(text)), [""; 0], "{text}");
    }
}

#[test]
fn an_exception_may_remove_the_second_tree() {
    let text = "s ::= 'if' | name\nname ::= word - 'if'\nword ::= 'if' | 'x' 'y'\n";
    assert_eq!(proofs("target=any", text), [""; 0]);
    assert_eq!(proofs("target=any", &text.replace(" - 'if'", "")).len(), 1);
}

#[test]
fn it_is_only_information_where_a_parser_may_try_both() {
    for text in ["list = *item\r\nitem = 1*%x61-7A\r\n", "root ::= item*\nitem ::= [a-z]+\n"] {
        let analysis = analyse(text);
        let found =
            Vec::from_iter(analysis.diagnostics().iter().map(|it| (it.code, it.severity, it.example.len())));
        assert_eq!(found, [(Code::Ambiguous, Severity::Information, 2)], "{text}");
    }
}

#[test]
fn finds_a_long_phrase_that_a_loop_matches_too() {
    let text = "host = quad / name\r\nquad = 3(DIGIT \".\") DIGIT\r\nname = *(ALPHA / DIGIT / \".\" / \"-\" / mark)\r\n\
        mark = \"~\" / \"_\" / \"%\" DIGIT\r\n";
    assert_eq!(Vec::from_iter(analyse(text).diagnostics().iter().map(|it| it.example.len())), [7]);
}

#[test]
fn finds_a_dangling_else_deep_in_a_large_grammar() {
    let mut text = String::from("unit → begin stmt end\nstmt → choice | e0 ;");
    text.extend((0..40).map(|at| format!(" | key{at} e0 stmt done")));
    text += "\nchoice → if e0 then stmt | if e0 then stmt else stmt\n";
    text.extend((0..100).map(|at| format!("e{at} → e{at} op{at} e{next} | e{next}\n", next = at + 1)));
    text += "e100 → id | open e0 close\n";
    let analysis = analyse_with("target=any", &text);
    let [finding] = analysis.diagnostics() else { panic!("{:?}", codes(&analysis)) };
    assert_eq!(finding.example.join(" "), "begin if id then if id then id ; else id ; end");
}

#[test]
fn the_textbook_cases_that_list_a_sentence_have_one_as_short() {
    for line in include_str!("../../../../../tests/data/textbook.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).expect("a case");
        let analysis = analyse_with("target=any", case["text"].as_str().expect("a text"));
        let found = analysis.diagnostics().iter().filter(|it| it.code == Code::Ambiguous);
        let listed = case["a_shortest_ambiguous_sentence"].as_array().map(Vec::len);
        assert_eq!(found.map(|it| it.example.len()).min(), listed, "{}", case["name"]);
    }
}
