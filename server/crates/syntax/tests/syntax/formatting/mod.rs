//! Texts before and after formatting.

mod random;

use bnf_ls_syntax::{Formatted, Span, apply_edits};

use crate::{model, reading};

fn outcome(text: &str, range: Option<Span>) -> (String, Formatted) {
    let formatted = reading(text).format(range, &|| false);
    (apply_edits(text, &formatted.edits), formatted)
}

/// Lines hold `before ¦ after`, and `⇥` is a tab. It must come out so with any line ends, and then stay.
#[track_caller]
fn formats(table: &str) {
    let rows: Vec<_> = table.trim().lines().map(|row| row.split_once('¦').expect("two sides")).collect();
    let before = rows.iter().map(|row| row.0.trim().strip_prefix('·').expect("a margin"));
    let after = rows.iter().map(|row| row.1.strip_prefix(' ').unwrap_or(row.1));
    let (before, after): (Vec<_>, Vec<_>) = (before.collect(), after.collect());
    for (mark, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        let [before, after] =
            [&before, &after].map(|lines| format!("{mark}{}", lines.join(end)).replace('⇥', "\t"));
        let (found, formatted) = outcome(&before, None);
        assert!(found == after, "expected\n{after}\nfound\n{found}\n{:?}", formatted.refused);
        assert_eq!(model(&reading(&before)), model(&reading(&after)));
        assert_eq!(outcome(&after, None).1.edits, []);
    }
}

#[test]
fn textbook_bars_stand_under_the_arrow_and_glued_symbols_stay_glued() {
    formats(
        "
        ·A title,  with  its own  spacing   ¦ A title,  with  its own  spacing
        ·                                   ¦
        ·S->aSb|T   # the  start            ¦ S -> aSb | T # the  start
        ·|ε                                 ¦    | ε
        · T->(S)|T+n                        ¦ T -> (S) | T+n
        ·        ->c                        ¦   -> c",
    );
}

#[test]
fn wide_characters_take_two_columns() {
    formats(
        "
        ·<表达式> ::= <项>   + <表达式>  ¦ <表达式> ::= <项> + <表达式>
        ·| <项>                          ¦            | <项>
        ·<项>   ::= id                   ¦ <项>     ::= id",
    );
}

#[test]
fn operators_keep_a_column_that_the_author_has_begun() {
    formats(
        "
        ·expr  -> term rest      ¦ expr   -> term rest
        ·rest  -> + expr | ε     ¦ rest   -> + expr | ε
        ·factor -> id            ¦ factor -> id
        ·                        ¦
        ·term -> factor more     ¦ term -> factor more
        ·more -> ε               ¦ more -> ε
        ·                        ¦
        ·lonely     -> id        ¦ lonely -> id",
    );
}

#[test]
fn ebnf_follows_the_files_majority_at_brackets_commas_and_terminators() {
    formats(
        r#"
        ·list="[",[ item ,{ ",",item } ] ,"]";   ¦ list = "[", [ item, { ",", item } ], "]";
        ·item=list (* a  list *)                 ¦ item = list (* a  list *)
        ·|[ "-"],"a  b" -  "c  d";               ¦      | [ "-" ], "a  b" -  "c  d";
        ·sign="+"                                ¦ sign = "+"
        ·        |"-"                            ¦      | "-"
        ·  ;                                     ¦      ;"#,
    );
}

