//! Findings, hovers and actions in grammars that define their tokens beside their syntax, or leave them to a lexer.

use bnf_ls_ide::AssistKind;
use bnf_ls_syntax::{RuleRole, Span};
use insta::assert_snapshot;

use crate::harness::{
    GrammarQueries, analyse, analyse_with, applied, at_cursor, codes, fixed, hover, name_of,
};

const LET: &str = "stmt = \"let\" ident \"=\" value { value } \";\" .\nvalue = ident | number .\n\
    ident = letter { letter | digit } .\nnumber = digit | number digit .\nletter = \"a\" … \"z\" .\ndigit = \"0\" … \"9\" .\n";

fn after(title: &str, marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let all = analysis.assists(Span::empty(cursor), AssistKind::ALL);
    applied(&analysis, all.iter().find(|assist| assist.title == title).expect(title))
}

fn statements(text: &str) -> Vec<String> {
    analyse(text).sets().expect("a grammar").assumptions.into_iter().map(|it| it.statement).collect()
}

#[test]
fn sets_show_tokens_and_nothing_is_found_inside_them() {
    let analysis = analyse(LET);
    assert_eq!(codes(&analysis), [""; 0]);
    let sets = analysis.sets().expect("a grammar");
    assert_eq!(sets.rules[1].first, ["ident", "number"]);
    assert_eq!(sets.rules[2].follow, ["\"=\"", "\";\"", "ident", "number"]);
    let roles = Vec::from_iter(sets.rules.iter().map(|rule| rule.role.name()));
    assert_eq!(roles, ["syntax", "syntax", "token", "token", "fragment", "fragment"]);
    assert_eq!(statements(LET), ["`ident` and `number` are read as tokens"]);
    assert_eq!(codes(&analyse_with("target=lalr1", LET)), [""; 0]);
    assert!(codes(&analyse_with("tokens=none", LET)).contains(&"left-recursion"));
    assert_eq!(fixed(LET).text, LET);
}

#[test]
fn a_rule_that_a_token_borrows_gets_no_lookahead_from_it() {
    let text = "s ::= sign '(' n ')'\nsign ::= ('+' | '-')?\nn ::= [0-9]+ 'e' sign '-' [0-9]";
    assert_eq!(codes(&analyse(text)), [""; 0]);
    assert_eq!(analyse(text).sets().expect("a grammar").rules[1].follow, ["'('"]);
}

