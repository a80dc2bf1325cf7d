//! Document symbols, folding and selection ranges, semantic tokens and inlay hints.

use bnf_ls_syntax::{Span, TextEdit, apply_edits};
use insta::assert_snapshot;

use crate::harness::{analyse, at_cursor};

const YACC: &str =
    "%{\nint n;\n%}\n%token NUM\n%%\n// One,\n// two.\nsum : sum '+' NUM {\n  $$ = $1;\n}\n  | %empty ;";

fn semantic_tokens(text: &str) -> String {
    let semantic_tokens = analyse(text).semantic_tokens();
    semantic_tokens
        .iter()
        .map(|(span, token)| format!("{token:?}({})", &text[*span]))
        .collect::<Vec<_>>()
        .join(" ")
}

fn hints(text: &str) -> String {
    let hints = analyse(text).inlay_hints(Span::new(0, text.len())).into_iter();
    apply_edits(
        text,
        &Vec::from_iter(hints.map(|(at, set)| TextEdit { span: Span::empty(at), text: format!("«{set}»") })),
    )
}

#[test]
fn heads_that_stand_together_are_one_symbol() {
    let symbols = |text: &str| {
        let show = |it: &bnf_ls_ide::Symbol| {
            format!("{:?} {} [{}] {:?}\n", it.kind, it.name, it.detail, &text[it.span])
        };
        analyse(text).symbols().iter().map(show).collect::<String>()
    };
    assert_snapshot!(symbols("S → A\nS → b\nA → a\nS → c") + &symbols(YACC), @r#"
    Rule S [A | b | c] "S → A\nS → b"
    Rule A [a] "A → a"
    Rule S [A | b | c] "S → c"
    Token NUM [] "NUM"
    Rule sum [sum '+' NUM | %empty] "sum : sum '+' NUM {\n  $$ = $1;\n}\n  | %empty ;"
    "#);
}

#[test]
fn rules_code_and_runs_of_comments_fold() {
    let folds = analyse(YACC).folds().into_iter().filter(|fold| YACC[fold.span].contains('\n'));
    assert_snapshot!(folds.map(|it| format!("{} {:?}\n", it.is_comment, &YACC[it.span])).collect::<String>(), @r#"
    false "%{\nint n;\n%}"
    true "// One,\n// two."
    false "sum : sum '+' NUM {\n  $$ = $1;\n}\n  | %empty ;"
    false "{\n  $$ = $1;\n}"
    "#);
}

#[test]
fn a_selection_grows_through_the_expression() {
    let (analysis, cursor) = at_cursor("<a> ::= \"x\" ( <b‸> \"y\" | \"z\" )* | <b>\n<b> ::= \"b\"");
    let selections = analysis.selections(cursor);
    assert_snapshot!(selections.iter().map(|&span| format!("{:?}\n", &analysis.text()[span])).collect::<String>(), @r#"
    "b"
    "<b>"
    "<b> \"y\""
    "( <b> \"y\" | \"z\" )"
    "( <b> \"y\" | \"z\" )*"
    "\"x\" ( <b> \"y\" | \"z\" )*"
    "\"x\" ( <b> \"y\" | \"z\" )* | <b>"
    "<a> ::= \"x\" ( <b> \"y\" | \"z\" )* | <b>"
    "<a> ::= \"x\" ( <b> \"y\" | \"z\" )* | <b>\n<b> ::= \"b\""
    "#);
}

#[test]
fn semantic_tokens_show_how_each_word_was_read() {
    assert_snapshot!(semantic_tokens("Exercise 3\n\nS → aSb | (S) | e | T # note"), @"Skipped(Exercise 3) Head(S) Terminal(a) Nonterminal(S) Terminal(b) Terminal(() Nonterminal(S) Terminal()) Empty(e) Comment(# note)");
    assert_snapshot!(semantic_tokens("root ::= \"ab\" [a-z] item\nitem ::= \"\""), @r#"Head(root) Terminal("ab") Class([a-z]) Nonterminal(item) Head(item) Empty("")"#);
    assert_snapshot!(semantic_tokens("grammar G; s : A 'b' # One | # Two ; A : 'a' [0-9] ;"), @"Head(s) Token(A) Terminal('b') Token(A) Terminal('a') Class([0-9])");
    assert_snapshot!(semantic_tokens(YACC), @"Token(NUM) Comment(// One,) Comment(// two.) Head(sum) Nonterminal(sum) Terminal('+') Token(NUM) Empty(%empty)");
}

#[test]
fn each_alternative_has_its_first_plus() {
    assert_snapshot!(hints("s = 'a', ('b' | t), ['c'] | ;\nt = 'd' ;"), @"
    s = 'a', ('b'«{ 'b' }» | t«{ 'd' }»), ['c']«{ 'a' }» |«{ $ }» ;
    t = 'd'«{ 'd' }» ;
    ");
    assert_snapshot!(hints(YACC), @"
    %{
    int n;
    %}
    %token NUM
    %%
    // One,
    // two.
    sum : sum '+' NUM«{ '+' }» {
      $$ = $1;
    }
      | %empty«{ '+' $ }» ;
    ");
    assert_snapshot!(hints("a = LWSP \"x\" / %x21"), @r#"a = LWSP "x"«{ [\t ] %x0D [Xx] }» / %x21«{ %x21 }»"#);
}
