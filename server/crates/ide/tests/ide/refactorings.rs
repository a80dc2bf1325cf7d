//! The refactorings: where they are offered, and what they write. Two `‸` mark a selection.

use bnf_ls_ide::{Assist, AssistKind, FileAnalysis};
use bnf_ls_syntax::Span;
use insta::assert_snapshot;

use crate::harness::{analyse_with, applied, is_refactoring, name_of};

fn offered(settings: &str, marked: &str) -> (&'static FileAnalysis, Vec<Assist<'static>>) {
    let (start, last) = (marked.find('‸').expect("a cursor"), marked.rfind('‸').expect("a cursor"));
    let analysis = &*Box::leak(Box::new(analyse_with(settings, &marked.replace('‸', ""))));
    let end = if last > start { last - '‸'.len_utf8() } else { start };
    let assists =
        analysis.assists(Span::new(start, end), AssistKind::ALL).into_iter().filter(is_refactoring).collect();
    (analysis, assists)
}

/// Shows the refactorings whose id starts with `name`.
fn results_with(settings: &str, name: &str, marked: &str) -> String {
    let (analysis, assists) = offered(settings, marked);
    let show = |assist: &Assist| match &assist.disabled {
        Some(reason) => format!("{} (disabled: {reason})\n", assist.title),
        None => format!("{}\n  {}\n", assist.title, applied(analysis, assist).replace('\n', "\n  ")),
    };
    assists.iter().filter(|assist| name_of(assist).starts_with(name)).map(show).collect()
}

fn results(name: &str, marked: &str) -> String {
    results_with("", name, marked)
}

