//! Each way in which a reader can be silently wrong, with the right reading.

use bnf_ls_syntax::UnreadableKind;

use crate::{model, notation, reading, reads, try_read};

#[test]
fn operators_heads_and_continuations() {
    reads(&[
        ("S -> a S | b", "S: 'a' S | 'b'"),
        ("S --> a\nS → b\n  ⇒ c", "S: 'a' | 'b' | 'c'"),
        ("list := item list\n     | item", "list: 'item' list | 'item'"),
        ("A -> a\n  -> b\n  ->\nB -> A", "A: 'a' | 'b' | ε; B: A"),
        ("A -> a |\n     b\nB -> A |\nC -> B", "A: 'a' | 'b'; B: A | ε; C: B"),
        ("  <a>\n    ::= <b c> \"x\"\n| \"y\"\n  <b c> ::= \"z\"", "a: b c 'x' | 'y'; b c: 'z'"),
        ("-S -> A b\n-A -> a", "S: A 'b'; A: 'a'"),
        ("a = b, \"+\" ;\n(* next *)\nb : c ;\nc : \"-\" ;", "a: b '+'; b: c; c: '-'"),
        ("1. S -> A b\n2. A -> a", "S: A 'b'; A: 'a'"),
        ("S -> aA, A -> b", "S: 'a' A; A: 'b'"),
        ("E' -> + T E' | ε\nT -> id", "E': '+' T E' | ε; T: 'id'"),
        ("<e'> -> + <e'> | x", "e': '+' e' | 'x'"),
        ("＜a＞ ::= x｜＜a＞＋y", "a: 'x' | a '+' 'y'"),
        ("a ::= “x” a | ‘+’ | “”", "a: 'x' a | '+' | ε"),
    ]);
}

#[test]
fn every_kind_of_blank_parts_symbols() {
    let texts = [
        "S -> a S | ( S ) | ε\n",
        "<s> ::= <t> \"x\" | <t>\n<t> ::= \"y\" <s>\n",
        "s = t , \"x\" | { t } ;\nt = \"y\" ;\n",
        "s ::= t+ [a-z] | #x20 s\nt ::= 'y'\n",
        "s = 1*t \"x\" / t %x41 ;note\nt = 2DIGIT [ s ] <prose>\nt =/ s\n",
        "grammar G ;\ns : T s | 'x' ;\nT : [a-z] ;\n",
        "%token T\n%%\ns : T s | 'x' ;\n",
    ];
    for text in texts {
        for blank in ["\t", "\u{a0}", "\u{2003}", "\u{202f}", "\u{3000}"] {
            let changed = reading(&text.replace(' ', blank));
            assert_eq!(model(&changed), model(&reading(text)), "{blank:?} in {text:?}");
        }
    }
}

#[test]
fn bare_marks_are_terminals_unless_their_shape_says_otherwise() {
    reads(&[
        ("P -> ( Q ) | Q * R\nQ -> q\nR -> r", "P: '(' Q ')' | Q '*' R; Q: 'q'; R: 'r'"),
        ("R -> R* | R+R | (R) | a", "R: R '*' | R '+' R | '(' R ')' | 'a'"),
        ("b -> { s } | id [ s ]\ns -> x s | ε", "b: '{' s '}' | 'id' '[' s ']'; s: 'x' s | ε"),
        ("C -> [ num ] C | x", "C: '[' 'num' ']' C | 'x'"),
        (
            "exp → term {addop term}\nterm → (exp) | n\naddop → + | -",
            "exp: term (addop term)*; term: '(' exp ')' | 'n'; addop: '+' | '-'",
        ),
        ("s → if c then s [ else s ] | x", "s: 'if' 'c' 'then' s ('else' s)? | 'x'"),
        ("e -> t ( + t | - t )*\nt -> ( e ) | n", "e: t ('+' t | '-' t)*; t: '(' e ')' | 'n'"),
        ("p -> s* end\ns -> x = y", "p: s* 'end'; s: 'x' '=' 'y'"),
        ("e -> e+n | n\nn -> [0-9]+", "e: e '+' n | n; n: [0-9]+"),
        ("b -> ( | ) | [ | ]", "b: '(' | ')' | '[' | ']'"),
        (
            "e -> e || e | e && e | !e | x <= y | x++",
            "e: e '||' e | e '&&' e | '!' e | 'x' '<=' 'y' | 'x' '++'",
        ),
        ("<r> ::= < | > | <= | <r> < <r>", "r: '<' | '>' | '<=' | r '<' r"),
        (
            "<l> ::= <i> [ { <c> <i> }... ]\n<c> ::= ,\n<i> ::= <b>...\n<b> ::= |",
            "l: i ((c i)+)?; c: ','; i: b+; b: '|'",
        ),
        ("E -> E '+' T | T\nT -> ( E ) | 'id'", "E: E '+' T | T; T: '(' E ')' | 'id'"),
        ("<s> ::= \" <c> \"\n<c> ::= a | b | + ", "s: '\"' c '\"'; c: 'a' | 'b' | '+'"),
    ]);
}

