//! Grammars that are spread over several files.

use bnf_ls_syntax::{Options, Reading, Siblings, Source, read};

use crate::model;

fn with(files: &'static [(&str, &str)], text: &str) -> Reading {
    let find = |name: &str| files.iter().find(|file| file.0 == name).map(|file| Source::new(file.1));
    read(&Source::new(text), &Options { siblings: Siblings::new(find), ..Options::default() })
        .expect("a grammar")
}

fn statements(reading: &Reading) -> Vec<&str> {
    reading.assumptions.iter().map(|assumption| &*assumption.statement).collect()
}

#[test]
fn a_parser_takes_its_tokens_from_the_lexer_and_from_what_that_imports() {
    let files = &[("L.g4", "lexer grammar L; import M; A : 'a' ;"), ("M.g4", "lexer grammar M; B : 'b' ;")];
    let read = with(files, "parser grammar P; options { tokenVocab = 'lib/L'; } s : A 'b' C 'd' ;");
    assert_eq!(model(&read), "s: 'A' 'B' !C !'d'; A: 'a'; B: 'b'");
    let origins: Vec<_> = read.rules.values().map(|rule| rule.imported_from.as_deref()).collect();
    assert_eq!(origins, [None, Some("L.g4"), Some("M.g4")]);
}

#[test]
fn a_combined_grammar_lends_only_its_lexer() {
    let files = &[("G.g4", "grammar G; g : A ; A : 'a' ;")];
    let read = with(files, "parser grammar P; options { tokenVocab = GLexer; } s : 'a' g ;");
    assert_eq!(model(&read), "s: 'A' !g; A: 'a'");
}

#[test]
fn the_first_rule_of_a_name_wins_depth_first_and_cycles_end() {
    let files = &[
        ("A.g4", "parser grammar A; import C; x : 'no' ; y : x z ;"),
        ("B.g4", "parser grammar B; z : 'no' ; w : ;"),
        ("C.g4", "parser grammar C; import A, G; z : w ;"),
        ("G.g4", "grammar G; stale : ;"),
    ];
    let read = with(files, "grammar G; import A, Other = B; s : y ; x : ;");
    assert_eq!(model(&read), "s: y; x: ε; y: x z; z: w; w: ε");
    assert_eq!(statements(&read), [""; 0]);
    assert_eq!(read.show(read.grammar.body(read.rule_named("y").unwrap())), "x z");
}

#[test]
fn an_imported_rule_ignores_case_as_the_importer_does() {
    let files = &[("M.g4", "lexer grammar M; B : 'b' ;")];
    assert_eq!(
        model(&with(files, "lexer grammar L; options { caseInsensitive = true; } import M;")),
        "B: [Bb]"
    );
}

#[test]
fn a_file_that_is_missing_or_broken_is_one_assumption() {
    let read = with(&[], "parser grammar P; options { tokenVocab = L; } s : A 'b' typo ;");
    assert_eq!(model(&read), "s: 'A' ''b'' !typo");
    assert_eq!(
        statements(&read),
        ["`L.g4` cannot be read from this folder, so tokens without a rule are taken to be defined there"]
    );
    let read = with(&[("A.g4", "grammar A; x")], "grammar G; import A; s : x Y ;");
    assert_eq!((model(&read), read.errors.len()), ("s: 'x' 'Y'".to_owned(), 0));
    assert_eq!(
        statements(&read),
        ["`A.g4` has syntax errors, so names without a rule are taken to be defined there"]
    );
}

#[test]
fn a_parser_without_a_lexer_may_use_its_importers_rules() {
    let read = with(&[], "parser grammar P; s : A x y ;");
    assert_eq!((model(&read), statements(&read).len()), ("s: 'A' 'x' 'y'".to_owned(), 1));
    assert_eq!(statements(&with(&[], "parser grammar P; s : A ;")), [""; 0]);
}
