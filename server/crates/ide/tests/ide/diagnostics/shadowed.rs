//! `shadowed-token`, and the fix that moves the token.

use bnf_ls_analysis::Code;
use bnf_ls_ide::FileAnalysis;
use insta::assert_snapshot;

use crate::harness::{analyse, analyse_with, assists_named, diagnostics, folder};

/// Lists each finding as its loser and its winners, such as `IF < ID`.
fn findings(file: &FileAnalysis) -> Vec<String> {
    let own = file.diagnostics().iter().filter(|it| it.code == Code::ShadowedToken);
    own.map(|it| format!("{} < {}", it.tokens[0], it.tokens[1..].join(" "))).collect()
}

fn in_lexer(rules: &str) -> Vec<String> {
    let file = analyse(&format!("lexer grammar L;\n{rules}\n"));
    assert!(file.analysis().is_some_and(|it| it.reading.errors.is_empty()), "{rules}");
    findings(&file)
}

const NONE: [&str; 0] = [];

#[test]
fn a_keyword_after_the_names_is_shadowed() {
    assert_snapshot!(diagnostics("grammar G;\ns : SWITCH WORD ;\nWORD : [a-z]+ ;\nSWITCH : 'switch' ;\n"), @r"
    warning[shadowed-token]: `SWITCH` can never be produced: `WORD` comes first and matches all that it does
      WORD : [a-z]+ ;
      ---- matches `switch` first
      SWITCH : 'switch' ;
      ^^^^^^ `switch` is read as `WORD`
      help: move `SWITCH` above `WORD`
    ");
    assert_eq!(in_lexer("SWITCH : 'switch' ; WORD : [a-z]+ ;"), NONE);
    assert_eq!(in_lexer("WORD : [a-z]+ ; SWITCH : 'switch' | 'switch!' ;"), NONE);
}

#[test]
fn several_winners_shadow_together() {
    assert_eq!(in_lexer("A : [a-z]+ ; N : [0-9]+ ; X : 'x' | '1' ;"), ["X < A N"]);
}

#[test]
fn each_mode_stands_alone_and_fragments_are_no_tokens() {
    assert_eq!(in_lexer("ID : [a-z]+ ; mode M; IF : 'if' ; ANY : . ; B : 'b' ;"), ["B < ANY"]);
    assert_eq!(in_lexer("fragment F : 'a' ; A : 'a' ; fragment G : 'a' ;"), NONE);
}

#[test]
fn the_literals_of_parser_rules_come_first_unless_they_name_a_rule() {
    let of = |rules: &str| findings(&analyse(&format!("grammar G;\n{rules}\n")));
    assert_eq!(of("s : '+' | '-' | OP ; OP : [+\\-] ;"), ["OP < '+' '-'"]);
    assert_eq!(of("s : 'if' ID ; ID : [a-z]+ ;"), NONE);
    assert_eq!(of("s : 'if' ID ; ID : [a-z]+ ; IF : 'if' ;"), ["IF < ID"]);
    assert_eq!(of("s : 'if' ID ; IF : 'if' ; ID : [a-z]+ ;"), NONE);
}

#[test]
fn a_non_greedy_rule_stops_at_its_first_match() {
    assert_eq!(in_lexer("A : '<' .*? '>' ; B : '<>>' ;"), NONE);
    assert_eq!(in_lexer("A : '<' .* '>' ; B : '<>>' ;"), ["B < A"]);
    assert_eq!(in_lexer("C : '/*' .*? '*/' ; DOC : '/**' .*? '*/' ;"), NONE, "`/**/*/` is a DOC");
    assert_eq!(in_lexer("A : '<' ~'>'* '>' ; B : '<' .*? '>' ;"), ["B < A"]);
}

#[test]
fn a_rule_with_a_predicate_is_no_winner() {
    assert_eq!(in_lexer("ID : {on}? [a-z]+ ; IF : 'if' ;"), NONE);
    assert_eq!(in_lexer("ID : L+ ; IF : 'if' ; fragment L : [a-z] {on}? ;"), NONE);
    assert_eq!(in_lexer("ID : [a-z]+ {count();} ; IF : 'if' {on}? ;"), ["IF < ID"]);
}

#[test]
fn commands_do_not_change_who_wins() {
    for command in ["skip", "more", "channel(HIDDEN)", "type(X)"] {
        assert_eq!(in_lexer(&format!("X : 'x' ; WS : [ \\n]+ -> {command} ; NL : '\\n' ;")), ["NL < WS"]);
    }
    let harmless = diagnostics("lexer grammar L;\nWS : [ \\n]+ -> skip ;\nNL : '\\n' -> skip ;\n");
    assert!(harmless.starts_with("information[shadowed-token]: `NL` never matches"), "{harmless}");
}

#[test]
fn a_token_that_comes_about_in_another_way_is_produced() {
    assert_eq!(in_lexer("ID : [a-z]+ ; IF : 'if' ; IF2 : '?' -> type(IF) ;"), NONE);
    assert_eq!(in_lexer("ID : [A-Z]+ ; INDENT : 'INDENT' {hide();} ; IF : 'IF' ;"), ["IF < ID"]);
    assert_eq!(in_lexer("ID : [a-z]+ {if (is()) setType(IF);} ; IF : 'if' ;"), NONE);
    assert_eq!(in_lexer("ID : [a-z]+ ; IF : 'if' ; IF2 : 'fi' -> type(IF) ;"), ["IF < ID", "IF2 < ID"]);
}

#[test]
fn case_counts_as_the_options_say() {
    assert_eq!(in_lexer("ID : [a-z]+ ; IF : 'IF' ;"), NONE);
    assert_eq!(in_lexer("options { caseInsensitive = true; } ID : [a-z]+ ; IF : 'IF' ;"), ["IF < ID"]);
    assert_eq!(in_lexer("ID : [a-z]+ ; IF options { caseInsensitive = true; } : 'if' ;"), NONE);
}

#[test]
fn the_end_of_the_input_and_unknown_parts_can_save_a_token() {
    assert_eq!(in_lexer("A : 'a' ; LAST : 'a' EOF ;"), NONE);
    assert_eq!(in_lexer("import Missing; A : 'a' ; B : 'a' | OTHER ;"), NONE);
}

#[test]
fn recursion_ends_the_search_without_a_warning() {
    assert_eq!(in_lexer("ANY : [()]+ ; NESTED : '(' NESTED* ')' ;"), NONE);
    assert_eq!(in_lexer("NESTED : '(' NESTED* ')' ; PAIR : '(())' ;"), ["PAIR < NESTED"]);
}

#[test]
fn an_imported_token_is_reported_at_the_rule_that_shadows_it() {
    let (files, _) = folder(&[
        ("G.g4", "‸grammar G;\nimport K;\ns : IF ID A B ;\nID : [a-z]+ ;\n"),
        ("K.g4", "lexer grammar K;\nIF : 'if' ;\nA : [0-9] ;\nB : '0' ;\n"),
        ("P.g4", "parser grammar P;\noptions { tokenVocab = K; }\ns : IF A B ;\n"),
    ]);
    let found = Vec::from_iter(files.iter().map(|(_, file)| findings(file)));
    assert_eq!(found, [&["IF < ID"][..], &["B < A"], &[]]);
    assert!(files[0].1.diagnostics()[0].message.starts_with("`IF`, from `K.g4`, can never be produced"));
}

#[test]
fn the_first_directive_wins() {
    let of = |first: &str, second: &str| {
        findings(&analyse(&format!(
            "# bnf-ls: token x /{first}/\n# bnf-ls: token y /{second}/\ns → x y if\n"
        )))
    };
    assert_eq!(of("[0-9]+", "0[0-7]*"), ["y < x"]);
    assert_eq!(of("0[0-7]*", "[0-9]+"), NONE);
    assert_eq!(of("0", "if"), ["y < if"]);
    assert_eq!(of("a|ab", "ab"), NONE, "a pattern takes its first match");
    assert_eq!(of("a$", "a"), NONE);
}

#[test]
fn declared_tokens_go_by_their_order() {
    let grammar = "s ::= 'x' NAME | 'y' LOW\n@terminals\nNAME ::= [a-zA-Z]+\nLOW ::= [a-z]+\n";
    assert_eq!(findings(&analyse(grammar)), ["LOW < NAME"]);
    assert_eq!(findings(&analyse_with("tokens=none", grammar)), NONE);
}

#[test]
fn inferred_tokens_are_reported_only_where_they_compete() {
    let tokens = "name ::= [a-zA-Z]+\nlow ::= [a-z]+\n";
    let of = |syntax: &str| analyse(&format!("s ::= 'begin' t s | 'end'\nt ::= {syntax}\n{tokens}"));
    assert_eq!(findings(&of("'(' name t? ')' | '[' low ']'")), NONE);
    let competing = of("name '(' t? ')' | low '[' ']'");
    assert_eq!(findings(&competing), ["low < name"]);
    assert!(competing.diagnostics().iter().any(|it| it.message.ends_with("cannot tell `t` which is meant")));
}

#[test]
fn a_directive_allows_it() {
    assert_eq!(in_lexer("ID : [a-z]+ ;\n// bnf-ls: allow shadowed-token\nIF : 'if' ;"), NONE);
}

#[test]
fn the_fix_moves_the_rule_with_its_comments() {
    let moved = |text| assists_named("move-token", text);
    assert_snapshot!(moved("lexer grammar L;\n\n// Names\nID : [a-z]+ ;\n\nN : [0-9]+ ;\n\n/** If */\n‸IF\n  : 'if' | '0'\n  ; // end"), @r"
    Move `IF` above `ID`
      lexer grammar L;
      
      /** If */
      IF
        : 'if' | '0'
        ; // end
      
      // Names
      ID : [a-z]+ ;
      
      N : [0-9]+ ;
    ");
    assert_snapshot!(moved("# bnf-ls: token x /[0-9]+/\n# bnf-ls: token ‸y /0+/\ns → x y\n"), @r"
    Move `y` above `x`
      # bnf-ls: token y /0+/
      # bnf-ls: token x /[0-9]+/
      s → x y
    ");
    assert!(moved("lexer grammar L; ID : [a-z]+ ; ‸IF : 'if' ;").contains("IF : 'if' ;\n  ID"));
}

#[test]
fn no_move_is_offered_that_would_shadow_another_token() {
    for rules in ["A : 'a' ; ‸B : [a] ;", "A : 'a' ; B : 'b' ; ‸C : [ab] ;"] {
        let text = format!("lexer grammar L;\n{rules}\n");
        assert_eq!(assists_named("move-token", &text), "");
        assert!(diagnostics(&text.replace('‸', "")).contains("no order lets each win"));
    }
}
