//! ABNF: its values and counts, its core rules, and the RFC text around it.

use crate::{model, notation, reading, reads};

#[test]
fn counts_come_first_and_strings_are_characters_of_either_case() {
    reads(&[
        ("a = b *b / 2*3b / 4b / *1b / 0b\nb = \"-\"", "a: b b* | b{2,3} | b{4,4} | b? | b{0,0}; b: '-'"),
        (
            "a = \"k1\" / %s\"k\" / %i\"\" / %x41-43 / %d13.10 / %b1000001",
            "a: [Kk] '1' | 'k' | ε | [A-C] | '\r' '\n' | 'A'",
        ),
        ("a = \"\\\" [ <see 3.2> ] ; a \" and a = in a comment\nA =/ \";\"", "a: '\\' (prose)? | ';'"),
        ("a = ALPHA digit SP hexdig wsp\nWSP = %x20", "a: [A-Za-z] [0-9] ' ' [0-9A-Fa-f] WSP; WSP: ' '"),
        ("a = LWSP other", "a: ([\\t ] | '\r' '\n' [\\t ])* !other"),
        ("list = item *( \",\" item ) | \"\"\nitem = 1*DIGIT", "list: item (',' item)* | ε; item: [0-9]+"),
        ("a =\n  ; first\n  \"1\"\n\n  / \"2\"\n\n  b\nb = \"3\"", "a: '1' | '2' b; b: '3'"),
    ]);
}

#[test]
fn the_prose_of_an_rfc_is_skipped() {
    let text = "3.1.  Lists\n\n   A list has one or more items, as follows.\n\n      list = item *( \",\" item )\n\n   Each item is a number, and none may be left out.\n\n      item = 1*DIGIT\n\nSmith                Standards Track                [Page 7]\n";
    let reading = reading(text);
    assert_eq!((reading.notation, reading.skipped.len()), (notation("abnf"), 4));
    assert_eq!(
        (model(&reading), reading.errors),
        ("list: item (',' item)*; item: [0-9]+".to_owned(), Vec::new())
    );
}

#[test]
fn other_users_of_the_equals_sign_are_not_taken_for_it() {
    for text in [
        "T = T / F | T * F | F\nF = n",
        "a = 3 * b, \"/\" ;\nb = DIGIT ; (* so *)",
        "a = b* ( \"/\" DIGIT )? ;",
        "A = B { \"%x\" B } .",
    ] {
        assert_ne!(reading(text).notation, notation("abnf"), "{text}");
    }
}

#[test]
fn a_mistyped_rule_gives_one_error() {
    crate::errors::one_error(
        ["a = 1*b / c", "b = %x30-39 / %x41"],
        &[
            ("c", "expected `=` after `c`"),
            ("c : \"x\" / b", "expected `=` after `c`"),
            ("c =", "expected an element after `=`; write `\"\"` for nothing"),
            ("c = ( b /", "this `(` is never closed; expected `)`"),
            ("c = b*", "expected what to repeat after `*`; in ABNF the count comes first"),
            ("c = 3*2b", "this count ends below its start"),
            ("c = %x5A-41", "the range `%x5A-41` runs backwards"),
            ("c = %d1F", "`1F` is not the decimal code of a character"),
            ("c = \"x", "this string has no closing `\"`"),
        ],
    );
}

#[test]
fn single_quotes_are_one_error_and_read_as_strings() {
    let reading = reading("; bnf-ls: notation=abnf\nflag = ('p' / 'q1' / '/' / '')\nline = 1*flag");
    assert_eq!(model(&reading), "flag: ([Pp] | [Qq] '1' | '/' | ε); line: flag+");
    assert_eq!(reading.errors.len(), 1);
}
