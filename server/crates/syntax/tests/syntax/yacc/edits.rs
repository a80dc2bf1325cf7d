//! Any text reads without a panic, and an edited source reads as its text does afresh.

use bnf_ls_syntax::{Notation, Options, Reading, Source, Span, read};

use crate::model;

const PIECES: &str = "a B error %token %left %type %start %prec %empty %expect %define %merge %% %% %{ %} %? % : : ; | | \
                      [ ] [x] { } ' \" \"\"\" ` R\"( )\" _( \\ < > <t> = , 0 12 // /* */ 'x' \"b\" {f()} ‘ ； 😀 é";
const START: &str = "%{ int i; %}\n%token <t> B 3 \"b\"\n%left '+'\n%%\ns[r] : s '+' { f('}'); } t %prec B | %empty ;\n\
                     %type <t> t ;\nt /* c */ : \"b\" { g(); }\nu : error\n%%\nint main() { a: ; }\n";

#[test]
fn random_edits_read_as_the_final_text_does() {
    let pieces: Vec<&str> =
        PIECES.split(' ').chain([" ", " ", " ", "\n", "\n", "\r", "\u{c}", "\u{a0}"]).collect();
    let mut options = Options::default();
    options.forced.notation = Some(Notation::Yacc);
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_bnf::YACC_LANGUAGE.into()).unwrap();
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let mut source = Source::new(START);
        for _ in 0..25 {
            let start = random.usize(..=source.rope().len_bytes());
            let typed: String =
                (0..random.usize(..3)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let before = source.rope().to_string();
            source.edit(Span::new(start, start + random.usize(..4)), &typed);
            let text = source.rope().to_string();
            let summary = |reading: Reading| {
                let shown: Vec<_> = reading.grammar.nodes().map(|node| reading.show(node)).collect();
                assert!(
                    reading.errors.iter().all(|error| text.get(error.span.start..error.span.end).is_some())
                );
                let declarations = format!("{:?}", reading.declarations);
                (model(&reading), shown, reading.errors, reading.comments, reading.attachments, declarations)
            };
            let fresh = read(&Source::new(&text), &options).map(summary);
            assert_eq!(read(&source, &options).map(summary), fresh, "{before:?} became {text:?}");
            assert!(!parser.parse(&text, None).unwrap().root_node().has_error(), "{text:?}");
        }
    }
}