#[test]
fn w3c_keeps_its_numbers_and_lines_a_group_up_under_its_bracket() {
    formats(
        "
        ·[9]  doc::=prolog  (item *     ¦ [9]  doc ::= prolog (item*
        ·|#x20)+                        ¦                     | #x20)+
        ·[10] item ::= [a-z]'x'         ¦ [10] item ::= [a-z] 'x'
        ·  prolog                       ¦               prolog
        ·[11] prolog ::= '<?'           ¦ [11] prolog ::= '<?'",
    );
}

#[test]
fn gbnf_keeps_its_line_breaks_and_the_shape_of_its_blocks() {
    formats(
        r#"
        ·root::="{"ws(           ¦ root ::= "{" ws (
        ·    "a"|"b"{2,5}        ¦     "a" | "b"{2,5}
        ·)?  "}"|                ¦ )? "}" |
        ·  "null"                ¦          "null"
        ·ws::=|[ \t]  ws         ¦ ws ::= | [ \t] ws"#,
    );
}

#[test]
fn abnf_keeps_its_margin_its_counts_and_its_column_of_remarks() {
    formats(
        r#"
        ·   octet=DIGIT         ; 0-9     ¦    octet = DIGIT         ; 0-9
        ·    /%x31-39  DIGIT    ; 10-99   ¦          / %x31-39 DIGIT ; 10-99
        ·   path =  1*("/"octet)          ¦    path =  1*("/" octet)
        ·   path =/"*"                    ¦    path =/ "*""#,
    );
}

#[test]
fn symbols_that_are_set_as_a_table_stay_so() {
    formats(
        r#"
        ·ip =           "::" 2h     ¦ ip =           "::" 2h
        ·   / [ h ]     "::" h      ¦    / [ h ]     "::" h
        ·   / [ h h ]   "::"        ¦    / [ h h ]   "::"
        ·h  =  1*4HEXDIG            ¦ h  = 1*4HEXDIG"#,
    );
}

#[test]
fn antlr_lines_up_labels_and_commands() {
    formats(
        "
        ·grammar  G;                      ¦ grammar  G;
        ·e                                ¦ e
        ·:l=e'+'r=e   #Add                ¦     : l=e '+' r=e       #Add
        ·  |  INT * {a(  );}     #Int     ¦     | INT* {a(  );}     #Int
        ·  ;                              ¦     ;
        ·INT : [0-9]+;                    ¦ INT : [0-9]+;
        ·WS : ' '->skip;                  ¦ WS : ' ' ->skip;",
    );
}

#[test]
fn yacc_code_and_declarations_are_not_touched() {
    formats(
        "
        ·%token   N                       ¦ %token   N
        ·%%                               ¦ %%
        ·sum : sum'+'N   { $$  = 1; }     ¦ sum : sum '+' N   { $$  = 1; }
        ·| /* empty */   { $$ = 0; }      ¦     | /* empty */ { $$ = 0; }
        ·    ;                            ¦     ;
        ·list :                           ¦ list :
        ·⇥list   sum                      ¦ ⇥list sum
        ·⇥⇥{                              ¦ ⇥⇥{
        ·⇥⇥  f(  );                       ¦ ⇥⇥  f(  );
        ·⇥⇥}                              ¦ ⇥⇥}
        ·⇥|N⇥⇥{ g(); }                    ¦ ⇥| N⇥⇥{ g(); }
        ·⇥;                               ¦ ⇥;
        ·%%                               ¦ %%
        ·a:  b|c ;                        ¦ a:  b|c ;",
    );
}

#[test]
fn mixed_line_ends_stay_and_blanks_before_them_go() {
    assert_eq!(outcome("S->a \r\n|b\t\r|T\nT->c  ", None).0, "S -> a\r\n   | b\r   | T\nT -> c");
}

#[test]
fn a_rule_with_a_syntax_error_is_left_alone() {
    let (text, formatted) = outcome("a=b|'x';\nb=( 'y'  |c ;\nc='z'|'w';\n", None);
    assert_eq!(
        (&*text, formatted.broken),
        ("a = b | 'x';\nb=( 'y'  |c ;\nc = 'z' | 'w';\n", vec!["b".into()])
    );
}

#[test]
fn a_rule_that_would_be_read_differently_is_left_alone() {
    // With a blank before it, `#` would start a comment.
    let (text, formatted) = outcome("S->T|b\nT->a|#more words here\nU->S|c\n", None);
    assert_eq!(text, "S -> T | b\nT->a|#more words here\nU -> S | c\n");
    assert_eq!(formatted.refused, ["T"]);
    assert_eq!(outcome(&text, None).1.edits, []);
}

#[test]
fn a_range_takes_in_the_rules_that_it_reaches() {
    let text = "S->T|a\nT->U\n|b\nU->c\n";
    let expected = "S->T|a\nT -> U\n   | b\nU->c\n";
    for range in [Span::new(7, 15), Span::empty(13), Span::new(6, 8)] {
        assert_eq!(outcome(text, Some(range)).0, expected);
    }
}

#[test]
fn work_that_is_stopped_gives_no_edits() {
    assert_eq!(reading("S->a|b").format(None, &|| true).edits, []);
}

#[test]
fn a_long_chain_and_a_long_line_are_formatted() {
    let chain = |rule: fn(usize) -> String| (0..5_000).map(rule).collect::<String>();
    let before = chain(|n| format!("r{n}->r{}  x|y\n", n + 1));
    assert!(outcome(&before, None).0 == chain(|n| format!("r{n} -> r{} x | y\n", n + 1)));
    let before = format!("s->y{}", chain(|n| format!("|x{n}")));
    assert!(outcome(&before, None).0 == format!("s -> y{}", chain(|n| format!(" | x{n}"))));
}

#[test]
fn regular_expressions_and_the_two_mark_brackets_of_iso_stay_whole() {
    formats(
        r#"
        ·a =  (/ "x" /)!b , (:"y":) ; ¦ a = (/ "x" /) ! b , (:"y":) ;
        ·b =  "p" , a ;               ¦ b = "p" , a ;
        "#,
    );
    formats(
        r#"
        ·a =  [ "p" ] [ "q" ] [ b ] [ "r" ] ; ¦ a = [ "p" ] [ "q" ] [ b ] [ "r" ] ;
        ·b =  [0-9]*\.[0-9]+([eE][0-9]+)? ;   ¦ b = [0-9]*\.[0-9]+([eE][0-9]+)? ;
        "#,
    );
}
