//! Any text reads without a panic, and an edited source reads as its text does afresh.

use bnf_ls_syntax::{Notation, Options, Reading, Source, Span, read};

use crate::model;

const PIECES: &str = "a B EOF fragment returns throws locals options tokens catch mode import grammar : :: ; ; | | ( ) \
                      [ ] { } ' ' \" ` \\ \\p{L} \\u ? * + += = ~ . .. -> # < > @ , // /* */ 'x' [a-z] {f()} ‘ ’ ； ／ 😀 é";
const START: &str = "grammar G;\noptions { k = v; }\ns[int a] returns [int b] @init { f('}'); } : x=t[1] {p}? # L | ;\n\
                     t : (A | 'b')*? ~A ; // c\nfragment F : [a-z\\]] ;\nmode M;\nA : 'a'..'c' F -> skip ;\n";

#[test]
fn random_edits_read_as_the_final_text_does() {
    let pieces: Vec<&str> = PIECES.split(' ').chain([" ", " ", " ", "\n", "\r", "\u{a0}"]).collect();
    let mut options = Options::default();
    options.forced.notation = Some(Notation::Antlr);
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..150 {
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
                (model(&reading), shown, reading.errors, reading.comments, reading.attachments)
            };
            let fresh = read(&Source::new(&text), &options).map(summary);
            assert_eq!(read(&source, &options).map(summary), fresh, "{before:?} became {text:?}");
            let tree = tree_of(&text);
            assert!(!tree.root_node().has_error(), "{text:?}");
        }
    }
}

fn tree_of(text: &str) -> tree_sitter::Tree {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_bnf::ANTLR_LANGUAGE.into()).expect("the grammar fits this tree-sitter");
    parser.parse(text, None).expect("nothing cancels the parse")
}
