//! Any text reads without a panic, and an edited source reads as its text does afresh.

use bnf_ls_syntax::{MAX_GROUP_DEPTH, Options, Reading, Source, Span, UnreadableKind, read};

use crate::slips::GRAMMARS;
use crate::{model, try_read};

const PIECES: &[&str] = &[
    "A",
    "b",
    "E'",
    "root",
    "aSb",
    "<a>",
    "<",
    ">",
    " ",
    " ",
    " ",
    "\n",
    "\n",
    "\n\n",
    "\r",
    " -> ",
    " ::= ",
    " = ",
    "→",
    ":",
    "|",
    "|",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "*",
    "+",
    "?",
    "-",
    ",",
    ";",
    ".",
    "...",
    "\"",
    "'",
    "\"x\"",
    "`",
    "\\",
    "#",
    "//",
    "(*",
    "*)",
    "/*",
    "*/",
    "ε",
    "$",
    "e",
    "3",
    "[a-z]",
    "#x41",
    "！",
    "“",
    "＜",
    "＞",
    "\u{a0}",
    "😀",
    "!! ",
    "# bnf-ls: ",
    "notation=gbnf",
    "%",
    "/",
];

/// Returns all that a reading holds, after checking that its spans lie in the text.
fn summary(reading: Reading) -> impl PartialEq + std::fmt::Debug {
    let spans = Vec::from_iter(reading.grammar.nodes().map(|node| reading.span(node)));
    assert!(spans.iter().all(|span| reading.text().get(span.start..span.end).is_some()));
    let rules =
        (reading.notation, model(&reading), spans, format!("{:?}{:?}", reading.rules, reading.terminals));
    let Reading { errors, skipped, comments, assumptions, unquoted, attachments, .. } = reading;
    (rules, errors, skipped, comments, assumptions, unquoted, attachments)
}

/// Edits each text at random, and reads it after most edits. The cache must then give what a fresh read gives.
fn edit_at_random(texts: &[&str], rounds: usize, edits: usize) {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..rounds {
        let mut source = Source::new(texts[random.usize(..texts.len())]);
        for _ in 0..edits {
            let start = random.usize(..=source.rope().len_bytes());
            let typed: String =
                (0..random.usize(..4)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
            let before = source.rope().to_string();
            source.edit(Span::new(start, start + random.usize(..3)), &typed);
            if random.u8(..5) > 0 {
                let text = source.rope().to_string();
                let edited = read(&source, &Options::default()).map(summary);
                assert_eq!(
                    edited,
                    read(&Source::new(&text), &Options::default()).map(summary),
                    "{before:?} became {text:?}"
                );
            }
        }
    }
}

#[test]
fn random_edits_of_tiny_grammars_read_as_the_final_text_does() {
    let texts = [
        "S -> a S | b\nT -> S\n",
        "<a> ::= \"x\"\n",
        "a = 1*b / %x41 ; c\nb\n =/ *(a / %x42) / %d1\n",
        "a = b, \"c\" ;\n",
        "[1] root ::= [a-z]*\n[2] b ::= 'x' /* c */ c ::= b\n",
        "S a T\nT b T\nT eps\n",
        "Title\nS > a T\nT > b\nU = c\n",
    ];
    edit_at_random(&texts, 500, 25);
}

#[test]
fn random_edits_of_whole_grammars_read_as_the_final_text_does() {
    edit_at_random(GRAMMARS, 100, 25);
}

#[test]
fn random_edits_of_a_grammar_that_is_sampled_read_as_the_final_text_does() {
    let text = String::from_iter((0..270).map(|n| format!("<r{n}> ::= k{n} [ <r{}> ] | b\n", n + 1)));
    edit_at_random(&[&text], 2, 40);
}

#[test]
fn nesting_is_refused_just_past_the_limit() {
    let nested = |depth: usize| format!("a ::= {}\"+\"{}", "(".repeat(depth), ")*".repeat(depth));
    let on_a_large_stack = std::thread::Builder::new().stack_size(64 << 20).spawn(move || {
        assert!(try_read(&nested(MAX_GROUP_DEPTH)).is_ok());
        for text in [
            nested(MAX_GROUP_DEPTH + 1),
            format!("a = {}", "[\"+\"".repeat(1000)),
            format!("a ::= \"+\"{}", "?".repeat(1000)),
        ] {
            assert_eq!(try_read(&text).err().map(|reason| reason.kind), Some(UnreadableKind::TooLarge));
        }
    });
    on_a_large_stack.unwrap().join().unwrap();
}

#[test]
fn a_dense_file_under_the_size_limit_is_refused() {
    let string = format!("root ::= \"{}\"\n", "ab".repeat(50));
    for (what, text) in [
        ("words and marks", "s:a\n".repeat(333_334)),
        ("alternatives", format!("s -> a{}", "|a".repeat(200_000))),
        ("symbols", format!("# bnf-ls: notation=gbnf\n{}", string.repeat(10_001))),
    ] {
        let reason = try_read(&text).map(drop).expect_err(what);
        assert!(reason.kind == UnreadableKind::TooLarge && reason.message.contains(what), "{reason:?}");
    }
    assert!(try_read(&format!("s -> a{}", "|a".repeat(199_999))).is_ok());
}
