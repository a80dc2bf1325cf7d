//! The dangling else: its name in the help, the split and the way to allow it.

use bnf_ls_ide::AssistKind;
use bnf_ls_syntax::Span;
use insta::assert_snapshot;

use crate::harness::{analyse, assists_named, at_cursor};

fn split(marked: &str) -> String {
    assists_named("split-dangling-else", marked)
}

fn helps(text: &str) -> Vec<String> {
    let all = Vec::from_iter(analyse(text).diagnostics().iter().filter_map(|it| it.help.clone()));
    all.into_iter().filter(|help| help.contains("dangling")).collect()
}

#[test]
fn both_textbook_forms_become_the_matched_grammar() {
    let matched = "Split `stmt` into matched and unmatched forms (`else` binds to the nearest `if`)
  stmt → matchedstmt | unmatchedstmt
  matchedstmt → if (exp) matchedstmt else matchedstmt | other
  unmatchedstmt → if (exp) stmt | if (exp) matchedstmt else unmatchedstmt
  exp → 0 | 1\n";
    for forms in
        ["if (exp) stmt | if (exp) stmt else stmt", "if (exp) stmt elsepart\nelsepart → else stmt | ε"]
    {
        let shown = split(&format!("stmt → ifstmt | other\n‸ifstmt → {forms}\nexp → 0 | 1\n"));
        assert_eq!(shown, matched);
    }
}

#[test]
fn is_named_once_in_every_shape_whatever_the_keywords() {
    let help = "this is the dangling else; split `s` into matched and unmatched forms, or allow it to bind to the nearest `si`";
    for text in [
        "s → si c s | si c s sinon s | x",
        "s → si c s rest | x\nrest → sinon s | ε",
        "s → one | two | x\none → si c s\ntwo → si c s sinon s",
        "s ::= si c s ( sinon s )? | 'x'",
        "s ::= si c s clause? | 'x'\nclause ::= sinon s",
        "s ::= si c s rest | 'x'\nrest ::= ( sinon s )?",
    ] {
        assert_eq!(helps(text), [help], "{text}");
    }
}

#[test]
fn is_not_seen_where_nothing_dangles() {
    for text in [
        "s → if c s end | if c s else s end | x",
        "s → if c s rest end | x\nrest → else s | ε",
        "s → if c block | if c block else block | x\nblock → begin s end",
        "s → if c s else s | if d s | x",
        "s → m | u\nm → if c m else m | x\nu → if c s | if c m else u",
    ] {
        assert_eq!((helps(text), split(&format!("‸{text}"))), (vec![], String::new()), "{text}");
    }
}

#[test]
fn a_rule_that_stays_loses_the_ambiguity_too() {
    assert_snapshot!(split("Top = IfStmt ;\n‸Stmt = IfStmt | 'x' ;\nIfStmt = 'if' Stmt [ 'else' Stmt ] ;\n"), @"
    Split `Stmt` into matched and unmatched forms (`'else'` binds to the nearest `'if'`)
      Top = IfStmt ;
      Stmt = MatchedStmt | UnmatchedStmt ;
      MatchedStmt = 'if' MatchedStmt 'else' MatchedStmt | 'x' ;
      UnmatchedStmt = 'if' Stmt | 'if' MatchedStmt 'else' UnmatchedStmt ;
      IfStmt = 'if' Stmt | 'if' MatchedStmt 'else' Stmt ;
    ");
}

#[test]
fn letters_get_letters() {
    assert_snapshot!(split("‸S → iEtS | iEtSeS | a\nE → b\n"), @"
    Split `S` into matched and unmatched forms (`e` binds to the nearest `i`)
      S → M | U
      M → iEtMeM | a
      U → iEtS | iEtMeU
      E → b
    ");
}

#[test]
fn a_chain_of_elifs_is_named_but_not_split() {
    let text = "s ::= 'if' s ( 'elif' s )* ( 'else' s )? | 'x'";
    assert_eq!(helps(text).len(), 1);
    assert_snapshot!(split(&format!("‸{text}")), @"Split `s` into matched and unmatched forms (`'else'` binds to the nearest `'if'`) (disabled: `s` has other forms that could leave it ambiguous)");
}

#[test]
fn allowing_it_says_what_that_means() {
    let (analysis, cursor) = at_cursor("s → if c s rest | x\nrest → ‸else s | ε");
    let titles =
        Vec::from_iter(analysis.assists(Span::empty(cursor), AssistKind::ALL).into_iter().map(|it| it.title));
    let title = "Allow `first-plus-overlap` in `rest` (`else` binds to the nearest `if`)";
    assert!(titles.iter().any(|it| it == title), "{titles:?}");
}
