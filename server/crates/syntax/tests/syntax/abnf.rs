//! ABNF: its values and counts, its core rules, and the RFC text around it.

use bnf_ls_syntax::UnreadableKind;

use crate::{model, notation, reading, reads, try_read};

#[test]
fn counts_come_first_and_strings_are_characters_of_either_case() {
    reads(&[
        ("a = b *b / 2*3b / 4b / *1b / 0b\nb = \"-\"", "a: b b* | b{2,3} | b{4,4} | b? | b{0,0}; b: '-'"),
        (
            "a = \"k1\" / %s\"k\" / %i\"\" / %x41-43 / %d13.10 / %b1000001",
            "a: [Kk] '1' | 'k' | ε | [A-C] | '\r' '\n' | 'A'",
        ),
        ("a = \"\\\" [ <see 3.2> ] ; a \" and a = in a comment\nA =/ \";\"", "a: '\\' (prose)? | ';'"),
        ("a = ALPHA digit SP hexdig wsp\nWSP = %x20", "a: [A-Za-z] [0-9] ' ' [0-9A-Fa-f] WSP; WSP: ' '"),
        ("a = LWSP other", "a: ([\\t ] | '\r' '\n' [\\t ])* !other"),
        ("list = item *( \",\" item ) | \"\"\nitem = 1*DIGIT", "list: item (',' item)* | ε; item: [0-9]+"),
        ("a =\n  ; first\n  \"1\"\n\n  / \"2\"\n\n  b\nb = \"3\"", "a: '1' | '2' b; b: '3'"),
    ]);
}

#[test]
fn the_prose_of_an_rfc_is_skipped() {
    let text = "3.1.  Lists\n\n   A list has one or more items, as follows.\n\n      list = item *( \",\" item )\n\n   Each item is a number, and none may be left out.\n\n      item = 1*DIGIT\n\nSmith                Standards Track                [Page 7]\n";
    let reading = reading(text);
    assert_eq!((reading.notation, reading.skipped.len()), (notation("abnf"), 4));
    assert_eq!(
        (model(&reading), reading.errors),
        ("list: item (',' item)*; item: [0-9]+".to_owned(), Vec::new())
    );
}

#[test]
fn other_users_of_the_equals_sign_are_not_taken_for_it() {
    for text in [
        "T = T / F | T * F | F\nF = n",
        "a = 3 * b, \"/\" ;\nb = DIGIT ; (* so *)",
        "a = b* ( \"/\" DIGIT )? ;",
        "A = B { \"%x\" B } .",
    ] {
        assert_ne!(reading(text).notation, notation("abnf"), "{text}");
    }
}

#[test]
fn a_mistyped_rule_gives_one_error() {
    crate::errors::one_error(
        ["a = 1*b / c", "b = %x30-39 / %x41"],
        &[
            ("c", "expected `=` after `c`"),
            ("c : \"x\" / b", "expected `=` after `c`"),
            ("c =", "expected an element after `=`; write `\"\"` for nothing"),
            ("c = ( b /", "this `(` is never closed; expected `)`"),
            ("c = b*", "expected what to repeat after `*`; in ABNF the count comes first"),
            ("c = b* b", "expected what to repeat after `*`; in ABNF the count comes first"),
            ("c = b # b", "expected a list's element right after `#`; a comment starts with `;`"),
            ("c = 1#", "expected what to repeat after `1#`; in ABNF the count comes first"),
            ("c = 3#2b", "this count ends below its start"),
            ("c = 1#*b", "expected one count, but found a second"),
            ("c = 3*2b", "this count ends below its start"),
            ("c = %x5A-41", "the range `%x5A-41` runs backwards"),
            ("c = %d1F", "`1F` is not the decimal code of a character"),
            ("c = \"x", "this string has no closing `\"`"),
        ],
    );
}

#[test]
fn single_quotes_are_one_error_and_read_as_strings() {
    let reading = reading("; bnf-ls: notation=abnf\nflag = ('p' / 'q1' / '/' / '')\nline = 1*flag");
    assert_eq!(model(&reading), "flag: ([Pp] | [Qq] '1' | '/' | ε); line: flag+");
    assert_eq!(reading.errors.len(), 1);
}

fn is_abnf(text: &str) -> bool {
    try_read(text).is_ok_and(|reading| reading.notation == notation("abnf"))
}

#[test]
fn a_list_has_the_form_that_http_gives_for_senders() {
    let comma = r"[\t ]* ',' [\t ]*";
    for (list, expected) in [
        ("1#b", format!("(b ({comma} b)*)")),
        ("#b", format!("(b ({comma} b)*)?")),
        ("2#5b", format!("(b ({comma} b){{1,4}})")),
        ("2#b", format!("(b ({comma} b)+)")),
        ("#2b", format!("(b ({comma} b)?)?")),
        ("1# b", format!("(b ({comma} b)*)")),
        ("#( b / \"-\" )", format!("((b | '-') ({comma} (b | '-'))*)?")),
        ("#1b", "b?".to_owned()),
        ("1#1b", "b{1,1}".to_owned()),
        ("#0b", "b{0,0}".to_owned()),
    ] {
        reads(&[(&format!("a = {list}\nb = %x2E"), &format!("a: {expected}; b: '.'"))]);
    }
}

