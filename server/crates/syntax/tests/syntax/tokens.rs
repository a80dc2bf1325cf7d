//! Which rules are taken as tokens.

use bnf_ls_syntax::{Options, Reading, RuleRole, Source, read};

fn reading(text: &str) -> Reading {
    read(&Source::new(text), &Options::default()).unwrap_or_else(|reason| panic!("{text}\n{reason}"))
}

/// Lists the tokens, each fragment in brackets and each skipped rule after a `-`. A grammar over characters is `chars`.
fn roles(text: &str) -> String {
    let reading = reading(text);
    assert!(reading.errors.is_empty(), "{text}\n{:?}", reading.errors);
    let shown = reading.lexicon.rules.iter().map(|lexical| {
        let name = &reading.rules[lexical.rule].name;
        match reading.role(lexical.rule) {
            RuleRole::Fragment => format!("({name})"),
            _ if lexical.token.is_some() && !lexical.reaches_parser() => format!("-{name}"),
            _ => name.clone(),
        }
    });
    let level = reading.is_over_characters.then(|| "chars".to_owned());
    Vec::from_iter(level.into_iter().chain(shown)).join(" ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, expected)| roles(text) != *expected);
    let wrong =
        wrong.map(|(text, expected)| format!("{text}\n  expected {expected}\n  found    {}\n", roles(text)));
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_rule_that_spells_a_word_is_a_token() {
    check(&[
        (
            "s = \"let\" w \"=\" v { v } .\nv = w | n .\nw = l { l | d } .\nn = d { d } .\nl = \"a\" … \"z\" .\nd = \"0\" … \"9\" .",
            "w n (l) (d)",
        ),
        (
            "sum = num, { \"+\", num } ;\nnum = whole | part ;\nwhole = digit, { digit } ;\n\
             part = whole, \".\", whole ;\ndigit = \"0\" | \"1\" ;",
            "whole part (digit)",
        ),
        (
            "<s> ::= <n> \"+\" <s> | <n>\n<n> ::= <d> | <n> <d>\n<d> ::= \"0\" | \"1\" | \"2\" | \"3\" | \"4\"",
            "n (d)",
        ),
        ("<s> ::= <w> \"=\" <w>\n<w> ::= <letter> <r>\n<r> ::= <letter> <r> | <digit> <r> | \"\"", "w (r)"),
        ("s ::= t (',' t)*\nt ::= '\"' c* '\"'\nc ::= [^\"\\] | '\\' [nt\"]", "t (c)"),
        ("s ::= h (',' h)*\nh ::= '0x' ds\nds ::= [0-9a-f]+", "h (ds)"),
        ("s ::= number (',' number)*\nnumber ::= i f?\ni ::= [0-9]+\nf ::= 'e' i", "number (i) (f)"),
        ("s = w \",\" w\nw = #'[a-z]+'", "w"),
    ]);
}

#[test]
fn a_row_of_words_and_a_choice_of_operators_are_syntax() {
    check(&[
        ("s ::= p+\np ::= w w\nw ::= [a-z]+", "w"),
        ("s ::= l ';' s?\nl ::= d (',' d)*\nd ::= [0-9]", ""),
        ("<e> ::= <digit> <r>\n<r> ::= \"+\" <digit> <r> | \"\"\n<digit> ::= \"0\" | \"1\"", ""),
        ("s ::= t+\nt ::= 'let' [a-z]+", ""),
        ("<s> ::= <b> \"c\" <s> | \"\"\n<b> ::= <a> <a>\n<a> ::= \"a\" | \"b\"", ""),
        ("s ::= n (op n)*\nop ::= '+' | '-'\nn ::= op? [0-9]+", "n"),
        ("s ::= number (',' number)*\nnumber ::= '-'? i\ni ::= [0-9]+", "i"),
        ("s ::= p (',' p)*\np ::= [a-z] p [a-z] | [a-z]", ""),
        ("s ::= (k '=' v #xA)+\nk ::= [a-z]+\nv ::= [^#xA]+", "k"),
        ("s ::= v '+' v\nv ::= w | [0-9]+\nw ::= [a-z]+", "w"),
        ("s ::= PAIR+\nPAIR ::= ID '=' NUM\nID ::= [a-z]+\nNUM ::= [0-9]+", "ID NUM"),
        // A lexer gives no empty token.
        ("s ::= '<' w '>' s?\nw ::= [a-z]*", ""),
    ]);
}

#[test]
fn a_naming_convention_counts_where_the_shapes_agree() {
    check(&[
        ("s ::= IF ID s | ID\nIF ::= 'if'\nID ::= L+\nL ::= [a-z]", "IF ID (L)"),
        ("s ::= ID (OP ID)*\nOP ::= '+' | '-'\nID ::= [a-z]+", "ID"),
        ("s ::= ID (PLUS ID)* | '+' ID\nPLUS ::= '+'\nID ::= [a-z]+", "ID"),
        (
            "s ::= NAME NIL\nNAME ::= ':' LOCAL\nLOCAL ::= ([a-z] | ESC)+\nESC ::= '%' ('(' | ',')\nNIL ::= '(' WS* ')'\nWS ::= #x20",
            "NAME (LOCAL) (ESC) NIL (WS)",
        ),
        ("top ::= EXPR\nEXPR ::= '(' EXPR ')' | ATOM\nATOM ::= 'x'", ""),
        (
            "Call = name \"(\" [ lit ] \")\" .\nlit = dec | oct .\nname = \"a\" … \"z\" { \"a\" … \"z\" } .\n\
          dec = \"1\" … \"9\" { \"0\" … \"9\" } .\noct = \"0\" { \"0\" … \"7\" } .",
            "lit name (dec) (oct)",
        ),
    ]);
}

#[test]
fn a_mark_decides_for_the_file_and_a_heading_until_the_next_phrase() {
    check(&[
        (
            "s ::= w op nil\nw ::= [a-z]+\n@terminals\nop ::= '+' | '-'\nnil ::= '(' sp* ')'\nsp ::= ' '",
            "op nil (sp)",
        ),
        ("s ::= a a\n<?TOKENS?>\na ::= 'a'", "a"),
        ("s ::= a a\n@terminals\na ::= 'a'\nB ::= [ ]+\n@pass B", "a -B"),
        ("s ::= a a\n  @terminals # all below\n  a ::= 'a'", "a"),
        ("s ::= a a\n@pass ::= ( S\n  | '#' [^#xA]* )+\n@terminals\na ::= 'a'\nS ::= #x20", "a (S) -@pass"),
        ("s ::= 'a' 'a'\n@pass [#x20#xA]+", "-@pass"),
        ("/* Tokens */\nplus ::= '+'\nsum ::= 'x' (plus 'x')* ';' | one\n/* more */\none ::= '1'", "plus"),
        ("/* Tokens */\nplus ::= '+'\n/* Syntax */\none ::= '1'\nsum ::= one plus one", "plus"),
        ("s ::= a a\n/* The next rule is no token */\na ::= 'a'", ""),
    ]);
}

#[test]
fn a_grammar_that_reads_its_blanks_or_spells_one_word_is_over_characters() {
    check(&[
        ("tag ::= '<' NAME (S NAME)* '/>'\nNAME ::= [a-z]+\nS ::= (#x20 | #x9)+", "chars"),
        (
            "s = w, { gap }, \"<\", { gap }, w ;\nw = letter, { letter } ;\ngap = ? white space characters ? ;",
            "chars",
        ),
        ("s ::= 'ab' | [a-z] [a-z]", "chars"),
        ("number ::= whole | real\nwhole ::= [0-9]+\nreal ::= whole '.' whole", "chars"),
        ("s ::= t (',' t)*\nt ::= '\"' ([a-z] | ' ')* '\"'", "t"),
        ("# bnf-ls: tokens=characters\n<s> ::= \"ab\" <s> | \"\"", "chars"),
    ]);
    let reading = reading("s ::= 'ab' | [a-z] [a-z]");
    assert_eq!(Vec::from_iter(reading.terminals.values().map(|it| &*it.value)), ["$", "a", "b", "[a-z]"]);
}

#[test]
fn an_unused_rule_for_comments_or_blanks_is_skipped() {
    check(&[
        ("s ::= 'w'*\nComment ::= '//' [^#xA]*", "-Comment"),
        ("s ::= 'w'*\ngap ::= (#x20 | #xA)+", "-gap"),
        ("s ::= ('w' | comment)*\ncomment ::= '//' [^#xA]*", "comment"),
        ("comment ::= '//' [^#xA]*", "chars"),
    ]);
}

#[test]
fn nothing_is_inferred_in_a_textbook_grammar_or_in_abnf() {
    check(&[
        ("S -> N + S | N\nN -> D N | D\nD -> 0 | 1 | 2 | 3 | 4 | 5", ""),
        ("# bnf-ls: token N\nS -> N + S | N\nN -> D N | D\nD -> 0 | 1", "N (D)"),
        ("sum = num *(\"+\" num)\nnum = 1*DIGIT", "chars"),
    ]);
}

#[test]
fn the_user_overrules_what_is_inferred() {
    let grammar = "s ::= w op n\nop ::= '+' | '-'\nw ::= [a-z]+\nn ::= [0-9]+\nnote ::= '#' [a-z]*";
    for (directive, expected) in [
        ("tokens=auto", "w n note"),
        ("tokens=none", ""),
        ("tokens=op,n", "op n"),
        ("token op", "op w n note"),
        ("syntax w, n", "note"),
        ("skip note", "w n -note"),
    ] {
        assert_eq!(roles(&format!("/* bnf-ls: {directive} */\n{grammar}")), expected, "{directive}");
    }
}

#[test]
fn a_wrong_declaration_is_a_problem_at_its_place() {
    for (directive, place, message) in [
        ("token a, x", "x", "`x` is no rule or terminal of this grammar"),
        ("skip", "skip", "`skip` takes a name, as in `skip comment`"),
        ("syntax y", "y", "`y` is no rule of this grammar"),
        ("tokens=a,y", "tokens=a,y", "`tokens` lists `y`, but the grammar has no such name"),
        ("token b", "b", "`b` can be empty, and a token cannot; it stays syntax"),
    ] {
        let text = format!("/* bnf-ls: {directive} */\ns ::= a b\na ::= 'a'\nb ::= 'b'?");
        let problems = reading(&text).lexicon.problems;
        assert_eq!(
            Vec::from_iter(problems.iter().map(|(span, it)| (&text.as_str()[*span], &**it))),
            [(place, message)]
        );
    }
}

#[test]
fn a_recursive_rule_is_no_blank_whichever_of_its_rules_is_measured_first() {
    let rules = ["x ::= y z", "y ::= 'y' x 'y' | 'y'", "z ::= 'z' x 'z' | 'z'"];
    for first in 0..rules.len() {
        let rotated = Vec::from_iter(rules.iter().cycle().skip(first).take(rules.len()).copied());
        let reading = reading(&format!("s ::= 'a'\n{}\nline ::= x #x20", rotated.join("\n")));
        assert!(reading.lexicon.rules.is_empty(), "{rotated:?}");
    }
}
