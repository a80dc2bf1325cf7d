//! What an editor's stream of changes gives is what opening the text gives.

use bnf_ls_analysis::Config;
use bnf_ls_ide::{AssistError, AssistKind, FileAnalysis};
use bnf_ls_syntax::{Source, Span, apply_edits};
use bnf_ls_testing::texts::Sample;
use fastrand::Rng;

use crate::harness::{GrammarQueries, analyse};

const SNIPPETS: &[&str] = &[
    "",
    "",
    "",
    " ",
    "\n",
    "\r\n",
    "\r",
    "|",
    " | ",
    "→",
    "->",
    "-",
    "::=",
    ":",
    "=",
    "<",
    ">",
    "\"",
    "'",
    "ε",
    "#",
    "(",
    ")",
    "[",
    "}",
    "*",
    ";",
    "S",
    "a",
    "list",
    "<item>",
    "😀",
    "\nT → ",
    "\n<top> ::= ",
    "/*",
    "//",
];

fn boundaries(text: &str) -> Vec<usize> {
    text.char_indices().map(|(at, _)| at).chain([text.len()]).collect()
}

/// Also asks every other question, since none may fail on broken text.
fn assert_as_if_opened(source: &Source, text: &str, cursor: usize) {
    let (edited, opened) = (FileAnalysis::new(source, &Config::default()), analyse(text));
    assert_eq!(edited.text(), text);
    assert_eq!(edited.diagnostics(), opened.diagnostics(), "{text:?}");
    assert_eq!((edited.sets(), edited.hover(cursor)), (opened.sets(), opened.hover(cursor)), "{text:?}");
    for diagnostic in edited.diagnostics() {
        let mut spans = diagnostic.related.iter().map(|related| related.span).chain([diagnostic.span]);
        assert!(spans.all(|span| text.get(span.start..span.end).is_some()), "{diagnostic:?} in {text:?}");
    }
    for assist in
        edited.assists(Span::empty(cursor), AssistKind::ALL).iter().filter(|assist| assist.disabled.is_none())
    {
        // In a garbled text, reading the result back may show that it cannot be written.
        match edited.resolve(&assist.id) {
            Ok(edits) => assert_ne!(apply_edits(text, &edits), text),
            Err(error) => {
                assert!(!matches!(error, AssistError::Outdated | AssistError::NoChange), "{error}\n{text}")
            }
        }
    }
}

#[test]
fn random_edits_give_the_findings_of_the_final_text() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let mut text = Sample::new(seed).text;
        let mut source = Source::new(&text);
        assert_as_if_opened(&source, &text, 0);
        for _ in 0..20 {
            let places = boundaries(&text);
            let first = random.usize(..places.len());
            let span = Span::new(places[first], places[(first + random.usize(..4)).min(places.len() - 1)]);
            let snippet = SNIPPETS[random.usize(..SNIPPETS.len())];
            source.edit(span, snippet);
            text.replace_range(span.start..span.end, snippet);
            // Some edits pile up on the old tree, as in a burst.
            if random.usize(..3) > 0 {
                assert_as_if_opened(&source, &text, span.start);
            }
        }
    }
}

fn type_in(text: &str) {
    let mut source = Source::new("");
    for key in boundaries(text).windows(2) {
        source.edit(Span::empty(key[0]), &text[key[0]..key[1]]);
        assert_as_if_opened(&source, &text[..key[1]], key[1]);
    }
}

#[test]
fn typing_a_text_gives_its_findings_after_every_key() {
    (0..20).for_each(|seed| type_in(&Sample::new(seed).text));
}

#[test]
fn typing_each_example_and_a_sample_of_each_notation_gives_its_findings_after_every_key() {
    for folder in ["examples", "fuzz/seeds"] {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..").join(folder);
        for file in std::fs::read_dir(folder).unwrap() {
            type_in(&std::fs::read_to_string(file.unwrap().path()).unwrap());
        }
    }
}
