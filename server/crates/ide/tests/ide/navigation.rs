use bnf_ls_ide::{Call, FileAnalysis};
use bnf_ls_syntax::Span;
use insta::assert_snapshot;

use crate::harness::{borrowed, folder, hover, underlined};

/// Underlines the places of a symbol: a definition with `^`, and any other with `-`.
fn places(files: &[(&'static str, &str)]) -> String {
    let (files, cursor) = folder(files);
    let places = borrowed(&files).places(cursor);
    let in_file = |(index, (_, analysis)): (usize, &(_, FileAnalysis))| {
        let own = places.iter().filter(|place| place.file == index);
        underlined(
            analysis.text(),
            own.map(|it| (it.span, if it.is_definition { "^" } else { "-" }, "")).collect(),
        )
    };
    files.iter().enumerate().map(in_file).collect()
}

#[test]
fn a_rule_has_each_head_as_a_definition_and_a_terminal_only_uses() {
    assert_snapshot!(places(&[("a", "# bnf-ls: start=S\nS → (S‸) | a\nS → aSb")]), @"
    # bnf-ls: start=S
                    -
    S → (S) | a
    ^
         -
    S → aSb
    ^
         -
    ");
    assert_snapshot!(places(&[("a", "a = ‸'x', b | \"x\" ;\nb = 'xx' ;")]), @r#"
    a = 'x', b | "x" ;
        ---
                 ---
    "#);
    assert_eq!(places(&[("a", "S → a # ‸S here")]), "");
}

#[test]
fn a_token_is_found_by_its_name_and_its_alias() {
    assert_snapshot!(places(&[("a.y", "%token PLUS \"+\"\n%left PLUS\n%%\ne : e ‸\"+\" e | 'n' %prec PLUS ;")]), @r#"
    %token PLUS "+"
           ^^^^
                ---
    %left PLUS
          ----
    e : e "+" e | 'n' %prec PLUS ;
          ---
                            ----
    "#);
    let parser = "parser grammar P; options { tokenVocab = L; }\ns : ‸'+' PLUS ;";
    assert_snapshot!(places(&[("P.g4", parser), ("L.g4", "lexer grammar L;\nPLUS : '+' ;\nTWO : PLUS '+' ;")]), @"
    s : '+' PLUS ;
        ---
            ----
    PLUS : '+' ;
    ^^^^
    TWO : PLUS '+' ;
          ----
    ");
}

#[test]
fn calls_go_both_ways_and_into_other_files() {
    let parser = "parser grammar P; options { tokenVocab = L; } s : t ‸ID t s ; t : ID ;";
    let (files, cursor) =
        folder(&[("P.g4", parser), ("L.g4", "lexer grammar L; ID : LETTER ; fragment LETTER : [a-z] ;")]);
    let show = |calls: Vec<Call>| -> Vec<String> {
        calls
            .iter()
            .map(|call| format!("{} {} {}", files[call.file].0, call.rule.name, call.uses.len()))
            .collect()
    };
    let folder = borrowed(&files);
    assert_eq!(show(Vec::from_iter(folder.rule_at(cursor))), ["L.g4 ID 0"]);
    assert_eq!(show(folder.callees_of("s")), ["P.g4 t 2", "L.g4 ID 1", "P.g4 s 1"]);
    assert_eq!(show(folder.callers_of("ID")), ["P.g4 s 1", "P.g4 t 1"]);
    assert_eq!(folder.callers_of("t")[0].uses, [Span::new(50, 51), Span::new(55, 56)]);
}

#[test]
fn a_hover_has_the_comment_right_above_the_rule() {
    assert_snapshot!(hover("# A title\n\n# A sum,\n#   of terms.\n# bnf-ls: allow cycle\nS → ‸S a | b"), @"
      S → S a | b
          ^
    S: start rule, not nullable, left-recursive

    A sum,
      of terms.

    FIRST: b
    FOLLOW: a $
    Shortest: b

    Alternative   FIRST+   Overlap
    S a           b        b
    b             b        b
    ");
    assert_snapshot!(hover("grammar G;\ns : ‸A ; // not A's\n/**\n * A letter.\n */\nA : 'a' ;"), @"
      s : A ; // not A's
          ^
    A: token

    A letter.

    Matches: 'a'
    Shortest: a
    ");
    assert!(!hover("S → A # of S\nA → a ‸A | b").contains("of S"));
}

#[test]
fn a_comment_is_no_markup() {
    let (files, cursor) = folder(&[("a", "# <script> [a](b) ```\n‸S → a")]);
    let markdown = files[0].1.hover(cursor).unwrap().markdown();
    assert!(markdown.contains("\n\n````text\n<script> [a](b) ```\n````\n\n"), "{markdown}");
}
