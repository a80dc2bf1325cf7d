//! Parsing with `a - b`, in token rules and in syntax rules.

use bnf_ls_analysis::parsing::{ParseOptions, Parsed};

use crate::harness::{GrammarQueries, analyse};
use crate::tokenizing::{accepted, matched};

const XML: &str = r#"/* bnf-ls: tokens=characters */
content  ::= CharData ((element | PI) CharData)*
element  ::= '<' Name '>' content '</' Name '>'
CharData ::= [^<&]* - ([^<&]* ']]>' [^<&]*)
PI       ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
PITarget ::= Name - (('X' | 'x') ('M' | 'm') ('L' | 'l'))
Name     ::= [a-zA-Z]+
S        ::= #x20
Char     ::= [#x20-#xD7FF]
"#;

fn parse(grammar: &str, input: &str) -> Parsed {
    analyse(grammar).parse(input, ParseOptions::default(), &|| false).expect("within the limit")
}

fn message(grammar: &str, input: &str) -> String {
    parse(grammar, input).rejection.expect("a rejection").message
}

#[test]
fn reserved_words_are_excluded_in_every_reading() {
    for tokens in ["auto", "none", "characters", "Word"] {
        let grammar = format!(
            "/* bnf-ls: tokens={tokens} */\nLabel ::= Word - Reserved\nWord ::= [a-z]+\nReserved ::= 'end' | 'nil'\n"
        );
        assert_eq!(accepted(&grammar, &["end", "ends", "en", "nil"]), ["ends", "en"], "{tokens}");
        assert_eq!(message(&grammar, "end"), "found `end`, which `Word - Reserved` excludes", "{tokens}");
    }
}

#[test]
fn an_excluded_word_is_not_reserved_elsewhere() {
    let grammar = "path ::= (NAME - keyword) ('.' NAME)*\nkeyword ::= 'if' | 'do'\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["a.if", "if.a", "iffy"]), ["a.if", "iffy"]);
}

#[test]
fn a_phrase_of_tokens_is_excluded_however_it_is_spaced() {
    let grammar = "all ::= (NAME ('.' NAME)*) - ('self' '.' NAME)\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["self.a", "self\n. a", "self.a.b", "a.self"]), ["self.a.b", "a.self"]);
}

#[test]
fn a_rejection_names_an_exception_only_if_it_is_the_cause() {
    let grammar = "all ::= (NAME - 'if') '=' | NAME '?'\nNAME ::= [a-z]+\n";
    assert_eq!(message(grammar, "if ="), "found `if`, which `NAME - 'if'` excludes");
    assert_eq!(message(grammar, "if"), "found the end of the input, but expected `'?'`");
}

#[test]
fn equal_loops_keep_their_own_exceptions() {
    let grammar = "all ::= '<' (NAME - 'a')* | '>' (NAME - 'b')*\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["< b a", "< b b", "> a b", "> a a"]), ["< b b", "> a a"]);
}

#[test]
fn an_exception_holds_at_each_level_of_right_recursion() {
    let grammar = "/* bnf-ls: notation=w3c tokens=characters */\nlist ::= ([ab] list) - 'bab' | [ab]\n";
    assert_eq!(accepted(grammar, &["aabab", "aababa", "bab"]), ["aababa"]);
}

#[test]
fn the_exceptions_of_xml_hold() {
    let inputs = ["<a>]]</a>", "<a>x]]>y</a>", "<?xml a?>", "<?xmls a?>", "<?a b?>?>", "<?a ?>&?>"];
    assert_eq!(accepted(XML, &inputs), ["<a>]]</a>", "<?xmls a?>", "<?a b?>?>"]);
    assert_eq!(parse(XML, "<?a b?>?>").trees.len(), 1);
}

#[test]
fn the_exceptions_of_xml_take_linear_time() {
    let input = "<?a b?>".repeat(5_000) + &"text ".repeat(5_000);
    assert_eq!(parse(XML, &input).trees.len(), 1);
}

#[test]
fn an_exception_that_is_not_regular_gets_a_note() {
    for tokens in ["characters", "word"] {
        let grammar = format!(
            "/* bnf-ls: tokens={tokens} */\nall ::= word ';'\nword ::= [ab]+ - nest\nnest ::= 'a' nest? 'b'\n"
        );
        assert_eq!(
            parse(&grammar, "ab;").notes,
            ["the exception `[ab]+ - nest` in `word` is not checked"],
            "{tokens}"
        );
    }
    assert_eq!(
        parse("all ::= 'a'+ - all\n", "a").notes,
        ["the exception `'a'+ - all` in `all` is not checked"]
    );
    assert!(parse(XML, "a").notes.is_empty());
}

#[test]
fn an_example_that_rests_on_an_unchecked_exception_is_not_called_wrong() {
    let analysis = analyse("(* bnf-ls: reject if *)\nname = \"if\" - ? a reserved word ? ;\n");
    let messages = Vec::from_iter(analysis.diagnostics().iter().map(|found| &found.message));
    assert_eq!(
        messages,
        [
            "this example is not decided: the exception `\"if\" - ? a reserved word ?` in `name` is not checked"
        ]
    );
}

#[test]
fn an_exception_holds_inside_a_token() {
    assert_eq!(matched("T ::= [a-z]+ - ('end' | 'nil')", &["end", "ends", "en", "nil"]), ["ends", "en"]);
    assert_eq!(matched("T ::= [a-c]+ - ([a-c]* - ('a' [a-c]*))", &["ab", "ba"]), ["ab"]);
    assert_eq!(matched("T ::= ([a-c]+ - 'ab') '!' - 'c'", &["a!", "ab!", "abc!"]), ["a!", "abc!"]);
}

#[test]
fn a_comment_with_an_exception_is_lexed_in_linear_time() {
    let grammar =
        "all ::= NOTE*\n@terminals\nNOTE ::= '<' (Char* - (Char* '->' Char*)) '->'\nChar ::= [#x20-#x7E]\n";
    let parsed = analyse(grammar).parse(&"<a-b-> ".repeat(20_000), ParseOptions::default(), &|| false);
    assert_eq!(parsed.expect("within the limit").trees[0].nodes().len(), 20_001);
}
