//! The targets `ll2` to `ll4`, and the smallest k for LL(k).

use bnf_ls_ide::{AssistKind, FileAnalysis};
use bnf_ls_syntax::Source;

use crate::harness::{analyse, analyse_with, codes, config};

const NEEDS_THREE: &str = "S → A | B | c d | c e\nA → a a b | x y\nB → a a c | x z\n";

fn messages(file: &FileAnalysis) -> Vec<&str> {
    file.diagnostics().iter().map(|it| it.message.as_str()).collect()
}

#[test]
fn a_target_reports_only_what_its_tokens_do_not_decide() {
    assert_eq!(codes(&analyse(NEEDS_THREE)), ["first-plus-overlap", "common-prefix"]);
    let file = analyse_with("target=ll2", NEEDS_THREE);
    assert_eq!(
        messages(&file),
        [
            "on `a`, `S` could take either `A` (FIRST) or `B` (FIRST), and 2 tokens of lookahead are not enough; \
          3 tokens of lookahead would decide it"
        ]
    );
    assert!(file.diagnostics()[0].help.as_ref().is_some_and(|help| help.ends_with("set the target `ll3`")));
    assert_eq!(codes(&analyse_with("target=ll3", NEEDS_THREE)), [""; 0]);
    assert_eq!(
        messages(&analyse("# bnf-ls: target=ll2\nS → a b c | a b d")),
        ["2 alternatives of `S` start with `a b`, and 2 tokens of lookahead are not enough"]
    );
}

#[test]
fn no_lookahead_helps_left_recursion_or_an_empty_round() {
    assert_eq!(codes(&analyse_with("target=ll4", "E → E + n | n")), ["left-recursion"]);
    assert_eq!(codes(&analyse_with("target=ll4", "s = { [ 'a' ] } , 'b' ;")), ["nullable-repetition"]);
}

#[test]
fn fix_leaves_what_the_target_decides() {
    let fixed = bnf_ls_ide::fix(&Source::new("S → a b | a c\n"), &config("target=ll2"));
    assert_eq!(fixed.text, "S → a b | a c\n");
    let fixed = bnf_ls_ide::fix(&Source::new("S → a a b | a a c\n"), &config("target=ll2"));
    assert!(fixed.applied.len() == 1 && fixed.remaining.is_empty());
}

#[test]
fn the_quick_fix_offers_the_smallest_target_that_is_enough() {
    let offered = |text: &str| {
        let file = analyse(text);
        let assists = file.assists(file.diagnostics()[0].span, AssistKind::ALL);
        Vec::from_iter(
            ["`ll2`", "`ll3`", "`ll4`"]
                .into_iter()
                .filter(|name| assists.iter().any(|it| it.title.contains(name))),
        )
    };
    assert_eq!(offered("S → a b | a c"), ["`ll2`"]);
    assert_eq!(offered("S → A | B\nA → a a b\nB → a a c"), ["`ll3`"]);
    assert_eq!(offered("S → L a | L b\nL → x L | y"), [""; 0]);
}

#[test]
fn the_lens_names_the_smallest_k() {
    let summary = |text: &str| analyse(text).class_summary(&|| false).unwrap();
    assert_eq!(summary("S → a b | a c"), "LL(2), LR(0), SLR(1), LALR(1), LR(1)");
    assert_eq!(summary("S → A x y | B x z\nA → a\nB → a"), "LL(3)");
}
