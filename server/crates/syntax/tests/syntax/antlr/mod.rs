//! ANTLR 4: what a file says, what is wrong with it, and what it imports.

mod edits;
mod imports;

use bnf_ls_grammar::{Node, Terminal};
use bnf_ls_syntax::{AttachmentKind, Command, MAX_GROUP_DEPTH, Options, Source, UnreadableKind, read};

use crate::{model, notation, reading, reads, try_read};

#[test]
fn the_header_or_the_extension_shows_the_notation() {
    for header in ["grammar G;", "/* a */ // b\nparser grammar\nG ;"] {
        assert_eq!(reading(&format!("{header} a : b ; b : ;")).notation, notation("antlr"));
    }
    assert_ne!(reading("grammar ::= rule ';'\nrule ::= 'a'").notation, notation("antlr"));
    let options = Options { extension: Some("g4".to_owned()), ..Options::default() };
    assert_eq!(read(&Source::new("a : 'b' ;"), &options).unwrap().notation, notation("antlr"));
}

#[test]
fn code_labels_and_options_are_no_symbols() {
    reads(&[
        (
            "grammar G;\n@parser::members { int f() { return '}'; } }\ntokens { A, /* C, */ B }\nchannels { X }\n\
             e[int p] returns [int[] v] throws E, F locals [String s = \"]\"] options { k = 1; } @init { /* } */ }\n\
             : <assoc=right> l=e[0] op+=(A | B)+? {p()}?<fail={\"x\"}> # Sum\n | { // }\n } # Nothing\n;\n\
             catch [E e] { } finally { }\ns : (options { greedy = false; } : e)* EOF ;",
            "e: e ('A' | 'B')+ | ε; s: (e)* $",
        ),
        (
            "grammar G;\na : {x::<'a>()} b\n{ # don't\n} options ; b : ; options : ;",
            "a: b options; b: ε; options: ε",
        ),
    ]);
}

#[test]
fn lexer_rules_are_over_characters() {
    reads(&[
        (
            "lexer grammar L;\nA : 'a\\'\\u0042\\u{43}' B .*? ;\nfragment B : 'a'..'c' ;",
            "A: 'a' ''' 'B' 'C' B [\\u0000-\\u{10FFFF}]*; B: [a-c]",
        ),
        (
            "lexer grammar L;\nA : [-a\\]\\-{'] x=[0-9-] ~('a' | [b-c] | 'x'..'z') ;",
            "A: ['\\-\\]a{] [\\-0-9] ~[a-cx-z]",
        ),
        (
            "lexer grammar L;\nA : [\\p{ASCII_Hex_Digit}_] [\\P{ASCII_Hex_Digit}] ;",
            "A: [0-9A-F_a-f] ~[0-9A-Fa-f]",
        ),
        (
            "lexer grammar L;\noptions { caseInsensitive = true; }\nA : 'é1' [a-c] ~'x' ;\n\
             B options { caseInsensitive = false; } : 'b' ;",
            "A: [Éé] '1' [A-Ca-c] ~[Xx]; B: 'b'",
        ),
    ]);
}

#[test]
fn a_literal_is_the_token_of_the_rule_that_is_just_that_literal() {
    let read = reading("grammar G; PLUS : '+' ; a : '+' PLUS '-' 'x' ; X : 'x' | 'y' ; fragment M : '-' ;");
    assert_eq!(model(&read), "PLUS: '+'; a: 'PLUS' 'PLUS' ''-'' ''x''; X: 'x' | 'y'; M: '-'");
    assert_eq!(read.rules[read.grammar.start()].name, "a");
    let Node::Terminal(plus) = read.grammar.node(read.grammar.nodes_of(read.grammar.start()).next().unwrap())
    else {
        panic!("`a` starts with a terminal")
    };
    assert_eq!((&*read.terminals[plus].spelling, &read.grammar.terminals()[plus]), ("'+'", &Terminal::Token));
    assert_eq!(read.lexicon.rule_of_token(plus).map(|lexical| lexical.rule), read.rule_named("PLUS"));
}

#[test]
fn a_negation_holds_the_other_tokens_that_reach_the_parser() {
    let read = reading(
        "grammar G; tokens { T } a : ~('a' | B) . 'c' ; A : 'a' ; B : 'b' ; W : ' ' -> skip ; fragment F : 'f' ;",
    );
    let sets = read.grammar.terminals().values().filter_map(|terminal| match terminal {
        Terminal::AnyOf(members) => {
            Some(members.iter().map(|&id| &*read.terminals[id].value).collect::<Vec<_>>())
        }
        _ => None,
    });
    assert_eq!(sets.collect::<Vec<_>>(), [vec!["'c'", "T"], vec!["A", "B", "'c'", "T"]]);
    assert_eq!(
        [read.text().find("~").unwrap() + 2, read.text().find("B)").unwrap()]
            .map(|at| &read.text()[read.occurrence_at(at).unwrap().span]),
        ["'a'", "B"]
    );
}

