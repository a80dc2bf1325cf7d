//! `shift-reduce` and `reduce-reduce` as the user sees them, and their fixes.

use bnf_ls_ide::{Analysis, Code, Diagnostic, Severity, Source, Span};
use insta::assert_snapshot;

use crate::harness::{analyse, analyse_with, applied, assists_named, config};

const SUMS: &str = "sum → sum + sum | sum * sum | n\n";
const MERGED: &str = "s → a x d | b y d | a y e | b x e\nx → c\ny → c\n";
const ELSE: &str = "stmt → if cond stmt | if cond stmt else stmt | other\n";

fn conflicts(analysis: &Analysis) -> Vec<&Diagnostic> {
    let all = analysis.diagnostics().iter();
    all.filter(|it| matches!(it.code, Code::ShiftReduce | Code::ReduceReduce)).collect()
}

fn seen(settings: &str, text: &str) -> String {
    let show = |it: &&Diagnostic| {
        let notes = String::from_iter(it.notes().iter().map(|(name, note)| format!("  {name}: {note}\n")));
        format!("{} at `{}`: {}\n{notes}", it.code.name(), &text[it.span], it.message)
    };
    conflicts(&analyse_with(settings, text)).iter().map(show).collect()
}

#[test]
fn an_ambiguity_gets_one_input_with_two_derivations() {
    assert_snapshot!(seen("target=lalr1", SUMS), @"");
    assert_snapshot!(seen("target=lr1", ELSE), @"");
    assert_snapshot!(seen("target=lalr1", "s = { \"a\" } { \"a\" | \"b\" } \"c\" ;\n"), @"");
}

#[test]
fn a_need_for_more_lookahead_gets_two_inputs() {
    assert_snapshot!(seen("target=lalr1", "s → x a b | y a c\nx → n\ny → n\n"), @"");
}

#[test]
fn a_weak_target_is_blamed_and_a_stronger_one_named() {
    let assignment = "s → l = r | r\nl → * r | id\nr → l\n";
    assert_snapshot!(seen("target=lalr1", MERGED), @"");
    assert_snapshot!(seen("target=slr1", assignment), @"");
    assert_snapshot!(seen("target=lr0", "sum → sum + n | n\n"), @"");
    assert_eq!([seen("target=lr1", MERGED), seen("target=lalr1", assignment)], ["", ""]);
}

#[test]
fn allow_severities_and_the_cap_hold() {
    assert_eq!(seen("target=lalr1", &format!("# bnf-ls: allow shift-reduce\n{SUMS}")), "");
    let loud = analyse_with("target=lalr1 severity.shift-reduce=error", SUMS);
    assert_eq!(Vec::from_iter(conflicts(&loud).iter().map(|it| it.severity)), [Severity::Error; 2]);
    let mut capped = config("target=lalr1");
    capped.most_per_code = Some(1);
    let analysis = Analysis::new(&Source::new("e → e + e | e * e | e - e | n\n"), &capped);
    assert_eq!(conflicts(&analysis)[1].message, "this and 1 more findings of `shift-reduce` are not shown");
}

#[test]
fn expected_numbers_mean_what_they_mean_to_bison() {
    let errors = |head: &str, rules: &str| {
        let analysis = analyse(&format!("{head}\n%%\n{rules}\n"));
        let show = |it: &&Diagnostic| match it.rule {
            Some(_) => it.code.name().to_owned(),
            None => format!("{}: {}", &analysis.text()[it.span], it.message),
        };
        Vec::from_iter(conflicts(&analysis).iter().map(show))
    };
    let (sum, twins) = ("e: e '+' e | 'n' ;", "s: a | b ;\na: 'n' ;\nb: 'n' ;");
    assert_eq!(errors("%expect 1", sum), [""; 0]);
    assert_eq!(
        errors("%expect 2", sum),
        ["%expect 2: shift/reduce conflicts: 1 found, 2 expected", "shift-reduce"]
    );
    assert_eq!(
        errors("%expect 0", twins),
        ["%expect 0: reduce/reduce conflicts: 1 found, 0 expected", "reduce-reduce"]
    );
    assert_eq!(errors("%glr-parser\n%expect-rr 1", twins), [""; 0]);
    assert_eq!(
        errors("%expect-rr 1", twins),
        ["%expect-rr 1: `%expect-rr` applies only to GLR parsers", "reduce-reduce"]
    );
    assert_eq!(
        errors("%expect 1", "e: e '+' e %expect 3 | 'n' ;"),
        ["%expect 3: shift/reduce conflicts of this alternative: 1 found, 3 expected"]
    );
}

#[test]
fn the_split_and_the_cascade_fix_a_conflict() {
    for (name, text) in [("split-dangling-else", ELSE), ("precedence-cascade", SUMS)] {
        let analysis = analyse_with("target=lalr1", text);
        let assist = analysis
            .assists(Span::empty(0))
            .into_iter()
            .find(|it| it.id.to_string().starts_with(name))
            .unwrap();
        assert_eq!(assist.fixes, Some((Code::ShiftReduce, conflicts(&analysis)[0].span)));
        assert_eq!(seen("target=lalr1", &applied(&analysis, &assist)), "");
    }
}

#[test]
fn a_declared_precedence_settles_the_conflicts() {
    let texts = [
        "%left '+'\n%right '^'\n%%\n‸e: e '+' e | e '-' e | e '*' e | e '^' e | e '<' e | 'n' ;\n",
        "%%\n‸e: e '?' e ':' e | '!' e | e '-' e | '-' e | e '[' e ']' | 'n' ;\n",
        "%token IF THEN ELSE\n%%\n‸s: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x' ;\n",
        "%token IF THEN\n%nonassoc ELSE\n%%\n‸s: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x' ;\n",
    ];
    let shown = texts.map(|marked| assists_named("declare-precedence", marked));
    for (before, offer) in texts.iter().zip(&shown) {
        assert_ne!(seen("", &before.replace('‸', "")), "");
        let after = String::from_iter(offer.lines().skip(1).map(|line| format!("{}\n", line.trim_start())));
        assert!(after.contains("%%"), "{before}");
        assert_eq!(analyse(&after).diagnostics(), [], "{after}");
    }
    assert_snapshot!(shown.concat(), @"");
}

#[test]
fn a_mid_rule_action_is_named_as_such() {
    assert_snapshot!(seen("", "%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd' ;\n"), @"");
}
