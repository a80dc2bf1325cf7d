//! `shift-reduce` and `reduce-reduce` as the user sees them, and their fixes.

use bnf_ls_analysis::{Code, Severity};
use bnf_ls_ide::{AssistKind, Diagnostic, FileAnalysis};
use bnf_ls_syntax::{Source, Span};
use insta::assert_snapshot;

use crate::harness::{analyse, analyse_with, applied, assists_named, config, name_of};

const SUMS: &str = "sum → sum + sum | sum * sum | n\n";
const MERGED: &str = "s → a x d | b y d | a y e | b x e\nx → c\ny → c\n";
const ELSE: &str = "stmt → if cond stmt | if cond stmt else stmt | other\n";

fn conflicts(analysis: &FileAnalysis) -> Vec<&Diagnostic> {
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
    assert_snapshot!(seen("target=lalr1", SUMS), @"
    shift-reduce at `sum + sum`: on `+` and `*`, a parser could either reduce `sum + sum` to `sum` or shift; the grammar is ambiguous
      example: n + n • + n
      reduce: [sum: [sum: sum + sum •] + sum]
      shift: [sum: sum + [sum: sum • + sum]]
      help: write one rule for each level of precedence, as the quick fix for a precedence cascade does
    shift-reduce at `sum * sum`: on `+` and `*`, a parser could either reduce `sum * sum` to `sum` or shift; the grammar is ambiguous
      example: n * n • + n
      reduce: [sum: [sum: sum * sum •] + sum]
      shift: [sum: sum * [sum: sum • + sum]]
      help: write one rule for each level of precedence, as the quick fix for a precedence cascade does
    ");
    assert_snapshot!(seen("target=lr1", ELSE), @"
    shift-reduce at `if cond stmt`: on `else`, a parser could either reduce `if cond stmt` to `stmt` or shift; the grammar is ambiguous
      example: if cond if cond other • else other
      reduce: [stmt: if cond [stmt: if cond stmt •] else stmt]
      shift: [stmt: if cond [stmt: if cond stmt • else stmt]]
      help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `if`
    ");
    assert_snapshot!(seen("target=lalr1", "s = { \"a\" } { \"a\" | \"b\" } \"c\" ;\n"), @r#"
    reduce-reduce at `{ "a" }`: on `"a"`, `"b"` and `"c"`, a parser could either reduce a round of `{ "a" }` in `s` or reduce a round of `{ "a" | "b" }` in `s`; the grammar is ambiguous
      example: "a" • "a" "c"
      reduce: [s: [{ "a" }: [{ "a" }: "a" •] "a"] "c"]
      or reduce: [s: [{ "a" | "b" }: [{ "a" | "b" }: "a" •] "a"] "c"]
      help: let one rule stand for what both match, or make what follows them differ
    "#);
}

#[test]
fn a_need_for_more_lookahead_gets_two_inputs() {
    assert_snapshot!(seen("target=lalr1", "s → x a b | y a c\nx → n\ny → n\n"), @"
    reduce-reduce at `n`: on `a`, a parser could either reduce `n` to `x` or reduce `n` to `y`
      example: n • a b
      reduce: [s: [x: n •] a b]
      example: n • a c
      or reduce: [s: [y: n •] a c]
      help: let one rule stand for what both match, or make what follows them differ
    ");
}

#[test]
fn a_weak_target_is_blamed_and_a_stronger_one_named() {
    let assignment = "s → l = r | r\nl → * r | id\nr → l\n";
    assert_snapshot!(seen("target=lalr1", MERGED), @"
    reduce-reduce at `c`: on `d` and `e`, a parser could either reduce `c` to `x` or reduce `c` to `y`; that is only because LALR(1) merges states
      example: a c • d
      reduce: [s: a [x: c •] d]
      example: b c • d
      or reduce: [s: b [y: c •] d]
      help: the target `lr1` does not have this conflict
    ");
    assert_snapshot!(seen("target=slr1", assignment), @"
    shift-reduce at `l`: on `=`, a parser could either reduce `l` to `r` or shift; that is only because SLR(1) reduces on all of FOLLOW
      example: id •
      reduce: [s: [r: l •]]
      example: id • = id
      shift: [s: l • = r]
      help: the target `lalr1` does not have this conflict
    ");
    assert_snapshot!(seen("target=lr0", "sum → sum + n | n\n"), @"
    shift-reduce at `sum`: without lookahead, a parser could either accept the input as `sum` or shift; one token of lookahead would decide it
      example: n •
      accept: sum •
      example: n • + n
      shift: [sum: sum • + n]
      help: the target `slr1` does not have this conflict
    ");
    assert_eq!([seen("target=lr1", MERGED), seen("target=lalr1", assignment)], ["", ""]);
}

#[test]
fn allow_severities_and_the_cap_hold() {
    assert_eq!(seen("target=lalr1", &format!("# bnf-ls: allow shift-reduce\n{SUMS}")), "");
    let loud = analyse_with("target=lalr1 severity.shift-reduce=error", SUMS);
    assert_eq!(Vec::from_iter(conflicts(&loud).iter().map(|it| it.severity)), [Severity::Error; 2]);
    let mut capped = config("target=lalr1");
    capped.max_per_code = Some(1);
    let analysis = FileAnalysis::new(&Source::new("e → e + e | e * e | e - e | n\n"), &capped);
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
            .assists(Span::empty(0), AssistKind::ALL)
            .into_iter()
            .find(|it| name_of(it).starts_with(name))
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
    assert_snapshot!(shown.concat(), @"
    Declare the usual precedence of `'-'`, `'*'` and `'<'`
      %left '<'
      %left '-' '+'
      %left '*'
      %right '^'
      %%
      e: e '+' e | e '-' e | e '*' e | e '^' e | e '<' e | 'n' ;
    Declare the usual precedence of `'?'`, `':'`, `'!'`, `'-'` and `'['`
      %right '?' ':'
      %left '-'
      %left '!'
      %left '['
      %%
      e: e '?' e ':' e | '!' e | e '-' e | '-' e | e '[' e ']' | 'n' ;
    Declare a precedence, so that `ELSE` binds to the nearest `IF`
      %token IF THEN ELSE
      %right THEN ELSE
      %%
      s: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x' ;
    Declare a precedence, so that `ELSE` binds to the nearest `IF`
      %token IF THEN
      %right THEN
      %nonassoc ELSE
      %%
      s: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x' ;
    ");
}

#[test]
fn a_mid_rule_action_is_named_as_such() {
    assert_snapshot!(seen("", "%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd' ;\n"), @"
    shift-reduce at `{ f(); }`: on `'b'`, a parser could either run the mid-rule action in `s` or shift
      example: 'a' • 'b' 'c'
      reduce: [s: 'a' [•] 'b' 'c']
      example: 'a' • 'b' 'd'
      shift: [s: 'a' • 'b' 'd']
      help: put off the decision: inline the rule that is reduced, or end it with a token of its own
    ");
}
