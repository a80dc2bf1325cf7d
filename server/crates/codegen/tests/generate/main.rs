//! The parsers that `generate` writes, and the grammars that it refuses.

mod lexing;
mod running;
mod token_rules;

use bnf_ls_analysis::Analysis;
use bnf_ls_codegen::python_parser;
use bnf_ls_syntax::Source;
use bnf_ls_testing::config;
use insta::assert_snapshot;

/// `settings` are flags, such as `target=any start=sum`.
fn analyse_with(settings: &str, text: &str) -> Analysis {
    Analysis::of_source(&Source::new(text), &config(settings)).expect(text)
}

fn code(settings: &str, grammar: &str) -> String {
    match python_parser(&analyse_with(settings, grammar)) {
        Ok(parser) => parser.code,
        Err(refusal) => panic!("{}\n{grammar}", refusal.message),
    }
}

fn functions(settings: &str, grammar: &str) -> String {
    let code = code(settings, grammar);
    code[code.find("def parse_").expect("a function")..code.find("def parse(").expect("the entry")].to_owned()
}

fn refusal(settings: &str, grammar: &str) -> String {
    let refusal = python_parser(&analyse_with(settings, grammar)).expect_err(grammar);
    let codes = Vec::from_iter(refusal.causes.iter().map(|cause| cause.name()));
    format!("{} [{}]", refusal.message, codes.join(", "))
}

