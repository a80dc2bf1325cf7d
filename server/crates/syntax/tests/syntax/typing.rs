//! Random typing in a notation with a tree of its own.

use bnf_ls_syntax::{Notation, Options, Reading, Source, Span, read};

use crate::model;

/// Any text has a tree without errors and reads without a panic, and an edited source reads as its text does afresh.
pub fn edits_read_as_the_final_text_does(
    notation: Notation,
    language: tree_sitter::Language,
    first: &str,
    pieces: &[&str],
    rounds: usize,
) {
    let mut options = Options::default();
    options.forced.notation = Some(notation);
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language).expect("the grammar fits this tree-sitter");
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..rounds {
        let mut source = Source::new(first);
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
            assert!(
                !parser.parse(&text, None).expect("nothing cancels the parse").root_node().has_error(),
                "{text:?}"
            );
        }
    }
}