#[test]
fn glued_symbols_split_on_the_heads() {
    reads(&[
        ("S → aSb | ab", "S: 'a' S 'b' | 'a' 'b'"),
        ("S -> 0S1 | 01", "S: '0' S '1' | '0' '1'"),
        ("E->TE'\nE'->+TE'|ε\nT->id|(E)", "E: T E'; E': '+' T E' | ε; T: 'id' | '(' E ')'"),
        ("S -> A'B | num\nA' -> a\nB -> idB | b", "S: A' B | 'num'; A': 'a'; B: 'id' B | 'b'"),
        ("E -> E-T | T\nT -> n", "E: E '-' T | T; T: 'n'"),
        ("S -> I D | ID | Ident\nI -> i\nD -> d", "S: I D | 'ID' | 'Ident'; I: 'i'; D: 'd'"),
        ("S -> A uno | dos\nA -> a", "S: A 'uno' | 'dos'; A: 'a'"),
        ("s -> System.out.println ( s ) | END-EXEC", "s: 'System.out.println' '(' s ')' | 'END-EXEC'"),
        (
            "stmts → stmt; stmts | stmt\nstmt → id:=e+1",
            "stmts: stmt ';' stmts | stmt; stmt: 'id' ':=' 'e' '+' '1'",
        ),
        ("# bnf-ls: symbols=spaced\nS → aSb | ab", "S: 'aSb' | 'ab'"),
    ]);
}

#[test]
fn doubtful_words_are_empty_only_where_they_stand_alone() {
    for word in [
        "ε",
        "ϵ",
        "λ",
        "eps",
        "epsilon",
        "EPSILON",
        "lambda",
        "empty",
        "<empty>",
        "\"\"",
        "''",
        "$",
        "#",
        "e",
        "",
        "𝜆",
        "𝝴",
        "Є",
        "€",
        "\\L",
        "(empty)",
        "*empty*",
        "'ε'",
        "пусто",
    ] {
        assert_eq!(model(&reading(&format!("S -> a S | {word}\n"))), "S: 'a' S | ε", "{word}");
    }
    reads(&[
        ("V -> e | f | g", "V: 'e' | 'f' | 'g'"),
        ("S -> i S e S | e", "S: 'i' S 'e' S | 'e'"),
        ("T -> λ x . T | x", "T: 'λ' 'x' '.' T | 'x'"),
        ("S -> a S | E", "S: 'a' S | !E"),
        ("S -> a S | e | ε", "S: 'a' S | 'e' | ε"),
        ("S -> A $\nA -> a A | $", "S: A $; A: 'a' A | ε"),
        ("<a> ::= x <a> | <empty>\n<empty> ::=", "a: 'x' a | empty; empty: ε"),
        ("# bnf-ls: epsilon=none\nS -> a S | e", "S: 'a' S | 'e'"),
        ("# bnf-ls: epsilon=nil\nS -> a S | nil", "S: 'a' S | ε"),
    ]);
}

#[test]
fn a_final_mark_ends_rules_only_if_nearly_all_have_it() {
    reads(&[
        ("s -> id = e ;\ne -> n\nt -> s", "s: 'id' '=' e ';'; e: 'n'; t: s"),
        ("s -> a t\n  | b\n  ;\nt -> c ;", "s: 'a' t | 'b'; t: 'c'"),
        ("s -> a ;\ns -> b ;", "s: 'a' ';' | 'b' ';'"),
        ("A = B \".\" . B = \"b\" .", "A: B '.'; B: 'b'"),
    ]);
}

