use bnf_ls_analysis::Settings;
use bnf_ls_syntax::DialectOptions;
use insta::assert_snapshot;

use crate::harness::at_cursor;

/// Shows the text that a completion replaces, and the first items.
fn offered(marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let Some(completions) = analysis.completions(cursor) else { return "none".to_owned() };
    let items: Vec<&str> = completions.items.iter().take(8).map(|item| &*item.text).collect();
    format!("[{}] {}", &analysis.text()[completions.span], items.join(" "))
}

#[test]
fn symbols_come_in_the_files_spelling_without_the_half_typed_one() {
    let cases = [
        "stmt → if cond then st‸\ncond → id | ε",
        "<if stmt> ::= \"if\" <cond> <if s‸>\n<cond> ::= \"x\" <missing>",
        "<a> ::= \"if\" <b> <‸\n<b> ::= \"x\"",
        "a = \"while\", b | \"wh‸\" ;\nb = 'x' ;",
        "E → E' a‸\nE' → b E'",
        "S → aS‸ | b",
        "root ::= \"true\" | my-it‸\nmy-item ::= [a-z]",
        "a = \"x\" / %x21 DI‸",
        "grammar G; s : A 'b' ‸ ; A : F ; fragment F : 'f' ;",
        "grammar G; s : A 'b' ; A : ‸F ; fragment F : 'f' ;",
        "%token NUM UNUSED\n%%\nsum : NUM '+' ‸ ;",
    ];
    assert_snapshot!(cases.map(offered).join("\n"), @r#"
    [st] stmt cond if then id ε
    [<if s>] <if stmt> <cond> "if" "x" <missing> ""
    [<] <a> <b> "if" "x" ε
    ["wh"] a b "while" 'x'
    [a] E E' b ε
    [S] S b ε
    [my-it] root my-item [a-z] "true" ""
    [DI] a "x" %x21 ALPHA BIT CHAR CR CTL
    [] s A 'b' EOF fragment
    [] A F EOF fragment
    [] sum NUM UNUSED '+' %binary %code %debug %default-prec
    "#);
}

#[test]
fn comments_and_host_code_get_no_symbols() {
    for text in
        ["S → a # see ‸", "%{\n‸\n%}\n%%\ns : 'a' ;", "%%\ns : 'a' { s‸ } ;", "%%\ns : 'a' ;\n%%\nint ‸"]
    {
        assert_eq!(offered(text), "none", "{text}");
    }
    assert!(offered("%%\ns : 'a' { }‸ ;").starts_with("[] s 'a'"));
    assert!(offered("%to‸\n%%\ns : 'a' ;").starts_with("[%to] "));
}

#[test]
fn a_directive_is_completed_part_by_part() {
    let cases = [
        "# bn‸\nS → id",
        "# bnf-ls: ‸",
        "# bnf-ls: target=l‸",
        "# bnf-ls: target=any ‸",
        "# bnf-ls: start=‸\n<a b> ::= <c>\n<c> ::= x",
        "(* bnf-ls: allow cycle, le‸ *)\na = 'b' ;",
        "# bnf-ls: token ‸\nS → id + num",
        "# bnf-ls: accept ‸\nS → id",
    ];
    assert_snapshot!(cases.map(offered).join("\n"), @r#"
    [bn] bnf-ls: 
    [] allow allow-file token syntax skip entry accept reject
    [l] ll1 ll2 ll3 ll4 lr0 slr1 lalr1 lr1
    [] target= start= notation= operator= epsilon= brackets= comments= tokens=
    [] "a b" c
    [le] syntax-error unsupported-notation too-large invalid-directive skipped-text unquoted-terminal undefined-rule unreachable-rule
    [] id num S
    []
    "#);
}

#[test]
fn every_offered_value_is_valid() {
    for key in DialectOptions::keys().chain(["target", "severity.cycle"]) {
        let (analysis, cursor) = at_cursor(&format!("# bnf-ls: {key}=‸"));
        let items = analysis.completions(cursor).unwrap().items;
        assert!(!items.is_empty(), "{key}");
        items.iter().for_each(|item| Settings::default().set(key, &item.text).unwrap());
    }
}

#[test]
fn a_long_list_is_cut_to_what_matches() {
    let rules: String = (0..1500).map(|rule| format!("rule{rule} → go\n")).collect();
    let (analysis, cursor) = at_cursor(&format!("top → r1499‸\n{rules}"));
    let completions = analysis.completions(cursor).unwrap();
    assert!(completions.is_incomplete);
    assert_eq!(Vec::from_iter(completions.items.iter().map(|item| &*item.text)), ["rule1499"]);
}

#[test]
fn epsilon_comes_first_where_an_alternative_starts() {
    for text in ["S → a S | ‸", "S → a S | ep‸", "S → A\nA → ‸", "<s> ::= \"a\"\n  | ‸", "s = \"a\" | ‸ ;"]
    {
        let (analysis, cursor) = at_cursor(text);
        let first = analysis.completions(cursor).unwrap().items.remove(0);
        assert_eq!((&*first.text, first.filter_text.as_deref()), ("ε", Some("epsilon ε")), "{text}");
    }
    for text in ["grammar G; s : 'a' | ‸ ;", "%%\ns : 'a' | ‸ ;", "<s> ::= \"a\" ‸"] {
        assert!(!offered(text).contains('ε'), "{text}");
    }
}

#[test]
fn a_backslash_spells_epsilon_and_the_arrow() {
    assert_eq!(offered("S \\‸"), "[\\] ε →");
    assert_eq!(offered("S → E' A\nA \\to‸"), "[\\to] →");
    assert_eq!(offered("S → E' | \\eps‸"), "[\\eps] ε");
    for text in ["s = \"a \\t‸\" ;", "s = '\\t‸' ;", "grammar G; A : [\\t‸] ;"] {
        assert!(!offered(text).contains('→'), "{text}");
    }
}
