//! How an input is cut into tokens where a BNF, EBNF or W3C grammar has token rules.

use bnf_ls_analysis::parsing::ParseOptions;

use crate::harness::{GrammarQueries, analyse, analyse_with, codes};
use crate::parsing::{cut, cut_by};

const LET: &str = r#"stmt = "let" ident "=" value { value } ";" .
value = ident | number .
ident = letter { letter | digit } .
number = digit { digit } .
letter = "a" … "z" .
digit = "0" … "9" .
"#;

/// Returns the inputs that the grammar accepts.
pub fn accepted<'i>(grammar: &str, inputs: &[&'i str]) -> Vec<&'i str> {
    let analysis = analyse(grammar);
    inputs.iter().copied().filter(|input| !cut_by(&analysis, input).starts_with("rejected at")).collect()
}

/// Returns those of the texts that are one token `T`.
pub fn matched<'i>(rules: &str, texts: &[&'i str]) -> Vec<&'i str> {
    accepted(&format!("/* bnf-ls: notation=w3c tokens=T */\nall ::= T | '%' all\n{rules}\n"), texts)
}

#[test]
fn the_longest_match_wins_and_then_the_keyword() {
    assert_eq!(cut(LET, "let ab = c1 42 ;"), r#""let" ident=ab "=" ident=c1 number=42 ";""#);
    assert_eq!(cut(LET, "letab = 1 ;"), "rejected at `letab = 1 ;`");
    assert_eq!(cut(LET, "let let = 1 ;"), "rejected at `let = 1 ;`");
    assert_eq!(cut(LET, "let number=a;"), r#""let" ident=number "=" ident=a ";""#);
}

#[test]
fn blanks_are_skipped_between_tokens_and_never_inside_one() {
    let grammar = "Q ::= 'ASK' V\n@terminals\nV ::= '?' [a-z]+ | '[' WS* ']'\nWS ::= #x20 | #xA\n";
    assert_eq!(
        accepted(grammar, &["ASK ?x", "ASK [ ]", "ASK ? x", "ASK\n[]"]),
        ["ASK ?x", "ASK [ ]", "ASK\n[]"]
    );
}

#[test]
fn a_line_break_that_is_a_token_is_read() {
    let grammar =
        "all ::= (WORD+ NEWLINE)+\n@terminals\nWORD ::= [a-z]+ | '\"' [^\"]* '\"'\nNEWLINE ::= #xD? #xA\n";
    assert_eq!(cut(grammar, "a \" \"\r\n b\n"), "WORD=a WORD=\" \" NEWLINE=\r\n WORD=b NEWLINE=\n");
}

#[test]
fn a_grammar_over_characters_skips_nothing() {
    let analysis = analyse("S ::= 'ab' | [a-z] [a-z]\n");
    assert_eq!(
        analysis.parse("ab", ParseOptions::default(), &|| false).expect("a small input").trees.len(),
        2
    );
    assert_eq!(cut_by(&analysis, "a b"), "rejected at ` b`");
    assert_eq!(
        codes(&analyse("; bnf-ls: notation=abnf\n; bnf-ls: skip /#/\ns = \"a\"\n")),
        ["invalid-directive"]
    );
}

#[test]
fn a_tie_goes_to_the_first_rule_only_where_the_order_is_declared() {
    let syntax = "all ::= NAME ':' HEX\n";
    let tokens = "NAME ::= [a-z]+\nHEX ::= [0-9a-f]+\n";
    assert_eq!(cut(&format!("{syntax}{tokens}"), "ab : ab"), "NAME=ab ':' HEX=ab");
    assert_eq!(cut(&format!("{syntax}@terminals\n{tokens}"), "ab : ab"), "rejected at `ab`");
}

#[test]
fn a_rule_of_fixed_texts_is_a_keyword() {
    let grammar =
        "/* bnf-ls: token NAME, IF */\nall ::= IF NAME | 'if' '!'\nNAME ::= [a-z]+\nIF ::= 'if' | 'when'\n";
    assert_eq!(accepted(grammar, &["if x", "when iffy", "if when", "if !"]), ["if x", "when iffy", "if !"]);
}

#[test]
fn a_literal_inside_a_token_is_no_keyword() {
    let grammar = "all ::= (NAME | HEX)+\n@terminals\nHEX ::= 'hex' [0-9]\nNAME ::= [a-z]+\n";
    assert_eq!(cut(grammar, "hex hex1"), "NAME=hex HEX=hex1");
}

#[test]
fn a_token_rule_may_be_recursive() {
    let texts = ["z", "zxx", "yyzx", "zszx", "xz"];
    assert_eq!(matched("T ::= T 'x' | 'y' T | 'z'", &texts), ["z", "zxx", "yyzx"]);
    assert_eq!(matched("T ::= T 's' T | T 'x' | 'z'", &texts), ["z", "zxx", "zszx"]);
    assert_eq!(matched("T ::= T? [xz]", &texts), ["z", "zxx", "xz"]);
    assert_eq!(matched("T ::= '(' T* ')'", &["(()())", "(()"]), ["(()())"]);
}

#[test]
fn hidden_left_recursion_in_a_token_ends_at_the_limit() {
    let analysis = analyse("/* bnf-ls: tokens=T */\nall ::= T ';'\nT ::= U 'x' | 'z'\nU ::= T 'y'\n");
    assert!(analysis.parse("z ;", ParseOptions::default(), &|| false).is_err());
}

#[test]
fn names_and_descriptions_inside_a_token_have_defaults() {
    let grammar = r#"(* bnf-ls: tokens=word,text,note *)
all = { word | text | note } ;
word = alpha , { alpha | hex_digit } ;
text = "'" , { ? any character except "'" or newline ? } , "'" ;
note = "<<" , { ? any character ? } , ">>" ;
"#;
    assert_eq!(cut(grammar, "z1 'a b' <<>a>> <<b>>"), "word=z1 text='a b' note=<<>a>> note=<<b>>");
    assert_eq!(cut(grammar, "'a\n'"), "rejected at `'a\n'`");
}

#[test]
fn any_character_between_quotes_is_no_quote() {
    let grammar = r#"All = { text } .
text = `"` { unicode_char | escape } `"` .
escape = `\` ( "n" | `"` ) .
unicode_char = /* an arbitrary Unicode code point except newline */ .
"#;
    assert_eq!(cut(grammar, r#""a\"b" "c""#), r#"text="a\"b" text="c""#);
}

#[test]
fn a_line_break_and_the_end_of_the_input_may_be_left_to_the_lexer() {
    let grammar = "all ::= (NAME+ ';'? NEWLINE)* EOF\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["a b\nc\n", "a b", "a NEWLINE EOF"]), ["a b\nc\n", "a NEWLINE EOF"]);
}

#[test]
fn a_keyword_without_a_rule_is_no_class() {
    let grammar = "all ::= NAME '=' (ANY | SPACE)\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["a = ANY", "a = SPACE", "a = ?"]), ["a = ANY", "a = SPACE"]);
}

#[test]
fn a_token_that_cannot_be_spelled_has_the_default_of_its_name() {
    let grammar = "(* bnf-ls: tokens=string,thing *)\nall = string , thing ;\nstring = '\"' , { part } , '\"' ;\n\
                   part = ? whatever is allowed ? ;\nthing = '<' , part ;\n";
    assert_eq!(cut(grammar, "\"a b\" thing"), "string=\"a b\" thing");
}

#[test]
fn a_directive_replaces_what_a_rule_or_a_name_matches() {
    let with = |directive: &str, grammar: &str| format!("(* bnf-ls: {directive} *)\n{grammar}");
    let inputs = ["let a = 1 ;", "let a = #f ;", "let é = 1 ;"];
    assert_eq!(accepted(&with("token number /#[0-9a-f]+/", LET), &inputs), ["let a = #f ;"]);
    assert_eq!(accepted(&with(r"token number /#\w+\b/", LET), &inputs), ["let a = #f ;"]);
    let undefined = LET.replace("letter = \"a\" … \"z\" .\n", "");
    assert_eq!(accepted(&with("token letter /é/", &undefined), &inputs), ["let é = 1 ;"]);
}

#[test]
fn comments_are_skipped_by_a_rule_or_a_pattern() {
    let grammar = "/* bnf-ls: skip NOTE */\n/* bnf-ls: skip /#.+/ */\n/* bnf-ls: skip /--.+/ */\n\
                   all ::= NAME ('-' NAME)*\nNAME ::= [a-z]+\nNOTE ::= '{' [^}]* '}'\n";
    assert_eq!(cut(grammar, "{ a } b # c\n- d -- e"), "NAME=b '-' NAME=d");
    assert_eq!(cut("# bnf-ls: skip /;.*/\nS → a S | ε\n", "a ; b\na"), "a a");
    assert_eq!(cut("// bnf-ls: skip /#.*/\n%token NUM\n%%\nall: NUM NUM ;\n", "1 # b\n2"), "NUM=1 NUM=2");
    for bad in ["/(/", "//", "/a"] {
        assert_eq!(
            codes(&analyse(&format!("# bnf-ls: skip {bad}\nS → a S | ε\n"))),
            ["invalid-directive"],
            "{bad}"
        );
    }
}

#[test]
fn keywords_may_match_in_either_case() {
    assert_eq!(cut(LET, "LET a = 1;"), "rejected at `LET a = 1;`");
    let analysis = analyse_with("keywords=any-case", LET);
    assert_eq!(cut_by(&analysis, "LeT a = 1;"), r#""let"=LeT ident=a "=" number=1 ";""#);
    assert_eq!(cut_by(&analysis, "let A = 1;"), "rejected at `A = 1;`");
    assert_eq!(
        cut("# bnf-ls: keywords=any-case\nS → begin id end\n", "BEGIN Id End"),
        "begin=BEGIN id=Id end=End"
    );
}

#[test]
fn any_whitespace_separates_the_words_of_a_keyword() {
    let grammar = "all ::= 'end if' NAME\n@terminals\nNAME ::= [a-z]+\n";
    assert_eq!(accepted(grammar, &["end if x", "end\n  if x", "endif x"]), ["end if x", "end\n  if x"]);
}

#[test]
fn classes_in_syntax_rules_mix_with_tokens() {
    let grammar = "/* bnf-ls: tokens=NAME */\n/* bnf-ls: skip /#.+/ */\nall ::= (NAME | text)*\n\
                   text ::= '\"' [^\"]* '\"'\nNAME ::= [a-z]+\n";
    let inputs = ["ab \"cd # e\" f # g\n h\n# i", "ab \"cd"];
    assert_eq!(accepted(grammar, &inputs), inputs[..1]);
}

#[test]
fn a_parse_may_start_at_a_token_rule() {
    let analysis = analyse_with("start=ident", LET);
    assert!(!cut_by(&analysis, "let1").starts_with("rejected"));
    assert_eq!(cut_by(&analysis, "a b"), "rejected at ` b`");
}