#[test]
fn a_rule_is_inlined_at_one_use_or_all() {
    assert_snapshot!(results("inline", "S → a ‸T\nT → T"), @"Inline `T` here (disabled: it would change nothing)");
    assert_snapshot!(results("inline", "pair → ‸bit bit\n# digits\nbit → 0 | 1"), @"
    Inline `bit` here
      pair → 0 bit | 1 bit
      # digits
      bit → 0 | 1
    Inline `bit` in both places and remove it
      # digits
      pair → 0 0 | 0 1 | 1 0 | 1 1
    ");
    assert_snapshot!(results("inline", "num ::= ‸sign [0-9]+\nsign ::= '+' | '-' | ''"), @"
    Inline `sign` and remove it
      num ::= ('+' | '-')? [0-9]+
    ");
    assert_snapshot!(results("inline", "S → a T\n‸T → b T | c"), @"Inline `T` in both places (disabled: `T` uses itself; inline one use at a time)");
    assert_snapshot!(results("inline", "grammar G;\na : ‸b ID ;\nb : ID {go();} ;\nID : [a-z]+ ;"), @"Inline `b` (disabled: it would lose, move or copy the action `{go();}` in `b`)");
}

#[test]
fn a_selection_is_extracted() {
    assert_snapshot!(results("extract", "<op> ::= \"=\"\n  | ‸\"+\" # add\n  | \"-\"‸ # take\n  | \"*\""), @r#"
    Extract 2 alternatives to a rule
      <op> ::= "="
        | <op-part>
        | "*"
      <op-part> ::= "+" # add
        | "-" # take
    "#);
    assert_snapshot!(results("extract", "sum = n, { ( ‸\"+\" | \"-\"‸ | \"*\" ), n } ;\nn = \"1\" ;"), @r#"
    Extract 2 alternatives to a rule
      sum = n, { ( sum_part | "*" ), n } ;
      sum_part = "+" | "-" ;
      n = "1" ;
    "#);
    assert_snapshot!(results("extract", "S → a ‸b | c‸ d"), @"Extract the selection to a rule (disabled: select symbols in a row, or whole alternatives)");
}

#[test]
fn a_long_alternative_keeps_its_lines() {
    let extracted = results("extract", "top = \"a\", ‸\"b\", \"c\"‸,\n      \"d\",\n      \"e\" ;");
    assert_snapshot!(extracted, @r#"
    Extract `"b", "c"` to a rule
      top = "a", top_part,
            "d",
            "e" ;
      top_part = "b", "c" ;
    "#);
}

#[test]
fn recursion_becomes_a_loop() {
    assert_snapshot!(results("recursion", "‸args = \"x\", [ \",\", args ] ;"), @r#"
    Turn the recursion of `args` into a loop (trees become flat lists)
      args = "x", { ",", "x" } ;
    "#);
    assert_snapshot!(results("recursion", "a = \"-\", ‸a | a, \"!\" | \"x\" | \"y\" ;"), @r#"
    Turn the recursion of `a` into a loop (trees become flat lists)
      a = { "-" }, ( "x" | "y" ), { "!" } ;
    "#);
    assert_snapshot!(results("recursion", "‸a = \"-\", a | \"+\", a ;"), @"Turn the recursion of `a` into a loop (trees become flat lists) (disabled: `a` never finishes; give it a base case first)");
}

#[test]
fn extended_forms_become_rules() {
    assert_snapshot!(results("to-plain", "‸root ::= item (\",\" item)*\nitem ::= \"-\"? (\"a\" | \"b\")+"), @r#"
    Write `root` in plain BNF (lists will lean right)
      root ::= item root-list
      root-list ::= "," item root-list | ""
      item ::= "-"? ("a" | "b")+
    Write the file in plain BNF (lists will lean right)
      root ::= item root-list
      root-list ::= "," item root-list | ""
      item ::= item-opt item-group item-list
      item-opt ::= "-" | ""
      item-group ::= "a" | "b"
      item-list ::= item-group item-list | ""
    "#);
    assert_snapshot!(results("to-plain", "code = ‸2*4%x21"), @r#"
    Write `2*4%x21` in plain BNF (lists will lean right)
      code = %x21 %x21 code-opt2
      code-opt = %x21 / ""
      code-opt2 = %x21 code-opt / ""
    "#);
    assert_snapshot!(results("to-plain", "code = ‸1*4000000000%x21"), @"Write `1*4000000000%x21` in plain BNF (lists will lean right) (disabled: it is past the limits of a rewrite: 200000 symbols, 2000 rules that lead to each other, or 100 prefixes within each other)");
}

#[test]
fn heads_are_merged_with_their_comments() {
    assert_snapshot!(results("merge", "S → a T # first\n# second\n‸S → b\nT → c\nS → ε # last"), @"
    Merge the 3 definitions of `S`
      S → a T # first
        # second
        | b
        | ε # last
      T → c
    ");
    assert_snapshot!(results("merge", "‸op = \"+\" / %x21\nop =/ \"-\""), @r#"
    Merge the 2 definitions of `op`
      op = "+" / %x21 / "-"
    "#);
}

#[test]
fn unreachable_rules_are_removed() {
    assert_snapshot!(results("remove", "S → a S | b\n‸T → U V # old\nU → u\nV → v\nW → V"), @"
    Remove `T` and the rule that only it leads to
      S → a S | b
      # old
      V → v
      W → V
    Remove all 4 unreachable rules
      S → a S | b
      # old
    ");
}

#[test]
fn an_undefined_name_is_defined() {
    assert_snapshot!(results("define", "top = \"(\", ‸inner, \")\" ;"), @r#"
    Define `inner`
      top = "(", inner, ")" ;
      inner = "TODO" ;
    "#);
    assert_snapshot!(results("define", "grammar G;\na : ‸NUMBER ID ;\nID : [a-z]+ ;"), @"
    Define `NUMBER`
      grammar G;
      a : NUMBER ID ;
      NUMBER : 'TODO' ;
      ID : [a-z]+ ;
    ");
}

#[test]
fn the_fresh_start_is_the_start_whatever_names_it() {
    assert_snapshot!(results("add", "# sums\n\n# the top\n‸E → E + n | n"), @"
    Add a fresh start rule above `E`
      # sums
      
      E' → E
      # the top
      E → E + n | n
    ");
    assert_snapshot!(results("add", "# bnf-ls: start=E\nT → n\n‸E → E + T | T"), @"
    Add a fresh start rule above `E`
      # bnf-ls: start=E'
      E' → E
      T → n
      E → E + T | T
    ");
    assert_snapshot!(results("add", "‸root ::= \"(\" root \")\" | [a-z]"), @r#"
    Make `root` a fresh start rule, and move its alternatives to a new rule
      root ::= root-body
      root-body ::= "(" root-body ")" | [a-z]
    "#);
    assert_snapshot!(results_with("start=E", "add", "T → ( E ) | n\n‸E → E + T | T"), @"
    Make `E` a fresh start rule, and move its alternatives to a new rule
      T → ( E' ) | n
      E → E'
      E' → E' + T | T
    ");
}

#[test]
fn each_has_its_kind() {
    let kinds = |marked| Vec::from_iter(offered("", marked).1.iter().map(|assist| assist.kind));
    assert_eq!(kinds("S → a ‸T\nT → b"), [AssistKind::Inline]);
    assert_eq!(kinds("S → ‸a b‸ c"), [AssistKind::Extract]);
    assert_eq!(kinds("‸S → a | b"), [AssistKind::Refactor]);
    assert_eq!(kinds("S → a S | b\nT → ‸b"), [AssistKind::QuickFix]);
    assert_eq!(kinds("<a> ::= ‸<b> \"x\""), [AssistKind::QuickFix]);
    assert_eq!(kinds("a = \"x\" ;\nb = \"y\" ;\n‸a = b ;")[0], AssistKind::QuickFix);
}

#[test]
fn not_offered_here() {
    for marked in [
        "S → ‸a T\nT → b",
        "‸S → T\nT → b",
        "S → a ‸S | b",
        "top → al‸pha beta‸ gamma",
        "S → a ‸T\nT → b‸ c",
        "# ‸note\nS → a | b",
        "a = ‸\"x\", { \"y\" } ;",
    ] {
        assert_eq!(results("", marked), "", "{marked}");
    }
}
