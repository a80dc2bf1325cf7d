//! A notation that would be misread is refused by name, and nothing else is.

use bnf_ls_syntax::{Options, Reading, Source, Unreadable, UnreadableKind, read};

use crate::{model, reading, try_read};

/// The signs of these stand anywhere in a text.
const BY_SIGNS: [(&str, &str); 31] = [
    ("Lemon", "expr(A) ::= expr(B) PLUS expr(C). { A = B + C; }"),
    ("Happy", "%tokentype { Token }\n%%\nExp : let var { Let $2 }"),
    ("Jison", "%lex\n%%\n[a-z]+ return 'ID'\n/lex\n%start s\n%%\ns : ID ;"),
    ("Jison", "%left ADD\n%%\ntop : sum { return $1; } ;\nsum : sum ADD N { $$ = [$1, $3]; } | N ;"),
    ("Menhir", "%token A B\n%start <unit> s\n%%\ns:\n| A { () }\n| B { () }"),
    ("Menhir", "%{\n  open Tree\n%}\n%token A\n%%\ns:\n| A { Leaf }"),
    ("Menhir", "%token A\n%type <Tree.t> s\n%%\ns:\n| A { Tree.Leaf }"),
    ("Lark", "start: sum\n?sum: product | sum \"+\" product"),
    ("BNFC", "EAdd. Exp ::= Exp \"+\" Exp1 ;\nEInt. Exp1 ::= Integer ;"),
    ("Grammar-Kit", "root ::= item*\nprivate item ::= a | b"),
    ("TatSu", "@@grammar::Sums\nsum::Add = left:term '+' ~ right:term ;"),
    ("TatSu", "row = {@+:cell} ;\ncell = 'c' ;"),
    ("TatSu", "num = num:(/[0-9]+/) ;\nargs = {gap @+:num} ;\ngap = {\" \"}+ ;"),
    ("gocc", "_d : '0'-'9' ;\n!blank : ' ' ;\nSum : Sum \"+\" num << add($0, $2) >> | num ;"),
    ("GOLD", "\"Start Symbol\" = <List>\n!* Not yet:\n<Item> ::= Id\n*!\n<List> ::= Id <List> | Id"),
    ("PEG", "top\n\t= _ (word/num)*\nword\n\t= \"up\"/\"down\"\nnum\n\t= [0-9]+/\"none\""),
    ("PEG", "top = (word / num)*\nword = \"up\" / \"down\"\nnum = \"1\"+ / \"none\""),
    ("PEG", "top = word / num\nword = [a-z] / \"_\"\nnum = [0-9] / \"none\""),
    ("REx", "a ::= b\n<?TOKENS?>\nb ::= $"),
    ("CUP", "terminal ADD, N;\nnon terminal sum;\nsum ::= sum ADD N | N ;"),
    ("LALRPOP", "grammar;\npub Top: u8 = { \"t\" => 1 };"),
    ("JavaCC", "PARSER_BEGIN(P)\nclass P {}\nPARSER_END(P)\nvoid Top() : {} { \"t\" }"),
    ("gocc", "_letter : 'a'-'z' ;\n!gap : ' ' ;\nword : _letter {_letter} ;"),
    ("nearley", "a -> b (\",\" b):*\nb -> (\"x\" a):*"),
    ("nearley", "top -> item {% id %}\nitem -> \"i\""),
    ("pegen", "top[Node]: a=item { a }\nitem[Node] (memo): n=NAME { leaf(n) }"),
    ("pest", "row = { cell ~ (\",\" ~ cell)* }\ncell = { \"<\" ~ word }"),
    ("pest", "word = @{ letter+ }\nWHITESPACE = _{ \" \" }"),
    ("Peggy", "pair\n  = k:word \"=\" v:word { return [k, v]; }"),
    ("PEG", "row\n\t= cell (\",\" cell)*\ncell\n\t= [a-z]+/\"-\""),
    ("PEG", "row = _ (left/right)*\n_ = \" \"*"),
];

