//! Any bytes are read or refused, and neither the encoding nor the line ends bear on the grammar.

use bnf_ls_syntax::{Options, Reading, Source, read};

use crate::{assert_within, choices};

const EXTENSIONS: [&str; 8] = ["bnf", "bnf", "txt", "ebnf", "abnf", "gbnf", "g4", "y"];

pub fn detection(input: &[u8]) {
    let Ok((text, storage)) = bnf_ls::files::decode(input) else { return };
    assert!(
        storage.is_guessed() || storage.encode(&text).as_deref() == Ok(input),
        "{text:?} is not written back"
    );
    let options =
        Options { extension: choices(input).choice(EXTENSIONS).map(String::from), ..Options::default() };
    let reading = read(&Source::new(&text), &options);
    match &reading {
        Ok(reading) => assert_within(&text, spans(reading)),
        Err(unreadable) => assert_within(&text, [unreadable.span]),
    }
    if !text.contains('\r') {
        let windows = read(&Source::new(&text.replace('\n', "\r\n")), &options);
        assert_eq!(
            reading.ok().map(describe_model),
            windows.ok().map(describe_model),
            "{:?}: {text:?}",
            options.extension
        );
    }
}

fn spans(reading: &Reading) -> impl Iterator<Item = bnf_ls_syntax::Span> {
    let nodes = reading.grammar.nodes().map(|node| reading.span(node));
    let notes = reading.comments.iter().chain(&reading.skipped).copied();
    let assumptions = reading.assumptions.iter().map(|assumption| assumption.span);
    nodes.chain(notes).chain(assumptions).chain(reading.errors.iter().map(|error| error.span))
}

fn describe_model(reading: Reading) -> String {
    let nodes = Vec::from_iter(reading.grammar.nodes().map(|node| reading.grammar.node(node)));
    format!("{:?} with {} errors: {nodes:?}", reading.notation, reading.errors.len())
}