#[test]
fn hover_shows_what_a_token_matches() {
    assert_snapshot!(hover(&LET.replace("= ident |", "= ‸ident |")), @r#"
      value = ident | number .
              ^^^^^
    ident: token
    Matches: letter { letter | digit }
    Where: letter = "a" … "z"
    Where: digit = "0" … "9"
    Shortest: a
    FOLLOW: "=" ";" ident number
    "#);
    assert_snapshot!(hover(&LET.replace("letter =", "‸letter =")), @r#"
      letter = "a" … "z" .
      ^^^^^^
    letter: fragment
    Matches: "a" … "z"
    Shortest: a
    "#);
    assert_snapshot!(hover("sum = ‸number { \"+\" number } ."), @r#"
      sum = number { "+" number } .
            ^^^^^^
    number: token, left to a lexer
    Matches: /[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/
    "#);
}

#[test]
fn no_rewrite_opens_a_token() {
    let text = "args ::= EMPTY | '(' NAME ')'\n@terminals\nEMPTY ::= '(' ' '* ')'\n";
    assert_eq!(fixed(text).text, text);
    for offset in
        (0..LET.len()).filter(|&at| LET.is_char_boundary(at) && at > LET.find("ident =").expect("a rule"))
    {
        let analysis = analyse(LET);
        let offered = analysis.assists(Span::empty(offset), AssistKind::ALL);
        let names = Vec::from_iter(offered.iter().filter(|it| it.disabled.is_none()).map(name_of));
        assert!(names.iter().all(|name| name == "switch-token" || name == "set"), "{names:?} at {offset}");
    }
}

#[test]
fn one_action_switches_a_rule_and_the_next_takes_it_back() {
    let switched = after("Read `number` as syntax", &LET.replace("number =", "‸number ="));
    assert_eq!(switched, LET.replace("number =", "(* bnf-ls: syntax number *)\nnumber ="));
    assert!(codes(&analyse(&switched)).contains(&"left-recursion"));
    // The cursor is on the finding.
    assert_eq!(
        after("Read `number` as a token", &switched.replace("| number digit", "| ‸number digit")),
        LET
    );

    let listed = format!("(* bnf-ls: tokens=ident *)\n{}", LET.replace("| number .", "| ‸number ."));
    assert_eq!(
        after("Read `number` as a token", &listed),
        format!("(* bnf-ls: tokens=ident,number *)\n{LET}")
    );
}

#[test]
fn a_rewrite_that_would_change_what_is_inferred_pins_it() {
    let inlined = after(
        "Inline `rest` and remove it",
        "s ::= pair (',' pair)*\npair ::= [a-z] ‸rest\nrest ::= [0-9] | '-' [a-z]\n",
    );
    let analysis = analyse(&inlined);
    assert!(
        analysis.sets().expect("a grammar").rules.iter().all(|rule| rule.role == RuleRole::Syntax),
        "{inlined}"
    );
    assert_snapshot!(inlined, @"
    /* bnf-ls: syntax pair */
    s ::= pair (',' pair)*
    pair ::= [a-z] ([0-9] | '-' [a-z])
    ");
}

#[test]
fn names_that_are_left_to_a_lexer_get_one_note() {
    for (text, note) in [
        (
            "pair = name, \"=\", digits ;\nname = alpha, { alpha | digit } ;",
            "`digits`, `alpha` and `digit` have",
        ),
        ("stmt = ident \":=\" ( ident | number ) .", "`ident` and `number` have"),
        ("entry = \"key\" NUMBER / \"text\" STRING", "`NUMBER` and `STRING` have"),
        ("<s> ::= <string literal> \";\"", "`<string literal>` has"),
    ] {
        assert_eq!(codes(&analyse(text)), [""; 0], "{text}");
        assert_eq!(
            statements(text).iter().filter(|it| it.starts_with(note)).count(),
            1,
            "{:?}",
            statements(text)
        );
        assert!(codes(&analyse_with("tokens=none", text)).contains(&"undefined-rule"), "{text}");
    }
}

#[test]
fn a_near_miss_and_a_forgotten_rule_stay_errors() {
    for text in [
        "<s> ::= \"x\" <NUMBR> <NUMBER>\n<NUMBER> ::= \"1\"",
        "<s> ::= \"x\" <digit>\n<digits> ::= \"1\"",
        "<s> ::= \"x\" <house number>",
        "<s> ::= <Number> \"x\" <number>\n<Number> ::= \"1\"",
        "<START> ::= \"x\" <BLOCK>",
        "%%\ns : NUMBER ;",
    ] {
        assert_eq!(codes(&analyse(text)), ["undefined-rule"], "{text}");
    }
}

#[test]
fn any_name_can_be_declared_as_a_token() {
    let declared = after("Declare `<street name>` as a token", "<s> ::= \"at\" ‸<street name>\n");
    assert_eq!(declared, "# bnf-ls: token <street name>\n<s> ::= \"at\" <street name>\n");
    assert_eq!(codes(&analyse(&declared)), [""; 0]);
    assert_eq!(codes(&analyse("(* bnf-ls: token label /[a-z]+/ *)\ns = \"goto\", label ;")), [""; 0]);
}

#[test]
fn syntax_that_reads_characters_beside_tokens_gets_them() {
    let words = &LET[LET.find("ident =").expect("a rule")..];
    for (syntax, accepted, rejected) in [
        ("s = \"use\" \"r\" digit | \"jump\" ident | number .", "use r1", "user1"),
        ("s = \"goto\" digit digit | \"wait\" number | ident .", "goto 12", "goto 123"),
        (
            "s = \"let\" ident \"=\" \"(\" { letter | digit } \")\" | number .",
            "let a = (ab1)",
            "leta = (ab1)",
        ),
    ] {
        let analysis = analyse(&format!("{syntax}\n{words}"));
        let is_sentence = |input| {
            analysis.parse(input, Default::default(), &|| false).expect("an answer").rejection.is_none()
        };
        assert!(is_sentence(accepted) && !is_sentence(rejected), "{syntax}");
    }
    let open =
        analyse("<s> ::= \"print\" <ident> <real> | <integer>\n<ident> ::= <char> { <char> | <digit> }");
    assert_eq!(open.parse("print a1 2.5", Default::default(), &|| false).expect("an answer").rejection, None);
    let tied = format!("s = digit \"!\" | number \"?\" | ident .\n{words}");
    assert_eq!(codes(&analyse(&tied)), ["shadowed-token"]);
}

#[test]
fn a_grammar_agrees_with_itself_where_two_names_differ_in_case() {
    let file = analyse("s ::= identifier ':' Identifier\nIdentifier ::= [A-Z]+");
    let analysis = file.analysis().expect("a grammar");
    assert_eq!(analysis.compare(analysis, 5).expect("an answer").difference, None);
}

#[test]
fn a_mark_that_is_obeyed_is_no_skipped_line() {
    assert_eq!(statements("s ::= A A\n@terminals\nA ::= 'a'"), ["`A` is read as a token"]);
}

#[test]
fn a_pattern_keeps_working_in_a_grammar_that_reads_its_blanks() {
    for text in [
        "/* bnf-ls: token 'get' /(?i)get/ */\n/* bnf-ls: accept GET ab */\nq ::= 'get' ' ' [a-z]+",
        "/* bnf-ls: token key /[a-z]+/ */\n/* bnf-ls: accept get ab */\nq ::= 'get' ' ' key",
    ] {
        assert_eq!(codes(&analyse(text)), [""; 0], "{text}");
    }
}

#[test]
fn the_words_after_a_syntax_error_are_no_undefined_rules() {
    let text = "; bnf-ls: notation=abnf\nlist = item *(\",\" item) rest\nitem = ? some words of prose ?\n";
    assert_eq!(codes(&analyse(text)), ["undefined-rule", "syntax-error"]);
}

#[test]
fn a_grammar_that_is_found_to_be_over_characters_is_compared_by_them() {
    let text = "s ::= 'ab' ' ' 'cd'";
    let files = [analyse(text), analyse_with("tokens=none", text)];
    let [split, whole] = files.each_ref().map(|file| file.analysis().expect("a grammar"));
    let compared = split.compare(whole, 10).expect("an answer");
    assert_eq!((compared.difference, compared.unit), (None, "character"));
}