/// These show in the shape of their rules.
const BY_SHAPE: [(&str, &str); 6] = [
    ("PEG", "Sum <- Value ('+' Value)*\nValue <- [0-9]+ / '(' Sum ')'"),
    ("PEG", "a: b !'x'\nb: &'y' c\nc: !'z' NAME | 'q'"),
    ("probabilistic", "S -> NP VP 0.8\nS -> VP 0.2"),
    ("K&R", "s:\n  'a' s\n  'b'\n  ;"),
    ("K&R", "list:\n    item\n    list , item\nitem:\n    a\n    b"),
    ("probabilistic", "S -> NP VP [1.0]\nNP -> 'I' [0.5] | 'you' [0.5]"),
];

fn read_named(extension: &str, text: &str) -> Result<Reading, Unreadable> {
    read(&Source::new(text), &Options { extension: Some(extension.to_owned()), ..Options::default() })
}

#[track_caller]
fn assert_refused(name: &str, result: Result<Reading, Unreadable>) {
    let reason = result.map(|reading| model(&reading)).expect_err(name);
    assert!(
        reason.kind == UnreadableKind::UnsupportedNotation && reason.message.contains(name),
        "{name}: {reason:?}"
    );
}

#[test]
fn the_content_names_the_notation() {
    for (name, text) in BY_SIGNS.iter().chain(&BY_SHAPE) {
        assert_refused(name, try_read(text));
        assert_refused(name, try_read(&text.replace('\n', "\r\n")));
    }
}

#[test]
fn the_extension_names_the_notation_where_the_content_could_be_ours() {
    let (ebnf, yacc) = ("a = { \"x\" | \"xy\" }", "%token A\n%%\ns : | A ;");
    for (name, extension, text) in
        [("pest", "pest", ebnf), ("Peggy", "PEGJS", ebnf), ("Menhir", "mly", yacc), ("Jison", "jison", yacc)]
    {
        assert!(read_named("txt", text).is_ok());
        assert_refused(name, read_named(extension, text));
    }
}

#[test]
fn a_named_notation_overrules_a_refusal() {
    let told = read_named("jison", "/* bnf-ls: notation=yacc */\n%%\ns : 'a' s | ;").unwrap();
    assert_eq!(model(&told), "s: 'a' s | ε");
}

#[test]
fn a_comment_is_no_sign() {
    let hosts = [
        ("s = \"a\", s | \"b\" ;", "(*\n", "", "\n*)"),
        ("s ::= 'a' s | 'b'", "/*\n", "", "\n*/"),
        ("s ::= 'a' s | 'b'", "", "// ", ""),
        ("S -> a S | b", "", "# ", ""),
        ("s = \"a\" s / %x62", "", "; ", ""),
        ("%%\ns : 'a' s | 'b' ;", "/*\n", "", "\n*/"),
    ];
    for (rules, open, prefix, close) in hosts {
        for (_, sample) in BY_SIGNS.iter().filter(|(_, text)| !text.contains(")*") && !text.contains("%%")) {
            let lines = Vec::from_iter(sample.lines().map(|line| format!("{prefix}{line}")));
            let text = format!("{rules}\n{open}{}{close}\n", lines.join("\n"));
            assert_eq!(model(&reading(&text)), model(&reading(rules)), "{text}");
        }
    }
}

#[test]
fn a_string_is_no_sign() {
    let text = "s ::= '{% id %}' | \" @+:item\" | '{: RESULT =' | '<< $1 >>'\nt ::= '<< $2 >>' s";
    assert_eq!(reading(text).rules.len(), 2);
}

#[test]
fn one_slip_or_a_near_relative_is_not_refused() {
    for text in [
        "list : item list | item ;\n?item : 'a' | 'b' ;\nother : list ;",
        "a = b, c ;\nb = @{ 'x' } ;\nc = 'y' ;",
        "date = 1*DIGIT / [0-9]+ / month\nmonth = \"jan\" / \"feb\"",
        "%token N\n%type <value> s\n%%\ns : N { $$ = [$1]; } ;",
    ] {
        assert!(try_read(text).is_ok(), "{text}");
    }
}
