//! The action that fixes the whole text: where it is offered, and what it says.

use bnf_ls_ide::{AssistKind, AssistName, FileAnalysis};
use bnf_ls_syntax::Span;
use insta::assert_snapshot;

use crate::harness::{analyse, analyse_with, applied, at_cursor, fixed};

const TWO_FAULTS: &str = "sum → ‸sum + call | call\n# calls\ncall → name one | name two\n";

/// Returns the action's title, and why it is disabled.
fn source_action(analysis: &FileAnalysis) -> Option<(String, Option<String>)> {
    analysis.assists(Span::empty(0), &[AssistKind::FixAll]).pop().map(|it| (it.title, it.disabled))
}

#[test]
fn it_is_a_quick_fix_after_the_finding_s_own_where_several_rewrites_are_needed() {
    let (analysis, cursor) = at_cursor(TWO_FAULTS);
    let assists = analysis.assists(Span::empty(cursor), AssistKind::ALL);
    let (own, all) = (&assists[0], &assists[1]);
    assert_eq!(all.title, "Make LL(1) (trees will lean right)");
    assert_eq!((all.kind, all.preferred, all.fixes), (AssistKind::QuickFix, false, own.fixes));
    assert_eq!(applied(&analysis, all), fixed(analysis.text()).text);
    assert_eq!(analysis.resolve(&all.id).unwrap().len(), 2, "the line between the rules is not edited");
}

#[test]
fn it_is_no_quick_fix_where_one_rewrite_does_it_all_or_away_from_a_finding() {
    for marked in ["sum → ‸sum + n | n", "A → ‸Bb | c\nB → Aa | d", &format!("# ‸\n{TWO_FAULTS}")]
    {
        let (analysis, cursor) = at_cursor(marked);
        assert!(
            !analysis
                .assists(Span::empty(cursor), AssistKind::ALL)
                .iter()
                .any(|it| it.id.name == AssistName::MakeLl1 && it.kind == AssistKind::QuickFix),
            "{marked}"
        );
        assert_eq!(source_action(&analysis).unwrap().1, None);
    }
}

#[test]
fn it_leaves_alone_what_the_target_accepts() {
    for settings in ["target=lalr1", "target=any"] {
        assert_eq!(source_action(&analyse_with(settings, "sum → sum + n | n | n")), None);
    }
    assert_eq!(source_action(&analyse("list → item list | ε")), None);
}

#[test]
fn the_title_says_what_becomes_of_the_trees() {
    let title = |settings, text| source_action(&analyse_with(settings, text)).unwrap().0;
    assert_eq!(title("", "call → name one | name two"), "Make LL(1)");
    assert_eq!(
        title("", "sum = sum, \"+\" | { \"n\" }, \"m\" ;"),
        "Make LL(1) (trees that lean left become flat lists, or lean right)"
    );
    assert_eq!(
        title("target=backtracking", "sum → sum + n | n"),
        "Remove all left recursion and duplicates (trees will lean right)"
    );
}

#[test]
fn it_is_disabled_with_what_remains_and_why() {
    let reason = |text| source_action(&analyse(text)).unwrap().1.unwrap();
    let dangling = reason("stmt → if c stmt rest | other\nrest → else stmt | ε");
    assert!(dangling.starts_with("No rewrite applies. 1 problem remains: on `else`"), "{dangling}");
    let broken = reason("path → step end | end\nstep → path go | \"half\n");
    let refusal = "Not done: cannot remove left recursion from `path` and `step`: `step` has a syntax error.";
    assert!(broken.ends_with(refusal), "{broken}");
    assert_snapshot!(fixed("sum → sum + n | n").summary(), @"No problems remain.");
}
