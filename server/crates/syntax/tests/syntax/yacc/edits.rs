//! Any text reads without a panic, and an edited source reads as its text does afresh.

use crate::notation;
use crate::typing::edits_read_as_the_final_text_does;

const PIECES: &str = "a B error %token %left %type %start %prec %empty %expect %define %merge %% %% %{ %} %? % : : ; | | \
                      [ ] [x] { } ' \" \"\"\" ` R\"( )\" _( \\ < > <t> = , 0 12 // /* */ 'x' \"b\" {f()} ‘ ； 😀 é";
const START: &str = "%{ int i; %}\n%token <t> B 3 \"b\"\n%left '+'\n%%\ns[r] : s '+' { f('}'); } t %prec B | %empty ;\n\
                     %type <t> t ;\nt /* c */ : \"b\" { g(); }\nu : error\n%%\nint main() { a: ; }\n";

#[test]
fn random_edits_read_as_the_final_text_does() {
    let pieces: Vec<&str> =
        PIECES.split(' ').chain([" ", " ", " ", "\n", "\n", "\r", "\u{c}", "\u{a0}"]).collect();
    edits_read_as_the_final_text_does(
        notation("yacc"),
        tree_sitter_bnf::YACC_LANGUAGE.into(),
        START,
        &pieces,
        200,
    );
}