#[test]
fn each_rule_is_a_function() {
    let grammar =
        "exp = term { addop term } .\naddop = \"+\" | \"-\" .\nterm = \"(\" exp \")\" | [ \"-\" ] number .\n";
    assert_snapshot!(functions("", grammar), @r#"
    def parse_exp(p: Parser) -> Tree:
        # exp → term { addop term }
        tree = Tree("exp")
        tree.add(parse_term(p))
        while p.at("+", "-"):
            tree = Tree(tree.rule, [tree])
            tree.add(parse_addop(p))
            tree.add(parse_term(p))
        return tree


    def parse_addop(p: Parser) -> Tree:
        # addop → "+" | "-"
        tree = Tree("addop")
        tree.add(p.match("+", "-"))
        return tree


    def parse_term(p: Parser) -> Tree:
        # term → "(" exp ")" | [ "-" ] number
        tree = Tree("term")
        if p.at("("):
            tree.add(p.match("("))
            tree.add(parse_exp(p))
            tree.add(p.match(")"))
        elif p.at("-", "number"):
            if p.at("-"):
                tree.add(p.match("-"))
            tree.add(p.match("number"))
        else:
            raise p.error()
        return tree
    "#);
}

#[test]
fn no_test_is_idle() {
    let code = functions("", include_str!("grammars/overlaps.bnf"));
    assert_eq!(code.matches("p.at(").count(), 3, "{code}");
}

#[test]
fn counts_are_not_unrolled() {
    assert_snapshot!(functions("", "root ::= \"a\"{1000} \"b\"{2,5000} \"c\"+ \"d\"\n"), @r#"
    def parse_root(p: Parser) -> Tree:
        # root → "a"{1000} "b"{2,5000} "c"+ "d"
        tree = Tree("root")
        for _ in range(1000):
            tree.add(p.match("a"))
        for _ in p.rounds(2, 5000, "b"):
            tree.add(p.match("b"))
        for _ in p.rounds(1, None, "c"):
            tree.add(p.match("c"))
        tree.add(p.match("d"))
        return tree
    "#);
}

#[test]
fn the_grammars_text_stays_text() {
    assert_snapshot!(functions("", include_str!("grammars/hostile.bnf")), @r##"
    def parse_class(p: Parser) -> Tree:
        # <class> → <a b> <a-b> <A_B> <a_b_2> <type> <noqa> <ﬁ> <fi> <Parser> <tree> <größe>
        tree = Tree("class")
        tree.add(parse_a_b(p))
        tree.add(parse_a_b_2(p))
        tree.add(parse_a_b_3(p))
        tree.add(parse_a_b_2_2(p))
        tree.add(parse_type(p))
        tree.add(parse_noqa(p))
        tree.add(parse_ufb01(p))
        tree.add(parse_fi(p))
        tree.add(parse_parser(p))
        tree.add(parse_tree(p))
        tree.add(parse_gru00f6u00dfe(p))
        return tree


    def parse_a_b(p: Parser) -> Tree:
        # <a b> → '"""'
        tree = Tree("a b")
        tree.add(p.match('"""'))
        return tree


    def parse_a_b_2(p: Parser) -> Tree:
        # <a-b> → "'''"
        tree = Tree("a-b")
        tree.add(p.match("'''"))
        return tree


    def parse_a_b_3(p: Parser) -> Tree:
        # <A_B> → "\\"
        tree = Tree("A_B")
        tree.add(p.match("\\"))
        return tree


    def parse_a_b_2_2(p: Parser) -> Tree:
        # <a_b_2> → "x\ny"
        tree = Tree("a_b_2")
        tree.add(p.match("x\ny"))
        return tree


    def parse_type(p: Parser) -> Tree:
        # <type> → "# \x74ype: ignore"
        tree = Tree("type")
        tree.add(p.match("# type: ignore"))
        return tree


    def parse_noqa(p: Parser) -> Tree:
        # <noqa> → "# \x6eoqa"
        tree = Tree("noqa")
        tree.add(p.match("# noqa"))
        return tree


    def parse_ufb01(p: Parser) -> Tree:
        # <ﬁ> → "\");exit(7)#"
        tree = Tree("ﬁ")
        tree.add(p.match('");exit(7)#'))
        return tree


    def parse_fi(p: Parser) -> Tree:
        # <fi> → "{p}%s"
        tree = Tree("fi")
        tree.add(p.match("{p}%s"))
        return tree


    def parse_parser(p: Parser) -> Tree:
        # <Parser> → "$"
        tree = Tree("Parser")
        tree.add(p.match("$"))
        return tree


    def parse_tree(p: Parser) -> Tree:
        # <tree> → "end of input"
        tree = Tree("tree")
        tree.add(p.match("end of input"))
        return tree


    def parse_gru00f6u00dfe(p: Parser) -> Tree:
        # <größe> → "é(.*"
        tree = Tree("größe")
        tree.add(p.match("é(.*"))
        return tree
    "##);
}

#[test]
fn what_is_not_ll1_is_refused_whatever_the_target() {
    for target in ["target=ll1", "target=any", "target=lalr1"] {
        let refusal = |grammar| refusal(target, grammar);
        assert_eq!(
            refusal("sum → sum + id | id\n"),
            "the grammar is not LL(1): `sum` is left-recursive [left-recursion]"
        );
        assert_eq!(
            refusal("call → id x | id y\n"),
            "the grammar is not LL(1): `call` has alternatives with a common prefix [common-prefix]"
        );
        assert_eq!(
            refusal("list → item x\nitem → x | ε\n"),
            "the grammar is not LL(1): `item` has a choice that one token does not decide [first-plus-overlap]"
        );
        assert_eq!(
            refusal("a ::= ( \"x\" \nb ::= \"y\"*\n"),
            "the grammar has a syntax error [syntax-error]"
        );
    }
}

#[test]
fn no_directive_allows_what_would_never_end() {
    assert!(
        refusal("", "# bnf-ls: allow left-recursion\nsum → sum + id | id\n").contains("is left-recursive")
    );
    let grammar = "# bnf-ls: allow nullable-repetition\nroot ::= (\"a\"?)*\n";
    assert!(refusal("", grammar).contains("repeats something that can be empty"));
}

#[test]
fn a_lexer_rule_is_no_start() {
    assert!(refusal("", "lexer grammar G;\nA : 'a' ;\n").starts_with("the start, `A`, is a lexer rule"));
}

#[test]
fn a_condition_outside_the_model_is_refused() {
    assert!(refusal("notation=w3c", "a ::= b - 'xx'\nb ::= 'x'+\n").contains("is a difference"));
    assert!(refusal("", "grammar G;\na : {ok()}? 'x' ;\n").contains("the predicate `{ok()}?`"));
}
