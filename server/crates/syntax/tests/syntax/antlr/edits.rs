//! Any text reads without a panic, and an edited source reads as its text does afresh.

use crate::notation;
use crate::typing::edits_read_as_the_final_text_does;

const PIECES: &str = "a B EOF fragment returns throws locals options tokens catch mode import grammar : :: ; ; | | ( ) \
                      [ ] { } ' ' \" ` \\ \\p{L} \\u ? * + += = ~ . .. -> # < > @ , // /* */ 'x' [a-z] {f()} ‘ ’ ； ／ 😀 é";
const START: &str = "grammar G;\noptions { k = v; }\ns[int a] returns [int b] @init { f('}'); } : x=t[1] {p}? # L | ;\n\
                     t : (A | 'b')*? ~A ; // c\nfragment F : [a-z\\]] ;\nmode M;\nA : 'a'..'c' F -> skip ;\n";

#[test]
fn random_edits_read_as_the_final_text_does() {
    let pieces: Vec<&str> = PIECES.split(' ').chain([" ", " ", " ", "\n", "\r", "\u{a0}"]).collect();
    edits_read_as_the_final_text_does(
        notation("antlr"),
        tree_sitter_bnf::ANTLR_LANGUAGE.into(),
        START,
        &pieces,
        150,
    );
}