#[test]
fn comment_marks_can_be_terminals() {
    reads(&[
        ("# title\nS -> a S # the usual case\n   | b // or this one", "S: 'a' S | 'b'"),
        ("T -> T // F | T # F | F\nF -> #push id", "T: T '//' F | T '#' F | F; F: '#push' 'id'"),
        ("s -> if e #save s #if | x", "s: 'if' 'e' '#save' s '#if' | 'x'"),
        ("<d> ::= <t>#PROC# | #le#\n<t> ::= x", "d: t '#PROC#' | '#le#'; t: 'x'"),
        ("-- one\n! two\n;; three\n/* S -> no\n */\nS -> a", "S: 'a'"),
        ("<a> ::= \"#\" \"//\" ; why not\n<b> ::= \"--\" -- so", "a: '#' '//'; b: '--'"),
        ("a = \"x\" (* b = (* c *) d ; *) ;", "a: 'x'"),
    ]);
}

#[test]
fn other_ways_to_part_rules_and_alternatives() {
    reads(&[
        ("atom : INT\n     : LP atom RP", "atom: 'INT' | 'LP' atom 'RP'"),
        ("a : \"x\"\n  : \"y\" b ;\nb : \"z\" ;", "a: 'x' | 'y' b; b: 'z'"),
        ("<s> ::== a <s> | b", "s: 'a' s | 'b'"),
        ("<s> ::= a <op>\n<op> ::== | +", "s: 'a' op; op: '=' | '+'"),
        ("S ➜ a A\nA ⇾ b", "S: 'a' A; A: 'b'"),
        ("- S -> a A\n- A -> b", "S: 'a' A; A: 'b'"),
        ("* S -> a A\n* A -> b", "S: 'a' A; A: 'b'"),
        ("S -> aS / ε", "S: 'a' S | ε"),
        ("E -> E / T\nE -> E / n\nT -> n", "E: E '/' T | E '/' 'n'; T: 'n'"),
        ("P = {\n  S -> a A | b,\n  A -> c B,\n  B -> d\n}", "S: 'a' A | 'b'; A: 'c' B; B: 'd'"),
        ("S -> a \\\n     b\nB -> \\ | c", "S: 'a' 'b'; B: '\\' | 'c'"),
        ("<k> ::= red | tan |\nblue | pink | grey", "k: 'red' | 'tan' | 'blue' | 'pink' | 'grey'"),
        ("op -> + | | | &", "op: '+' | '|' | '&'"),
        ("R -> R '|' R | R* | (R) | a", "R: R '|' R | R '*' | '(' R ')' | 'a'"),
        ("sum = term, { PLUS term } ;\nterm = \"1\", \"2\" ;", "sum: term ('PLUS' term)*; term: '1' '2'"),
    ]);
}

#[test]
fn an_empty_alternative_that_is_plainly_meant_leaves_no_doubt() {
    for text in ["s -> a\n  |\n  | b", "s -> a | /* none */ | b", "s -> a | b |"] {
        assert_eq!(reading(text).assumptions, [], "{text}");
    }
}

#[test]
fn braces_with_and_without_marks() {
    reads(&[
        ("<b> ::= { {<s>}* }\n<s> ::= go {<b>}? ;", "b: '{' (s)* '}'; s: 'go' (b)? ';'"),
        ("s = { \"a\" } { \"b\" }+ { \"c\" }? ;", "s: ('a')* ('b')+ ('c')?"),
        ("<e> ::= n [ (+|-) <e> ]", "e: 'n' (('+' | '-') e)?"),
        ("p -> s*\ns -> if s [ else s ] | n { , n }", "p: s*; s: 'if' s ('else' s)? | 'n' (',' 'n')*"),
    ]);
}

