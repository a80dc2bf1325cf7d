use bnf_ls_analysis::Config;
use bnf_ls_ide::{FileAnalysis, Folder};
use bnf_ls_syntax::{Source, apply_edits};
use insta::assert_snapshot;

use crate::harness::{borrowed, folder};

/// Returns the files that change, or the refusal.
fn in_files(files: &[(&'static str, &str)], new: &str) -> String {
    let (files, cursor) = folder(files);
    match borrowed(&files).rename(cursor, new) {
        Ok(changes) => {
            changes.iter().map(|(file, edits)| apply_edits(files[*file].1.text(), edits) + "\n").collect()
        }
        Err(reason) => format!("refused: {reason}"),
    }
}

fn renamed(marked: &str, new: &str) -> String {
    in_files(&[("test", marked)], new)
}

#[test]
fn heads_uses_and_directives_change_and_comments_and_strings_stay() {
    let text =
        "# bnf-ls: start=<a list>\n<top> ::= <a list>\n# a list\n<a ‸list> ::= \"a list\" <a  list> | \"x\"";
    assert_snapshot!(renamed(text, "<some items>"), @r#"
    # bnf-ls: start="some items"
    <top> ::= <some items>
    # a list
    <some items> ::= "a list" <some items> | "x"
    "#);
    assert_snapshot!(renamed("# bnf-ls: token id /[a-z]+/\nE → i‸d + E | id", "name"), @"
    # bnf-ls: token name /[a-z]+/
    E → name + E | name
    ");
    assert_snapshot!(renamed("a = b - ‸c ;\nb = c, c | 'c' ;\nc = 'x', 'y' ;", "d"), @"
    a = b - d ;
    b = d, d | 'c' ;
    d = 'x', 'y' ;
    ");
    assert_snapshot!(renamed("‸Uri = URI \"/\" / uri-part\nuri-part = ALPHA\nuri =/ \"x\"", "link"), @r#"
    link = link "/" / uri-part
    uri-part = ALPHA
    link =/ "x"
    "#);
}

#[test]
fn glued_symbols_stay_glued_only_around_a_letter() {
    let text = "‸S → aSb | (S) | A\nA → cA | dd";
    assert_snapshot!(renamed(text, "X'"), @"
    X' → aX'b | (X') | A
    A → cA | dd
    ");
    assert_snapshot!(renamed(text, "Stmt"), @"
    Stmt → a Stmt b | ( Stmt ) | A
    A → c A | d d
    ");
    assert_snapshot!(renamed("E → E+T | T\n‸T → (E) | n", "Term"), @"
    E → E+Term | Term
    Term → (E) | n
    ");
}

#[test]
fn a_clash_or_an_invalid_name_is_refused() {
    let cases = [
        ("‸S → a T | b\nT → c", "T"),
        ("‸S → a T | b\nT → c", "b"),
        ("‸S → a T | b", "T"),
        ("‸S → a S | b", "two words"),
        ("‸S → a S | b", "A | B"),
        ("‸S → a S | b", " "),
        ("S → ‸a S | b", "epsilon"),
        ("<s> ::= ‸\"a\"", "b"),
        ("‸a = b\nb = \"x\" / %x21", "B"),
        ("‸a = b\nb = \"x\" / %x21", "digit"),
        ("‸a = b\nb = \"x\" / %x21", "a_b"),
        ("‸root ::= item+\nitem ::= [a-z]", "top"),
        ("root ::= item+\n‸item ::= [a-z]", "an_item"),
        ("grammar G; ‸s : x=A ; A : 'a' ;", "Top"),
        ("grammar G; ‸s : x=A ; A : 'a' ;", "x"),
        ("grammar G; s : ‸A ; A : 'a' ;", "a"),
        ("grammar G; s : ‸'a' ; A : 'a' ;", "B"),
        ("grammar G; ‸s : A ; A : 'a' ;", "options"),
        ("%%\n‸s : 'a' | error ;", "error"),
        ("<s> ::= <‸t>\n<t> ::= \"a\"\n<u> ::= \"b\" ( \"c <t>", "v"),
        ("S → a S‸ | b ", "S"),
    ];
    let lines = cases.map(|(text, new)| format!("{new}: {}", renamed(text, new)));
    assert_snapshot!(lines.join("\n"), @r#"
    T: refused: `T` is already the name of a rule
    b: refused: `b` is already the name of a terminal
    T: refused: `T` is already the name of a symbol that has no rule yet
    two words: refused: `two words` would not be read as this one name, or would change how other symbols are read
    A | B: refused: `A | B` cannot be the name: it holds a mark of the notation
     : refused: the new name is empty
    epsilon: refused: `epsilon` cannot be the name: it reads as the empty string
    b: refused: `"a"` is no name: to change it would change the language
    B: refused: `B` is already the name of a rule
    digit: refused: `digit` cannot be the name: it is a core rule of ABNF
    a_b: refused: `a_b` cannot be the name: ABNF takes a letter, then letters, digits and `-`
    top: refused: `root` is the start of every GBNF grammar, so it cannot be renamed
    an_item: refused: `an_item` cannot be the name: GBNF takes letters, digits and `-`
    Top: refused: `Top` cannot be the name: only a token's name starts with a capital
    x: refused: `x` is already the name of a label
    a: refused: `a` cannot be the name: a token's name starts with a capital
    B: refused: `'a'` stands for `A`; rename it at that name
    options: refused: `options` cannot be the name: it is a word of ANTLR itself
    error: refused: `error` cannot be the name: it is a token of Yacc itself
    v: refused: line 3 may use `t`, but has a syntax error; mend that first
    S:
    "#);
}

#[test]
fn the_start_stays_the_start() {
    assert_snapshot!(renamed("‸S → a A\nA → b\nB → S C D\nC → D\nD → c", "Top"), @"
    # bnf-ls: start=Top
    Top → a A
    A → b
    B → Top C D
    C → D
    D → c
    ");
    let mut config = Config::default();
    config.defaults.set("start", "B").unwrap();
    let analysis = FileAnalysis::new(&Source::new("A → a\nB → A b"), &config);
    let changes = Folder(vec![("", &analysis)]).rename("A → a\n".len(), "C").unwrap();
    assert_eq!(apply_edits(analysis.text(), &changes[0].1), "# bnf-ls: start=C\nA → a\nC → A b");
}

#[test]
fn yacc_declarations_and_named_references_follow() {
    let text = "%token <n> NUM \"number\"\n%type <n> sum\n%left NUM\n%start sum\n%%\n\
        s‸um : sum[l] '+' NUM { $sum = $l + $<n>NUM; puts(\"$sum\"); /* $sum */ @$ = @sum; }\n\
        | \"number\"[sum] %prec NUM { $$ = $sum; } ;\n%%\nint sum;";
    assert_snapshot!(renamed(text, "a-sum"), @r#"
    %token <n> NUM "number"
    %type <n> a-sum
    %left NUM
    %start a-sum
    %%
    a-sum : a-sum[l] '+' NUM { $[a-sum] = $l + $<n>NUM; puts("$sum"); /* $sum */ @$ = @[a-sum]; }
    | "number"[sum] %prec NUM { $$ = $sum; } ;
    %%
    int sum;
    "#);
    assert_snapshot!(renamed(&text.replace('‸', "").replacen("NUM", "‸NUM", 1), "INT"), @r#"
    %token <n> INT "number"
    %type <n> sum
    %left INT
    %start sum
    %%
    sum : sum[l] '+' INT { $sum = $l + $<n>INT; puts("$sum"); /* $sum */ @$ = @sum; }
    | "number"[sum] %prec INT { $$ = $sum; } ;
    %%
    int sum;
    "#);
    assert_snapshot!(renamed(text, "l"), @"refused: `l` is already the name of a label");
}

const LEXER: &str =
    "lexer grammar L; tokens { STRING } ID : [a-z]+ ; PLUS : '+' ; Q : '`' ID -> type(STRING) ;";
const OTHER: &str = "parser grammar O; options { tokenVocab = L; } sum : ID STRING ;";

#[test]
fn a_token_changes_in_its_lexer_and_in_every_parser_of_it() {
    let parser = "parser grammar P; options { tokenVocab = L; } sum : ‸ID '+' ~ID { f($ID.text); } STRING ;";
    let alone = "grammar Alone; s : ID ; ID : 'i' ;";
    let files = [("P.g4", parser), ("L.g4", LEXER), ("O.g4", OTHER), ("Alone.g4", alone)];
    assert_snapshot!(in_files(&files, "NAME"), @"
    parser grammar P; options { tokenVocab = L; } sum : NAME '+' ~NAME { f($NAME.text); } STRING ;
    lexer grammar L; tokens { STRING } NAME : [a-z]+ ; PLUS : '+' ; Q : '`' NAME -> type(STRING) ;
    parser grammar O; options { tokenVocab = L; } sum : NAME STRING ;
    ");
    let lexer = LEXER.replacen("STRING", "‸STRING", 1);
    assert_snapshot!(in_files(&[("L.g4", &lexer), ("O.g4", OTHER)], "TEXT"), @"
    lexer grammar L; tokens { TEXT } ID : [a-z]+ ; PLUS : '+' ; Q : '`' ID -> type(TEXT) ;
    parser grammar O; options { tokenVocab = L; } sum : ID TEXT ;
    ");
    assert_snapshot!(in_files(&files, "PLUS"), @"refused: `PLUS` is already the name of a rule");
    assert_snapshot!(in_files(&files[..1], "NAME"), @"refused: `ID` is defined in a file that cannot be read");
}

#[test]
fn a_parser_rule_changes_where_it_is_imported_but_not_in_another_parser() {
    let parser = "parser grammar P; options { tokenVocab = L; } ‸sum : ID ;";
    let root = "parser grammar R; options { tokenVocab = L; } import P; top : sum ;";
    let files = [("P.g4", parser), ("L.g4", LEXER), ("O.g4", OTHER), ("R.g4", root)];
    assert_snapshot!(in_files(&files, "total"), @"
    parser grammar P; options { tokenVocab = L; } total : ID ;
    parser grammar R; options { tokenVocab = L; } import P; top : total ;
    ");
    assert_snapshot!(in_files(&files, "top"), @"refused: `top` is already the name of a rule in `R.g4`");
}

#[test]
fn a_token_stays_one_and_the_directives_that_name_it_follow() {
    let text = "s ::= number (',' number)*\n‸number ::= whole ('e' whole)?\nwhole ::= [0-9]+";
    assert_snapshot!(renamed(text, "amount"), @"
    /* bnf-ls: token amount */
    s ::= amount (',' amount)*
    amount ::= whole ('e' whole)?
    whole ::= [0-9]+
    ");
    let text =
        "/* bnf-ls: tokens=a,b */\n/* bnf-ls: entry t, s */\ns ::= a b\nt ::= b\na ::= 'a'\n‸b ::= 'b'";
    assert_snapshot!(renamed(text, "c"), @"
    /* bnf-ls: tokens=a,c */
    /* bnf-ls: entry t, s */
    s ::= a c
    t ::= c
    a ::= 'a'
    c ::= 'b'
    ");
}
