//! The parsers of grammars with token rules, against `bnf-ls parse`.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::parsing::{ParseNodeKind, ParseOptions, parse};
use bnf_ls_codegen::python_parser;
use fastrand::Rng;

use crate::running::all_outcomes;
use crate::{analyse_with, code};

/// Each grammar comes with the pieces that its inputs are made of.
const CASES: &[(&str, &[&str])] = &[
    (
        "stmt = \"let\" ident \"=\" value { value } \";\" .\nvalue = ident | number | \"(\" value \")\" .\n\
         ident = letter { letter | digit } .\nnumber = digit { digit } [ \".\" digit { digit } ] .\n\
         letter = \"a\" … \"z\" .\ndigit = \"0\" … \"9\" .\n",
        &["let", "a", "1", ".", "=", ";", " ", "\n", "("],
    ),
    (
        "/* bnf-ls: keywords=any-case */\n/* bnf-ls: skip /#[^\\n]*/ */\n/* bnf-ls: skip /\\n%/ */\n\
         all ::= ('ASK' VAR | NAME | NUM | 'a' | 'a ask')*\n@terminals\nVAR ::= '?' [a-z]+ | '[' WS* ']'\n\
         NUM ::= ([0-9]+ | [0-9]+ '.' [0-9]+) 'e'?\nNAME ::= ([a-zA-Z0-9]+) - ('end' | 'e')\nWS ::= #x20\n",
        &["ask", "ASK", "A", "?", "[", "]", "1", ".", "e", "end", "#", "%", " ", "\n"],
    ),
    (
        "list ::= '(' item* ')'\nitem ::= 'd' Digit | 'n' Number | Word | list\nDigit ::= [0-9]\nNumber ::= [0-9] Number?\n\
         Word ::= Word [a-z] | [a-z]\nComment ::= '/*' ([^*] | '*'+ [^*/])* '*'+ '/'\n",
        &["(", ")", "d", "n", "1", "/*", "*/", " ", "x"],
    ),
    (
        "file = { \"(\" line \")\" } EOF .\nline = name [ \"(\" line \")\" ] .\nname = letter { letter } .\n",
        &["(", ")", "a", " "],
    ),
    (
        "grammar G;\ns : (A | B | 'ab')* EOF ;\nA : 'x' ('a' | 'ab') | '!' EOF ;\nB : '<' ('a' .*?) '>' | 'b' B? ;\n\
         S : ' ' (' ' | ' a')* -> skip ;\n",
        &["x", "a", "b", "<", ">", "!", " "],
    ),
];

/// Returns the texts of the tree's tokens, or `None` if the input is rejected.
fn leaves(analysis: &Analysis, input: &str) -> Option<Vec<String>> {
    let parsed = parse(analysis, input, ParseOptions::default(), &|| false).expect("a small input");
    let texts = parsed.trees.first()?.nodes().filter_map(|node| match node.kind {
        ParseNodeKind::Token { text, .. } => Some(text.to_owned()),
        ParseNodeKind::Rule { .. } => None,
    });
    Some(texts.collect())
}

/// Makes the module's `parse` return a tree with just the tokens, each in `«»`, since the two parsers lean loops differently.
const ONLY_LEAVES: &str = r#"
whole = parse
def parse(text: str) -> Tree:
    pending, leaves = [whole(text)], ""
    while pending:
        node = pending.pop()
        if isinstance(node, Token):
            leaves += f"«{node.text}»"
        else:
            pending.extend(reversed(node.children))
    return Tree(leaves)
"#;

#[test]
#[ignore = "needs python3"]
fn the_parser_takes_the_tokens_that_parse_does() {
    let mut random = Rng::with_seed(1);
    for &(grammar, pieces) in CASES {
        let analysis = analyse_with("", grammar);
        assert!(!analysis.reading.lexicon.rules.is_empty(), "{grammar}");
        let sentences = analysis.random_sentences(150, 0, 4).expect("sentences").sentences;
        let mut inputs = Vec::from_iter(sentences.into_iter().map(|sentence| sentence.text));
        for at in 0..inputs.len() * 8 {
            let mut input = if at % 4 == 0 { String::new() } else { inputs[at / 8].clone() };
            for _ in 0..random.usize(1..4) {
                input.insert_str(random.usize(..=input.len()), pieces[random.usize(..pieces.len())]);
            }
            inputs.push(input);
        }
        let found = all_outcomes(&[(code("", grammar) + ONLY_LEAVES, inputs.clone())]).remove(0);
        let mut accepted = 0;
        for (input, outcome) in inputs.iter().zip(found) {
            let expected = leaves(&analysis, input)
                .map(|all| String::from_iter(all.iter().map(|it| format!("«{it}»"))) + "()");
            accepted += usize::from(expected.is_some());
            assert_eq!(
                Some(outcome).filter(|it| !it.starts_with("error: ")),
                expected,
                "{input:?} in\n{grammar}"
            );
        }
        assert!((200..inputs.len() - 50).contains(&accepted), "{accepted} in\n{grammar}");
    }
}

#[test]
fn a_tie_between_two_alternatives_gets_a_note() {
    let notes = |syntax: &str| {
        let grammar = format!("s ::= '(' t s? ')'\nt ::= {syntax}\noctal ::= [0-7]+\ndecimal ::= [0-9]+\n");
        python_parser(&analyse_with("", &grammar)).expect("a parser").notes
    };
    assert_eq!(notes("'o' octal | 'd' decimal | '[' t ']'"), [""; 0]);
    assert!(
        notes("octal 'o' | decimal 'd' | '[' t ']'")[0]
            .starts_with("`0` is both `octal` and `decimal`, and `t`")
    );
}

#[test]
fn characters_that_a_token_could_take_get_a_note() {
    let parser =
        python_parser(&analyse_with("", "s ::= NUM | '#' [0-9a-f] [0-9a-f]\n@terminals\nNUM ::= [0-9]+\n"));
    assert!(parser.expect("a parser").notes.concat().starts_with("syntax rules spell out characters"));
}
