//! Which symbols are the same terminal, and how each is spelled.

use crate::{reading, reads};

fn terminals(text: &str) -> Vec<String> {
    reading(text).terminals.values().skip(1).map(|terminal| terminal.spelling.clone()).collect()
}

#[test]
fn a_terminal_keeps_its_first_spelling() {
    assert_eq!(
        terminals("a ::= 'x' \"x\" #x78 [#x78] '+' b\nb ::= \"+\" \"y\"\na ::= 'y'"),
        ["'x'", "'+'", "\"y\""]
    );
}

#[test]
fn a_token_name_is_not_the_keyword_that_is_spelled_like_it() {
    assert_eq!(terminals("a = ID, \"ID\", \"+\" ;"), ["ID", "\"ID\"", "\"+\""]);
}

#[test]
fn prose_that_points_elsewhere_is_another_terminal_in_each_rule() {
    let text =
        "<a> ::= <b> | <c> <c> !! (See the rules.)\n<b> ::= !! See the rules.\n<c> ::=\n  !! See the rules.";
    reads(&[(text, "a: b | c c; b: prose; c: prose")]);
    assert_eq!(terminals(text).len(), 2);
    assert_eq!(terminals("a = ? letter ? | b ;\nb = ? letter ?, \"+\" ;").len(), 2);
}