#[test]
fn classes_patterns_and_described_terminals() {
    reads(&[
        ("# bnf-ls: notation=w3c\na ::= [abc] 'x'", "a: [a-c] 'x'"),
        ("a ::= 'rgb' HUE [HUE] [0-9]+ [a-f]?", "a: 'rgb' 'HUE' ('HUE')? [0-9]+ [a-f]?"),
        ("d -> 0-9 | a-z | a-b", "d: [0-9] | [a-z] | 'a' '-' 'b'"),
        ("S -> A-Z\nA -> a\nZ -> z", "S: A '-' Z; A: 'a'; Z: 'z'"),
        ("w = /[^\\/\"]+/ | r\"\\d+\" | \"x\" ;", "w: prose | prose | 'x'"),
        ("s = '\"' <anything but '\"'>* '\"' ;", "s: '\"' prose* '\"'"),
        ("s : WORD:if s\n  : WORD:go", "s: 'WORD:if' s | 'WORD:go'"),
        ("s = \"#\" /[0-9]+/ ;", "s: '#' prose"),
        ("d : ID:t\nt : INT", "d: 'ID' ':' t; t: 'INT'"),
        ("s -> <IO.PUT> s | x", "s: 'IO.PUT' s | 'x'"),
        ("<n> ::= \"no\" digit\n<digit> ::= \"0\"", "n: 'no' digit; digit: '0'"),
        ("<r> ::= '|' | >> | '>'\n<s> ::= '+' <r>\n<t> ::= '-'", "r: '|' | '>>' | '>'; s: '+' r; t: '-'"),
        ("root ::= w+\nw ::= [a-z] | [;:\"'=]", "root: w+; w: [a-z] | [\"':;=]"),
        ("root ::= <think> !<[7]>* \"a\"{2,}", "root: prose prose* 'a'{2,}"),
    ]);
}

#[test]
fn notes_beside_and_between_the_rules() {
    reads(&[
        (
            "E -> E + n   (1)\nE -> ( E )   (the usual case)\nE -> (2)",
            "E: E '+' 'n' | '(' E ')' | '(' '2' ')'",
        ),
        ("e -> - e %prec NEG | n", "e: '-' e | 'n'"),
        ("S -> a A\nA -> b\n# symbols\nS\nA\na\nb", "S: 'a' A; A: 'b'"),
        ("S -> a A\nFIRST(S) = {a}\nA -> b", "S: 'a' A; A: 'b'"),
        ("S -> a S | b\nS => a S => a b", "S: 'a' S | 'b'"),
        ("sum -> id + num\nid = [a-z]+\nnum = digit digit*", "sum: 'id' '+' 'num'"),
    ]);
}

#[test]
fn one_grammar_in_each_spelling() {
    let expected = "row: one-cell (';' one-cell)*; one-cell: 'x'";
    let spellings = [
        (notation("ebnf"), "row = one-cell, { \";\", one-cell } ;\none-cell = \"x\" ;"),
        (notation("ebnf"), "row = one-cell { \";\" one-cell } .\none-cell = \"x\" ."),
        (notation("w3c"), "[1] row ::= one-cell (';' one-cell)*\n[2] one-cell ::= 'x'"),
        (notation("bnf"), "<row> ::= <one-cell> { \";\" <one-cell> }\n<one-cell> ::= \"x\""),
        (notation("textbook"), "row -> one-cell { ; one-cell }\none-cell -> x"),
        (notation("gbnf"), "# bnf-ls: notation=gbnf\nrow ::= one-cell (\";\" one-cell)*\none-cell ::= \"x\""),
    ];
    for (notation, text) in spellings {
        reads(&[(text, expected)]);
        assert_eq!(reading(text).notation, notation);
    }
}

#[test]
fn extended_forms() {
    reads(&[
        (
            "a b = 3 * c d, { c d }-, ? any ? - \"x\" ;\nc d = \"0\" … \"9\" ;",
            "a b: c d{3,3} (c d)+ prose-…; c d: [0-9]",
        ),
        ("a = `\\` \"\\\"\" l .\nl = /* a letter */ .", "a: '\\' '\"' l; l: prose"),
        (
            "a ::= '\\' [^'\\] #x41 b [WFC: So]\nb ::= c - [b-y]\nc ::= [a-z]",
            "a: '\\' [^'#x5C] 'A' b; b: [az]; c: [a-z]",
        ),
        ("a ::= [a-z] [\"в\"] ['語'] b\nb ::= [0-9] #x41", "a: [a-z] ('в')? ('語')? b; b: [0-9] 'A'"),
        ("a ::= [+-]? [0-9]+ [ b ]\nb ::= [xy]*", "a: [+#x2D]? [0-9]+ (b)?; b: [xy]*"),
        ("<l> ::= \"a\" | \"b\" | ... | \"z\"", "l: 'a' | 'b' | [c-y] | 'z'"),
        (
            "x ::= \"a\"\nroot ::= | \"ab\\n\"{2,5} -y . [^\"]\n-y ::= (\n x\n)",
            "x: 'a'; root: ε | 'a' 'b' '\n'{2,5} -y [\\x00-\\U0010FFFF] [^\"]; -y: (x)",
        ),
        ("<a> ::=\n  | \"x\"\n  | \"y\"", "a: 'x' | 'y'"),
        ("<a> ::=\n  | <a> \"x\"", "a: ε | a 'x'"),
    ]);
}