#[test]
fn the_lexicon_keeps_fragments_modes_and_commands() {
    let read = reading(
        "lexer grammar L; A : 'a' -> pushMode(M) ; fragment F : 'f' ; mode M; B : 'b'+? -> channel(HIDDEN), popMode ;",
    );
    let facts: Vec<_> = read
        .lexicon
        .rules
        .iter()
        .map(|it| (it.token.is_some(), it.reaches_parser(), it.mode.as_deref()))
        .collect();
    assert_eq!(facts, [(true, true, None), (false, false, None), (true, false, Some("M"))]);
    assert_eq!(read.lexicon.rules[2].commands, [[Command::Channel("HIDDEN".to_owned()), Command::PopMode]]);
    let kinds: Vec<_> = read.attachments.iter().map(|attachment| attachment.kind).collect();
    assert_eq!(kinds, [AttachmentKind::Command, AttachmentKind::NonGreedy, AttachmentKind::Command]);
}

#[test]
fn a_half_typed_rule_gives_one_error_and_leaves_the_rest_whole() {
    for (broken, message) in [
        ("b : C |", "`;` is missing after `|`"),
        ("b : ( C ;", "this `(` is never closed"),
        ("b : 'c ;", "this `'` is never closed"),
        ("b : { c( ;", "this `{` is never closed"),
        ("b : a[1 ;", "this `[` is never closed"),
        ("b : C <assoc ;", "this `<` is never closed"),
        ("b : C ) ;", "`)` has no meaning in this rule"),
        ("b : x= ;", "a symbol is missing after `=`"),
        ("b : C # ;", "a name is missing after `#`"),
        ("b : \"c\" ;", "`\"c\"` has no meaning in this rule; ANTLR writes literals between single quotes"),
        ("b returns : C ;", "a list in square brackets is missing after `returns`"),
        ("b", "`b` starts no rule; a `:` is missing after it"),
        ("b : 'a'..'z' ;", "`'a'..'z'` is a range, which only a lexer rule can hold"),
        ("b : ~a ;", "`~` takes only tokens, not `a`"),
        ("B : a ;", "`a` names a parser rule, which a lexer rule cannot use"),
        ("B : [z-a] ;", "`z-a` runs backwards"),
        ("B : '' ;", "`''` is empty, which ANTLR does not allow"),
        ("B : '\\q' ;", r"`\q` is not an escape; use \n, \r, \t, \b, \f, \\, \uXXXX or \u{X…}"),
        ("import ;", "a name is missing after `import`"),
    ] {
        let read = reading(&format!("grammar G;\na : C ;\n{broken}\nfragment D : [d] ;\nC : '}}' D ;\n"));
        assert_eq!(
            read.errors.iter().map(|error| &*error.message).collect::<Vec<_>>(),
            [message],
            "{broken}"
        );
        let model = model(&read);
        assert!(model.starts_with("a: 'C'; ") && model.ends_with("D: 'd'; C: '}' D"), "{broken}: {model}");
    }
}

#[test]
fn a_comment_that_is_never_closed_is_the_one_error() {
    let read = reading("grammar G; a : 'a' /* b : 'b' ;");
    assert_eq!(
        read.errors.iter().map(|error| &*error.message).collect::<Vec<_>>(),
        ["this `/*` is never closed"]
    );
}

#[test]
fn a_property_that_is_not_known_is_an_assumption() {
    let read = reading("lexer grammar L; A : [\\p{InGreek}] ;");
    assert_eq!((model(&read), read.errors.len(), read.assumptions.len()), ("A: prose".to_owned(), 0, 1));
}

#[test]
fn nesting_is_refused_just_past_the_limit() {
    let nested = |depth: usize| format!("grammar G; a : {}'+'{} ;", "(".repeat(depth), ")*".repeat(depth));
    let on_a_large_stack = std::thread::Builder::new().stack_size(64 << 20).spawn(move || {
        assert!(try_read(&nested(MAX_GROUP_DEPTH)).is_ok());
        assert_eq!(
            try_read(&nested(MAX_GROUP_DEPTH + 1)).err().map(|it| it.kind),
            Some(UnreadableKind::TooLarge)
        );
    });
    on_a_large_stack.unwrap().join().unwrap();
}
