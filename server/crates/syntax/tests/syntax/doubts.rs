//! What the user is told when a reading is in doubt or poor, and what a setting then changes.

use bnf_ls_syntax::UnreadableKind;

use crate::{model, reading, reads, try_read};

#[test]
fn each_doubt_is_named_and_its_setting_gives_the_other_reading() {
    let texts = [
        "S -> a S | e",
        "S -> aSb | c",
        "b -> { s }\ns -> x",
        "e -> t { + t }\nt -> n",
        "p -> s*\ns -> x",
        "s -> t ;\nt -> b ;",
        "s -> a # so true",
        "<a> ::=\n | <a> x",
        "s -> a |\n  | b",
        "s = \"a\" || \"b\" ;",
        "t -> n | t -> t",
        "S -> a S / b / c",
        "E -> E / n",
        "S -> a A,\nA -> b B,\nB -> c",
        "d -> 0-9",
        "f -> n | x\n     - f",
        "E -> E + n   (1)",
        "S -> a S | null",
        "S -> a S | \"epsilon\"",
        "s ::= [xy] 'a'?",
        "s ::= a b\na ::= \"x\"\nb = \"y\"",
        "<s> ::= a <s> -> more\n | b -> last",
        "s = \"a\" / \"b\", \"c\" ;",
        "<s> ::= <c> <s>\n<c> ::= any letter",
        "s -> n s\nn -> \\d+",
        "s -> t 'a' ;\nt -> u '+'\nu -> 'c'",
    ];
    for text in texts {
        let assumed = reading(text);
        let [assumption] = &assumed.assumptions[..] else { panic!("{text}: {:?}", assumed.assumptions) };
        let told = reading(&format!("# bnf-ls: {}\n{text}", assumption.otherwise[0].1));
        assert_ne!(model(&told), model(&assumed));
        assert!(told.assumptions.iter().all(|left| left.statement != assumption.statement), "{text}");
    }
}

#[test]
fn a_bare_mark_among_quoted_terminals_is_never_silent() {
    for whole in [
        "<a> ::= \"x\" <b> @\n<b> ::= \"y\"",
        "a -> 'x' b @\nb -> '+'",
        "a ::= \"x\" b* @\nb ::= \"y\"",
        "a = \"x\" @ ;",
    ] {
        for mark in ["@", "%", "&", "=", "~", "^", ":", "<", "\\", "!="] {
            let text = whole.replace('@', mark);
            let reading = reading(&text);
            assert!(!reading.unquoted.is_empty() || !reading.errors.is_empty(), "{text}");
        }
    }
}

#[test]
fn a_poor_best_reading_is_refused_unless_the_notation_is_named() {
    let text = String::from_iter((0..6).map(|n| format!("r{n} = \"+\" ) r{} ] ;\n", n + 1)));
    let reason = try_read(&text).unwrap_err();
    assert!(reason.kind == UnreadableKind::UnsupportedNotation && reason.message.contains("6 of its 6"));
    assert_eq!(reading(&format!("# bnf-ls: notation=ebnf\n{text}")).errors.len(), 6);
}

#[test]
fn a_setting_fixes_its_own_choice_and_sways_no_other() {
    reads(&[
        ("# bnf-ls: brackets=[]{}\nn -> d d*\nd -> ( n )* | 0", "n: d d*; d: '(' n ')' '*' | '0'"),
        ("# bnf-ls: postfix=operators\nr -> [ r ] | r+r | \\w", "r: '[' r ']' | r '+' r | '\\w'"),
        ("# bnf-ls: postfix=literal\nn = \"-\", d ;\nd = [0-9]+ ;", "n: '-' d; d: [0-9] '+'"),
    ]);
}