#[test]
fn titles_and_notes_are_skipped_and_shown() {
    let text = "Grammar of sums\n===============\nTerminals: n +\nN = {E, T}\n\nE -> E + T | T\nT -> n\nThat is all there is to it.\n\nNotes\n";
    let reading = reading(text);
    let skipped: Vec<_> = reading.skipped.iter().map(|&line| &text[line]).collect();
    assert_eq!(
        skipped,
        [
            "Grammar of sums",
            "===============",
            "Terminals: n +",
            "N = {E, T}",
            "That is all there is to it.",
            "Notes"
        ]
    );
    assert_eq!((model(&reading), reading.errors), ("E: E '+' T | T; T: 'n'".to_owned(), Vec::new()));
}

#[test]
fn the_operator_is_whatever_follows_the_heads() {
    reads(&[
        ("K > M z\nM > y", "K: M 'z'; M: 'y'"),
        ("<a> :- <b> x | y\n<b> :- z", "a: b 'x' | 'y'; b: 'z'"),
        ("S ≡ aSb | T\nT ≡ c", "S: 'a' S 'b' | T; T: 'c'"),
        (
            "menu ::= dish side\ndish ::= \"soup\"\nside = \"rice\" more\nmore = \"peas\"",
            "menu: dish side; dish: 'soup'; side: 'rice' more; more: 'peas'",
        ),
        ("exp -> exp + term | term\nterm = ( exp ) | n", "exp: exp '+' term | term; term: '(' exp ')' | 'n'"),
        (
            "Bag open Things close\nThings pebble Things\nThings epsilon",
            "Bag: 'open' Things 'close'; Things: 'pebble' Things | ε",
        ),
        ("# bnf-ls: operator=none\nS a", "S: 'a'"),
        ("# bnf-ls: operator=~>,=\nS ~> a T\nT = b", "S: 'a' T; T: 'b'"),
    ]);
    for text in
        ["Milk - two pints\nBread - one loaf", "Go home\nThen rest\nAnd sleep", "S\na b\nS AB\nA a\nB b"]
    {
        assert_eq!(
            try_read(text).map(|it| model(&it)).map_err(|it| it.kind),
            Err(UnreadableKind::NoRules),
            "{text}"
        );
    }
}

#[test]
fn headers_and_titles_are_notes_in_any_language() {
    reads(&[
        ("V: K, M\nT: y, z\nS: K\nK -> K M | M\nM -> y | z", "K: K M | M; M: 'y' | 'z'"),
        ("Inicio = Main\nVariables = { Main Part }\nMain -> Part z\nPart -> y", "Main: Part 'z'; Part: 'y'"),
        ("起始: S\nS -> a S | b", "S: 'a' S | 'b'"),
        ("Song -> Verses end\n\nVerses:\n\nVerses -> line", "Song: Verses 'end'; Verses: 'line'"),
        ("TODO: add loops\nstmt : \"go\" arg\narg : \"left\"", "stmt: 'go' arg; arg: 'left'"),
        (
            "doc ::= WORD+\n@terminals\nWORD ::= [a-z]+\n@pass ::= [ \\t]+",
            "doc: WORD+; WORD: [a-z]+; @pass: [#x9#x20]+",
        ),
    ]);
}

