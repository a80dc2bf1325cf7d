//! Yacc files: what they mean, what they declare and what is wrong with them.

mod bison;
mod edits;

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::lr::{Automaton, Class, Table};
use bnf_ls_grammar::{Associativity, Budget};
use bnf_ls_syntax::{LrType, UnreadableKind, apply_edits};

use crate::{model, notation, reading, reads, try_read};

#[test]
fn rules_mean_what_they_mean_to_bison() {
    reads(&[
        ("%%\na : b 'x' | %empty\nb : | a ;; | error\n%%\nc : d", "a: b 'x' | ε; b: ε | a | 'error'"),
        ("%token A 300 \"a\", B _(\"b\")\n%%\ns : \"a\" A \"b\" \"c\" C ;", "s: 'A' 'A' 'B' '\"c\"' !C"),
        ("%token END 0 \"end\"\n%%\ns : END | \"end\" | YYEOF | YYerror ;", "s: $ | $ | $ | 'error'"),
        ("%%\ns : '\\x41' '\\101' 'A' '\\'' '{' ;", "s: 'A' 'A' 'A' ''' '{'"),
        (
            "%%\ns[r] : {a} t[x] <int>{b}[y] {c} | %?{p} t = {d} ;\nt : {e} %prec 'x'",
            "s: (ε) t (ε) | (ε) t; t: ε",
        ),
        (
            "%%\n%token A ;\ns : A a.b-c\n\u{c}\n%token B ;\na.b-c /* c */ : B %dprec 1 %merge <m>",
            "s: 'A' a.b-c; a.b-c: 'B'",
        ),
        ("%union { int i; }\n%token <std::map<a, b->c>> A\n%code top { x: y; }\n%%\ns : A", "s: 'A'"),
    ]);
}

#[test]
fn host_code_hides_its_braces() {
    for code in [
        "\"}\\\"}\" '}' '\\''",
        "/* } */ // }\n",
        "`}\n\"`",
        "R\"x(}\n)\"})x\" u8R\"(\")\"",
        "\"\"\"\n } \" \n\"\"\"",
        "1'000; { }",
        "\"a\\\n}\"",
        "switch (x) {\ndefault: a\n | b\n;\n}",
    ] {
        reads(&[(&format!("%{{ \"%}}\" {code} %}}\n%%\ns : 'a' {{ {code} }} | 'b' ;"), "s: 'a' | 'b'")]);
    }
}

#[test]
fn each_slip_gets_one_error_and_spares_the_other_rules() {
    for (text, message) in [
        ("%%\ns : 'a' { if (x) {\n  b: c; }\n  | 'b' ;", "this `{` is never closed"),
        ("%%\ns : 'a ;", "this `'` is never closed"),
        ("%%\ns : 'ab' ;", "is not one character"),
        ("%%\ns : 'a'* ;", "no groups or repetitions"),
        ("%%\ns : 'a' %empty ;", "is not empty"),
        ("%%\ns : 'a' %prec 'a' %prec 'b' ;", "only one `%prec`"),
        ("%%\ns : 'a' %prec ;", "a token is missing"),
        ("%%\ns : 'a' ; 'b' 'c' ;", "outside a rule"),
        ("%token s\n%%\ns : 'a' ;", "is a token, so it cannot have a rule"),
        ("%left 'a'\n%right 'a'\n%%", "already has a precedence"),
        ("%token A\n%nterm A\n%%", "cannot be a nonterminal"),
        ("%start gone\n%%", "the start `gone` has no rule"),
        ("%tokn A\n%%", "is no declaration"),
        ("%expect many\n%%", "a number is missing"),
        ("%define lr.type slr\n%%", "must be `lalr`"),
        ("// bnf-ls: notation=yacc", "`%%` is missing"),
    ] {
        let reading = reading(&format!("{text}\nlast : 'z' ;\n"));
        assert!(
            matches!(&reading.errors[..], [only] if only.message.contains(message)),
            "{text}\n{:?}",
            reading.errors
        );
        assert!(model(&reading).ends_with("last: 'z'"), "{text}");
    }
}

#[test]
fn the_section_mark_shows_yacc_unless_it_is_a_comment() {
    assert_eq!(reading("%{\nx = a\n?b: c;\n%}\n%%\ns : 'a'").notation, notation("yacc"));
    assert_eq!(try_read("%% A grammar\nS -> a S | b").map(|it| it.notation), Ok(notation("textbook")));
    let happy = try_read("%tokentype { T }\n%%\ns : a { 1 }");
    assert_eq!(happy.unwrap_err().kind, UnreadableKind::UnsupportedNotation);
}

#[test]
fn declarations_are_kept_with_their_places() {
    let text = "%glr-parser\n%expect 2\n%expect-rr 0x1\n%define lr.type ielr\n%start t\n%%\ns : 'a' %expect 3 ;\nt : s ;";
    let reading = reading(text);
    let declarations = &reading.declarations;
    assert!(declarations.is_glr && declarations.lr_type == LrType::Ielr);
    let expected = [declarations.expected.shift_reduce, declarations.expected.reduce_reduce];
    assert_eq!(
        expected.map(|it| it.map(|it| (it.count, &text[it.span]))),
        [Some((2, "%expect 2")), Some((1, "%expect-rr 0x1"))]
    );
    let own = declarations
        .expected_in
        .iter()
        .map(|(&node, it)| (reading.show(node), it.shift_reduce.unwrap().count));
    assert_eq!(Vec::from_iter(own), [("'a'".to_owned(), 3)]);
    assert_eq!(reading.grammar.start(), reading.rule_named("t").unwrap());
}

#[test]
fn the_earlier_alternative_in_the_text_wins() {
    for (rules, winner) in [
        ("s : a | b ;\na : 'y' ;\nb : 'x' ;\na : 'x' ;", "b : 'x'"),
        ("s : {f} 'x' | a 'x' ;\na : ;", "s : {…}"),
    ] {
        let reading = reading(&format!("%%\n{rules}"));
        let bnf = Bnf::new(&reading.grammar).unwrap();
        let automaton = Automaton::new(&bnf, Class::Lalr1, &mut Budget::new(usize::MAX)).unwrap();
        let first = Table::new(&reading.grammar, &bnf, automaton).conflicts[0].reductions[0];
        assert_eq!(reading.show_production(bnf.productions[first].node), winner);
    }
}

#[test]
fn precedence_is_declared_in_the_style_of_the_file() {
    for (before, place, after) in [
        ("%token A\n\n%%", 0, "%token A\n\n%left '+'\n\n%%"),
        ("%token A\r\n%%", 0, "%token A\r\n%left '+'\r\n%%"),
        ("  %right\tA; // a\n%%", 1, "  %right\tA; // a\n  %left\t'+';\n%%"),
        ("%left A\n%left B\n%%", 1, "%left A\n%left '+'\n%left B\n%%"),
        ("%left A %{\n%}\n%%", 1, "%left A\n%left '+' %{\n%}\n%%"),
    ] {
        let reading = reading(&format!("{before} s : s '+' s | A ;"));
        let plus = reading.terminals.iter().find(|(_, text)| text.value == "+").unwrap().0;
        let edit = reading.declare_precedence(place, &[(Associativity::Left, vec![plus])]).unwrap();
        assert_eq!(apply_edits(reading.text(), &[edit]), format!("{after} s : s '+' s | A ;"));
    }
}