#[test]
fn lists_nest_only_so_deep() {
    let nested = |depth| format!("a = {}%x2E{}", "1#(".repeat(depth), ")".repeat(depth));
    assert!(reading(&nested(4)).grammar.nodes().len() < 300);
    for depth in [5, 200] {
        let refusal = try_read(&nested(depth)).map(|_| ()).unwrap_err();
        assert_eq!(refusal.message, "`#` lists are nested deeper than the limit of 4");
    }
    let long = nested(4).replace("%x2E", &format!("\"{}\"", "x".repeat(100_000)));
    assert_eq!(try_read(&long).map(|_| ()).unwrap_err().kind, UnreadableKind::TooLarge);
}

#[test]
fn a_list_is_a_sign_but_other_uses_of_its_mark_are_not() {
    for text in
        ["a = 1#b\nb = \"x\"", "Allow = #method\nmethod = \"GET\"", "a = \"k\" #( b \"x\" )\nb = \"y\""]
    {
        assert!(is_abnf(text), "{text}");
    }
    for text in [
        "a = #x41 b\nb = \"x\"",
        "a = b \"x\" #note\nb = \"x\"",
        "a = #IF# b\nb = \"x\"",
        "S = 0#A | 1#A\nA = 0",
    ] {
        assert!(!is_abnf(text), "{text}");
    }
}

#[test]
fn a_core_rule_that_is_only_added_to_keeps_its_characters() {
    reads(&[
        ("a = 1*ALPHA\nALPHA =/ \"_\"\nalpha =/ \"-\"", "a: ALPHA+; ALPHA: [A-Za-z] | '_' | '-'"),
        ("a = 1*BIT\nBIT =/ \"2\"\nBIT = \"3\"", "a: BIT+; BIT: '2' | '3'"),
        ("a = 1*b\nb =/ \"2\"", "a: b+; b: '2'"),
        (
            "a = HEXDIG\nDIGIT =/ \"_\"",
            "a: (DIGIT | [Aa] | [Bb] | [Cc] | [Dd] | [Ee] | [Ff]); DIGIT: [0-9] | '_'",
        ),
        ("a = LWSP\nSP =/ \"_\"", "a: ((SP | '\t') | '\r' '\n' (SP | '\t'))*; SP: ' ' | '_'"),
        ("a = CRLF\nLF =/ \"_\"", "a: ('\r' LF); LF: '\n' | '_'"),
    ]);
}

#[test]
fn slashes_alone_do_not_claim_a_peg_or_iso_ebnf() {
    for text in [
        "top = (word / num)*\nword = \"up\" / \"down\"\nnum = \"1\"+ / \"none\"\nend = \"a\" / \"b\"",
        "top = word / num\nword = [a-z] / \"_\"\nnum = [0-9] / \"none\"",
        "digit = \"0\" / \"1\"\n  / \"2\" / \"3\"\n  / \"4\"\n  / \"5\" ;\npair = digit, digit ;",
        "digit = \"0\"\n  / \"1\"\n  / \"2\"\n  ;\npair = digit, digit\n  / digit\n  ;",
        "a = b, c / c ; b = \"x\" / \"y\" ;\nc = \"z\" / b ; d = a / b ;",
        "sign = \"+\" ! \"-\" ; (* or none *)\nnumber = sign, DIGIT ! DIGIT ;",
    ] {
        assert!(!is_abnf(text), "{text}");
    }
}

#[test]
fn one_stray_character_leaves_it_abnf() {
    for text in [
        "a = 1*b\nb = \"x\"",
        "a = b / c\nb = \"x\"\nc = [ b ] \"y\"",
        "a = b / \"x\" ; one\nb = \"y\" / DIGIT",
        "a = 1#b\nb = %x41",
    ] {
        let ends_of_words = text.match_indices([' ', '\n']).map(|(at, _)| at).chain([text.len()]);
        // A slip in a head loses the rule, and `/*` opens a comment of other notations.
        for at in ends_of_words.filter(|&at| !text[at..].starts_with(" =") && !text[..at].ends_with('/')) {
            for stray in "+?*,{}'.!&#@".chars() {
                let slipped = format!("{}{stray}{}", &text[..at], &text[at..]);
                assert!(is_abnf(&slipped), "{slipped}");
            }
        }
    }
}

#[test]
fn pages_of_prose_before_the_rules_do_not_hide_them() {
    let prose = "   A client, or a proxy, may send the field in any request.\n".repeat(1500);
    assert!(is_abnf(&format!("{prose}\n   list = 1*DIGIT\n")));
}

#[test]
fn a_regular_expression_is_one_terminal_with_a_note() {
    let reading = reading("; bnf-ls: notation=abnf\nlist = name *( %x2C name )\nname = /[a-z][a-z0-9_']*/\n");
    assert_eq!(model(&reading), "list: name (',' name)*; name: prose");
    assert_eq!((reading.errors.len(), reading.assumptions.len()), (0, 1));
}