#[test]
fn the_rest_of_iso_14977_and_the_liberties_taken_with_it() {
    reads(&[
        ("a = \"x\" / \"y\" ! (/ \"z\" /), (: \"w\" :) ;", "a: 'x' | 'y' | ('z')? ('w')*"),
        ("a = \"x\", b\n  ! \"y\"\n  ! b .\nb = (: \"w\" :)- .", "a: 'x' b | 'y' | b; b: ('w')+"),
        ("a = \"#\", g;\ng = (* any printable sign *);\nn = (* empty *);", "a: '#' g; g: prose; n: ε"),
        ("d = [\"pub\",] \"item\", {\"x\", \";\",} \"end\".", "d: ('pub')? 'item' ('x' ';')* 'end'"),
        ("s = \"n\", (\"+\" || \"-\") ;", "s: 'n' ('+' | '-')"),
        ("l = w, ( $ | \".\" ) ;\nw = \"hi\" ;", "l: w ($ | '.'); w: 'hi'"),
        ("t = '\\\\\\''; (* a \\' mark *)", "t: '\\''"),
        ("n = n + n;\n  | inch;\np = n * n;", "n: n '+' n | 'inch'; p: n '*' n"),
        (
            "f : [e Semi ?]*;\ne : [Key | Flag];\np : Key [Comma Key]?;",
            "f: (e 'Semi'?)*; e: ('Key' | 'Flag'); p: 'Key' ('Comma' 'Key')?",
        ),
    ]);
}

#[test]
fn regular_expressions_are_read_or_taken_whole() {
    reads(&[
        (
            "l ::= r [ \"!\" ] [ \"?\" ]\nr ::= [0-9]*\\.[0-9]+([kK][0-9]+)?",
            "l: r ('!')? ('?')?; r: [0-9]* '.' [0-9]+ ([Kk] [0-9]+)?",
        ),
        ("t = \"<\" ( ^> )* \">\";", "t: '<' ([^>])* '>'"),
        ("n ::= '0' | ['1'-'9'] ( ['0'-'9'] ) *", "n: '0' | [1-9] ([0-9])*"),
        ("<s> ::= <t> <s> | e\n<t> ::= r\"\\\".*?\\\"\" \"+\"", "s: t s | ε; t: prose '+'"),
        ("l = n, { \",\", n } ;\nn = -?\\d+(\\.\\d+)? ;", "l: n (',' n)*; n: prose"),
        ("l = s, { \",\", s } ;\ns = \"[^\"]*\" ;", "l: s (',' s)*; s: prose"),
        ("E -> E + id | id\nid -> [a-z]\\w*", "E: E '+' id | id; id: prose"),
    ]);
}

