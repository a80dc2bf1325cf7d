//! Texts in, readings out; and drafts in, texts out.

mod abnf;
mod antlr;
mod comment_marks;
mod dialects;
mod doubts;
mod errors;
mod formatting;
mod notations;
mod printing;
mod robustness;
mod slips;
mod terminals;
mod tokens;
mod typing;
mod unsupported;
mod yacc;

use bnf_ls_grammar::{Count, Node, NodeId, Terminal};
use bnf_ls_syntax::{Notation, Options, Reading, Source, TerminalKind, TokenSetting, Unreadable, read};

fn notation(name: &str) -> Notation {
    Notation::from_name(name).expect("a registered notation")
}

/// Reads a text with every rule as syntax, unless it says otherwise. `tokens.rs` tests what is inferred.
fn try_read(text: &str) -> Result<Reading, Unreadable> {
    let mut options = Options::default();
    options.defaults.tokens = Some(TokenSetting::None);
    read(&Source::new(text), &options)
}

fn reading(text: &str) -> Reading {
    try_read(text).unwrap_or_else(|reason| panic!("{text}\n{reason:?}"))
}

/// The model in one spelling: terminals in quotes, a name without a rule marked `!`, postfix operators.
fn model(reading: &Reading) -> String {
    let rule = |rule| {
        let alternatives: Vec<_> =
            reading.grammar.alternatives(rule).iter().map(|&node| spell(reading, node)).collect();
        format!("{}: {}", reading.rules[rule].name, alternatives.join(" | "))
    };
    reading.grammar.rules().map(rule).collect::<Vec<_>>().join("; ")
}

fn spell(reading: &Reading, node: NodeId) -> String {
    let parts: Vec<_> = reading.grammar.children(node).iter().map(|&child| spell(reading, child)).collect();
    match reading.grammar.node(node) {
        Node::Rule(rule) => reading.rules[rule].name.clone(),
        Node::Terminal(id) => match (reading.terminals[id].kind, &reading.grammar.terminals()[id]) {
            (TerminalKind::End, _) => "$".to_owned(),
            (TerminalKind::Undefined, _) => format!("!{}", reading.terminals[id].value),
            (TerminalKind::Prose, _) => "prose".to_owned(),
            (TerminalKind::Class, Terminal::Chars(set)) => reading.show_chars(set),
            _ => format!("'{}'", reading.terminals[id].value),
        },
        Node::Sequence | Node::Text if parts.is_empty() => "ε".to_owned(),
        Node::Sequence | Node::Text => parts.join(" "),
        Node::Choice => format!("({})", parts.join(" | ")),
        Node::Repeat(Count::OPTIONAL) => format!("{}?", parts[0]),
        Node::Repeat(Count::ANY) => format!("{}*", parts[0]),
        Node::Repeat(Count::AT_LEAST_ONE) => format!("{}+", parts[0]),
        Node::Repeat(Count { min, max }) => {
            format!("{}{{{min},{}}}", parts[0], max.map_or(String::new(), |max| max.to_string()))
        }
        Node::Except => format!("{}-…", parts[0]),
        Node::Unknown => "??".to_owned(),
    }
}

/// Each text must read without an error as the model beside it, whatever its line ends. Reports all that do not.
#[track_caller]
fn reads(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        for text in
            [text.to_string(), text.replace('\n', "\r\n"), format!("\u{feff}{}\r", text.replace('\n', "\r"))]
        {
            let found = try_read(&text).map(|reading| (model(&reading), reading.errors));
            if found != Ok((expected.to_string(), Vec::new())) {
                wrong.push(format!("{text:?}\n  expected {expected}\n  found    {found:?}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
