//! `sentences` and `compare` on grammars that say what their tokens match.

use std::collections::HashSet;

use crate::harness::{Folder, Run, each};

const LETS: &str = "stmt = \"let\" ident \"=\" sum \";\" .\nsum = sum \"+\" value | value .\n\
    value = ident | number | \"(\" sum \")\" | \"a\" .\nident = letter { letter | digit } .\nnumber = digit { digit } .\n\
    letter = \"a\" … \"z\" .\ndigit = \"0\" … \"9\" .\n";

const LETS_IN_ANTLR: &str = "grammar Lets;\nstmt : LET ID '=' sum ';' EOF ;\nsum : value ('+' value)* ;\n\
    value : ID | INT | '(' sum ')' | 'a' ;\nLET : 'let' ;\nID : [a-z] [a-z0-9]* ;\nINT : [0-9]+ ;\nWS : [ \\n]+ -> skip ;\n";

fn accepts(folder: &Folder, name: &str, text: &str) -> bool {
    let run = Run::of(folder.command(&format!("parse {name} --")).arg(text));
    assert!(run.status < 2, "{run:?}");
    run.status == 0
}

/// Returns the texts of some sentences, each of which `parse` must accept.
fn sentences(grammar: &str, flags: &str) -> Vec<String> {
    let folder = Folder::new().with("g", grammar);
    let listed = folder.run(&format!("sentences g --format json {flags}")).json();
    let texts = each(&listed["sentences"], "text");
    texts.iter().for_each(|text| assert!(accepts(&folder, "g", text), "{text:?} in\n{grammar}"));
    texts.into_iter().map(str::to_owned).collect()
}

/// Compares two grammars. A witness must be accepted by just the grammar that is named.
fn compare(a: &str, b: &str) -> (Option<String>, String) {
    let folder = Folder::new().with("a", a).with("b", b);
    let run = folder.run("compare a b --max-length 9 --format json");
    let (json, text) = (run.json(), run.json()["text"].as_str().map(str::to_owned));
    assert_eq!(run.status, i32::from(text.is_some()), "{run:?}");
    for (name, text) in ["a", "b"].into_iter().filter_map(|name| Some((name, text.as_ref()?))) {
        assert_eq!(accepts(&folder, name, text), json["accepted_by"] == name, "{run:?}");
    }
    (text, run.stderr)
}

#[test]
fn the_shortest_sentences_have_short_texts_that_are_no_keywords() {
    assert_eq!(sentences(LETS, "--count 3"), ["let b = a ;", "let b = 0 ;", "let b = c ;"]);
    assert_eq!(sentences("# bnf-ls: token hex /0x[0-9A-F]+/\ns → hex id\n", ""), ["0x0 a"]);
    assert_eq!(sentences("s → id + number\n", ""), ["id + number"]);
}

#[test]
fn random_texts_vary_and_repeat_with_their_seed() {
    for grammar in [LETS, LETS_IN_ANTLR] {
        let drawn = sentences(grammar, "--random --seed 3");
        assert_eq!(drawn, sentences(grammar, "--random --seed 3"));
        let names = HashSet::<&str>::from_iter(drawn.iter().filter_map(|text| text.split(' ').nth(1)));
        assert!(names.len() > 7 && names.iter().all(|name| name.len() <= 6), "{drawn:?}");
    }
}

#[test]
fn modes_types_and_recursion_give_text_that_lexes_back() {
    let folder = Folder::new()
        .with("P.g4", "parser grammar P;\noptions { tokenVocab = L; }\ns : OPEN TEXT CLOSE BOOL NEST ;\n")
        .with(
            "L.g4",
            "lexer grammar L;\ntokens { BOOL }\nYES : 'yes' -> type(BOOL) ;\nNEST : '(' NEST* ')' ;\n\
             OPEN : '<' -> pushMode(IN) ;\nWS : ' ' -> skip ;\nmode IN;\nTEXT : [a-z]+ ;\nCLOSE : '>' -> popMode ;\n",
        );
    assert_eq!(folder.run("sentences P.g4").stdout, "<a> yes ()\n");
    let drawn = folder.run("sentences P.g4 --random").stdout;
    assert_eq!(drawn.lines().filter(|text| accepts(&folder, "P.g4", text)).count(), 10, "{drawn}");
}