#[test]
fn home_made_spellings() {
    reads(&[
        ("c -> <id> <(> c <,> c <)> | <empty>", "c: 'id' '(' c ',' c ')' | ε"),
        ("d = \"0\" | \"...\" | \"9\" | \"...\" ;", "d: '0' | [1-8] | '9' | '...'"),
        ("＜甲＞ ::= ［＜乙＞］‘x’\n＜乙＞ ::= ‘y’ [‘z’]", "甲: (乙)? 'x'; 乙: 'y' ('z')?"),
        ("s ::= T T\n@terminals\nT ::= [ab]", "s: T T; T: [ab]"),
        ("d = „0“ | „1“ ;", "d: '0' | '1'"),
        ("f -> f <=> f | x = y", "f: f '<=>' f | 'x' '=' 'y'"),
        ("<g> ::= 0.5 | -1.5 | 20.5", "g: '0.5' | '-1.5' | '20.5'"),
        ("<t> ::= \",\" <t> | \"λ\"", "t: ',' t | ε"),
        ("<o> ::= BUY <g> -> buy\n  | SELL <g> -> sell\n<g> ::= TEA", "o: 'BUY' g | 'SELL' g; g: 'TEA'"),
        ("<j> ::= #Open# \"run\" <a> #Close# .\n<a> ::= #Pick# \"fast\" .", "j: 'run' a; a: 'fast'"),
        (
            "P -> open[Q]close\nQ -> [R][Q]\nQ -> [EMPTY]\nR -> dot",
            "P: 'open' (Q) 'close'; Q: (R) (Q) | ε; R: 'dot'",
        ),
        ("<r> ::= \"x\" <n>\n<n> ::= \"\n\"", "r: 'x' n; n: '\n'"),
        ("<l> := (<e>)*\n<e> := <k><k>?<k>\n<k> := (a-z)+", "l: (e)*; e: k k? k; k: ([a-z])+"),
        (
            "<S> = go (<T>); | <T> == <T>;\n<T> = \"<C>*\"\n<C> = any sign",
            "S: 'go' '(' T ')' ';' | T '==' T ';'; T: '\"' C* '\"'; C: prose",
        ),
        (
            "E -> E + T { E.v = E1.v + T.v } | T\nT -> n   {v = n}\nB -> { id = E }",
            "E: E '+' T | T; T: 'n'; B: '{' 'id' '=' E '}'",
        ),
        ("symbols:S,A\nstart:S\nS: aA\nA: bBaA\nA: b", "S: 'a' A; A: 'b' !B 'a' A | 'b'"),
        ("f : x = e ;\n  ;\ne : e + n\n  ;", "f: 'x' '=' e ';'; e: e '+' 'n'"),
        ("a : B b\n______\nb : C", "a: 'B' b; b: 'C'"),
        ("w ::= ? .+ ? d+\nd ::= [0..9] '+'", "w: prose d+; d: [0-9] '+'"),
        (
            "n ::= d.d '-'? p\nd ::= ['0'...'9']\np ::= any small letter",
            "n: d '.' d '-'? p; d: [0-9]; p: prose",
        ),
        ("n = \"+\" [\"0\"..\"9\"] .", "n: '+' ([0-9])?"),
        ("v = T::Open, e, T::Close ;\ne = T::Id, [ v ] ;", "v: 'T::Open' e 'T::Close'; e: 'T::Id' (v)?"),
        ("f = FN, ID, [ a ], END\na = ID, { COMMA, ID }", "f: 'FN' 'ID' (a)? 'END'; a: 'ID' ('COMMA' 'ID')*"),
        (
            "<l> ::= <w> \",\" <n>\n<w> ::= /* any word */\n<n> ::= /* nothing */",
            "l: w ',' n; w: prose; n: ε",
        ),
        ("l = w \",\" w\nw = #'[a-z]+'", "l: w ',' w; w: prose"),
        ("v := \"+\" w ; the usual one\nw := \"-\"", "v: '+' w; w: '-'"),
        ("A -> aB", "A: 'a' !B"),
        ("e => t e || t\nt => int || float", "e: t e | t; t: 'int' | 'float'"),
        ("<a> ::= x <b> | y\n<b> :== z <a>", "a: 'x' b | 'y'; b: 'z' a"),
        (
            "<s> ::= \"(\" <o> \")\"\n<t> ::= \"+\"\n<o> ::= = | *= | -=",
            "s: '(' o ')'; t: '+'; o: '=' | '*=' | '-='",
        ),
        ("s = '\"' ? ANY ? '\"' s? ;", "s: '\"' prose '\"' s?"),
        ("# bnf-ls: line-breaks=bar\ns:\n  'a' s\n  'b'\n  ;", "s: 'a' s | 'b'"),
        ("s ::= K + ID + \"=\" + e? + \";\"\ne ::= \"(\" + e", "s: 'K' 'ID' '=' e? ';'; e: '(' e"),
        (
            "PLUS = '+'\nsum ::= term PLUS sum | term\nterm ::= '1'",
            "PLUS: '+'; sum: term PLUS sum | term; term: '1'",
        ),
        ("b -> :open b :close | x", "b: ':open' b ':close' | 'x'"),
        ("<l> ::= <n> \",\" <l> | <n>\n<n> = -?\\d+", "l: n ',' l | n; n: prose"),
        ("p -> a p | ε (no more items)", "p: 'a' p | ε"),
        ("L ::= W - R\nW ::= [a-z]+\nR ::= 'end' | 'nil'", "L: W-…; W: [a-z]+; R: 'end' | 'nil'"),
        ("<r> ::= <r>* | <s>* | <s>+ | <s>?\n<s> ::= x", "r: r '*' | s '*' | s '+' | s '?'; s: 'x'"),
    ]);
}

#[test]
fn a_text_without_rules_is_no_grammar() {
    assert_eq!(try_read("Dear all,\nthe meeting is off.").unwrap_err().kind, UnreadableKind::NoRules);
    assert_eq!(try_read(" \n# nothing yet\n").unwrap_err().kind, UnreadableKind::Empty);
}
