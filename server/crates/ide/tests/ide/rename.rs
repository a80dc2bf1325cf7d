use bnf_ls_ide::{Folder, apply_edits};
use insta::assert_snapshot;

use crate::harness::{analyse_with, borrowed, folder};

/// The files that change, or the refusal.
fn in_files(files: &[(&'static str, &str)], new: &str) -> String {
    let (files, cursor) = folder(files);
    match borrowed(&files).rename(cursor, new) {
        Ok(changes) => changes.iter().map(|(file, edits)| apply_edits(files[*file].1.text(), edits) + "\n").collect(),
        Err(reason) => format!("refused: {reason}"),
    }
}

fn renamed(marked: &str, new: &str) -> String {
    in_files(&[("test", marked)], new)
}

#[test]
fn heads_uses_and_directives_change_and_comments_and_strings_stay() {
    let text = "# bnf-ls: start=<a list>\n<top> ::= <a list>\n# a list\n<a ‸list> ::= \"a list\" <a  list> | \"x\"";
    assert_snapshot!(renamed(text, "<some items>"), @"");
    assert_snapshot!(renamed("# bnf-ls: token id /[a-z]+/\nE → i‸d + E | id", "name"), @"");
    assert_snapshot!(renamed("a = b - ‸c ; b = c, c | 'c' ; c = 'x', 'y' ;", "d"), @"");
    assert_snapshot!(renamed("‸Uri = URI \"/\" / uri-part\nuri-part = ALPHA\nuri =/ \"x\"", "link"), @"");
}

#[test]
fn glued_symbols_stay_glued_only_around_a_letter() {
    let text = "‸S → aSb | (S) | A\nA → cA | dd";
    assert_snapshot!(renamed(text, "X'"), @"");
    assert_snapshot!(renamed(text, "Stmt"), @"");
    assert_snapshot!(renamed("E → E+T | T\n‸T → (E) | n", "Term"), @"");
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
    assert_snapshot!(lines.join("\n"), @"");
}

#[test]
fn the_start_stays_the_start() {
    assert_snapshot!(renamed("‸S → a A\nA → b\nB → C D\nC → D\nD → c", "Top"), @"");
    let analysis = analyse_with("", "A → B a\nB → b");
    assert_eq!(Folder(vec![("", &analysis)]).prepare_rename(0).map(|(_, name)| name), Ok("A"));
}

#[test]
fn yacc_declarations_and_named_references_follow() {
    let text = "%token <n> NUM \"number\"\n%type <n> sum\n%left NUM\n%start sum\n%%\n\
        s‸um : sum[l] '+' NUM { $sum = $l + $<n>NUM; puts(\"$sum\"); /* $sum */ @$ = @sum; }\n\
        | \"number\"[sum] %prec NUM { $$ = $sum; } ;\n%%\nint sum;";
    assert_snapshot!(renamed(text, "a-sum"), @"");
    assert_snapshot!(renamed(&text.replace('‸', "").replacen("NUM", "‸NUM", 1), "INT"), @"");
    assert_snapshot!(renamed(text, "l"), @"");
}

const LEXER: &str = "lexer grammar L; tokens { STRING } ID : [a-z]+ ; PLUS : '+' ; Q : '`' ID -> type(STRING) ;";
const OTHER: &str = "parser grammar O; options { tokenVocab = L; } sum : ID STRING ;";

#[test]
fn a_token_changes_in_its_lexer_and_in_every_parser_of_it() {
    let parser = "parser grammar P; options { tokenVocab = L; } sum : ‸ID '+' ~ID { f($ID.text); } STRING ;";
    let alone = "grammar Alone; s : ID ; ID : 'i' ;";
    let files = [("P.g4", parser), ("L.g4", LEXER), ("O.g4", OTHER), ("Alone.g4", alone)];
    assert_snapshot!(in_files(&files, "NAME"), @"");
    let lexer = LEXER.replacen("STRING", "‸STRING", 1);
    assert_snapshot!(in_files(&[("L.g4", &lexer), ("O.g4", OTHER)], "TEXT"), @"");
    assert_snapshot!(in_files(&files, "PLUS"), @"");
    assert_snapshot!(in_files(&files[..1], "NAME"), @"");
}

#[test]
fn a_parser_rule_changes_where_it_is_imported_but_not_in_another_parser() {
    let parser = "parser grammar P; options { tokenVocab = L; } ‸sum : ID ;";
    let root = "parser grammar R; options { tokenVocab = L; } import P; top : sum ;";
    let files = [("P.g4", parser), ("L.g4", LEXER), ("O.g4", OTHER), ("R.g4", root)];
    assert_snapshot!(in_files(&files, "total"), @"");
    assert_snapshot!(in_files(&files, "top"), @"");
}