#[test]
fn a_sentence_that_the_lexer_rules_out_is_left_out() {
    let glued = "grammar G;\ns : N+ | N '+' N | N '+' N '+' N ;\nN : [0-9]+ ;\n";
    assert_eq!(sentences(glued, "--count 3"), ["0", "0+1", "0+1+2"]);
    let shadowed = Folder::new().with("g", "grammar G;\ns : A A ;\nA : 'a'+ ;\n").run("sentences g");
    assert!(shadowed.stdout == "aa\n" && shadowed.stderr.contains("`parse` rejects these"), "{shadowed:?}");
}

#[test]
fn an_exception_is_respected() {
    let in_token = "s ::= 'x' NAME\n@terminals\nNAME ::= ([a-c]+) - ('a' | 'b')\n";
    assert_eq!(sentences(in_token, ""), ["x c"]);
    assert_eq!(sentences(in_token, "--random").len(), 10);
    let in_syntax = "/* bnf-ls: tokens=characters */\ns ::= word - ('a' | 'b' | 'aa')\nword ::= [a-b]+\n";
    for flags in ["--count 3", "--random"] {
        let texts = sentences(in_syntax, flags);
        assert!(texts.len() >= 3 && texts.iter().all(|text| text.len() > 1 && text != "aa"), "{texts:?}");
    }
}

#[test]
fn a_grammar_agrees_with_its_fixed_self_and_its_twins() {
    let fixed = Folder::new().with("g", LETS).run("fix g").stdout;
    assert_ne!(fixed, LETS);
    assert_eq!(compare(LETS, &fixed), (None, String::new()));
    assert_eq!(compare(LETS, LETS_IN_ANTLR), (None, String::new()));
    let (witness, notes) = compare(
        "grammar G;\ns : NUM (',' NUM)* ;\nNUM : [01]+ ;\n",
        "; bnf-ls: notation=abnf\ns = 1*%x30-31 *(\",\" 1*%x30-31)\n",
    );
    assert!(witness.is_none() && notes.contains("no token for `NUM`"), "{witness:?} {notes}");
}

#[test]
fn a_difference_inside_a_token_has_a_witness() {
    let witness = |old, new| compare(LETS, &LETS_IN_ANTLR.replace(old, new)).0;
    assert_eq!(witness("INT : [0-9]+", "INT : [0-7]+").as_deref(), Some("let b = 8 ;"));
    assert_eq!(witness("[a-z0-9]*", "[a-z0-9_]*").as_deref(), Some("let b = a_ ;"));
    let directive = |pattern| format!("# bnf-ls: token n /{pattern}/\ns → ( n )\n");
    assert_eq!(compare(&directive("[0-9]+"), &directive("[0-9]{1,3}")).0.as_deref(), Some("( 0000 )"));
    assert_eq!(compare(&directive("[0-9]+"), &directive("[0-9][0-9]*")), (None, String::new()));
}

#[test]
fn the_same_texts_in_other_tokens_are_no_difference() {
    let antlr = |rules| format!("grammar G;\n{rules}\nWS : ' ' -> skip ;\n");
    let one = antlr("s : NUM+ ; NUM : [0-9]+ ('.' [0-9]+)? ;");
    assert_eq!(compare(&one, &antlr("s : (INT | REAL)+ ; INT : [0-9]+ ; REAL : INT '.' INT ;")).0, None);
    let signed = compare(&antlr("s : N ; N : '-'? [0-9] ;"), &antlr("s : '-'? N ; N : [0-9] ;"));
    assert_eq!(signed.0.as_deref(), Some("- 0"));
}

#[test]
fn what_is_not_compared_is_said() {
    let (witness, notes) = compare("grammar G;\ns : NUM ;\nNUM : [0-7]+ ;\n", "%token NUM\n%%\ns : NUM ;\n");
    assert!(witness.is_none() && notes.contains("`NUM` is compared by name"), "{notes}");
    let (witness, notes) = compare(LETS, &format!("{LETS_IN_ANTLR}NESTED : '{{' NESTED* '}}' -> skip ;\n"));
    assert!(witness.is_none() && notes.contains("only this grammar skips `{}`"), "{notes}");
    assert!(notes.contains("only on texts of up to 100 characters"), "{notes}");
}
