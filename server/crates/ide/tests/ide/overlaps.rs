//! What `fix` and the quick fix make of overlaps, and what they leave.

use insta::assert_snapshot;

use crate::harness::{assists, fixed};

/// Checks the result of `fix`, that it has no finding, and that a second run changes nothing.
#[track_caller]
fn assert_fixes(before: &str, after: &str) {
    let result = fixed(before);
    assert_eq!((result.text.as_str(), result.remaining), (after, vec![]));
    assert_eq!(fixed(after).text, after);
}

#[track_caller]
fn assert_stays(text: &str) {
    let result = fixed(text);
    assert_eq!(result.text, text);
    assert_ne!(result.remaining, []);
}

#[test]
fn a_loop_takes_in_a_trailing_separator() {
    assert_fixes(
        "list = \"[\" \"x\" { \",\" \"x\" } [ \",\" ] \"]\" .\n",
        "list = \"[\" list_items \"]\" .\nlist_items = \"x\" [ \",\" [ list_items ] ] .\n",
    );
    assert_fixes("ids = { \"id\" \",\" } \"id\" .\n", "ids = \"id\" { \",\" \"id\" } .\n");
    assert_fixes("all ::= item* item\nitem ::= 'a' 'b'?\n", "all ::= item+\nitem ::= 'a' 'b'?\n");
}

#[test]
fn a_rule_takes_in_what_follows_it() {
    assert_fixes(
        "block → begin decls ; s end\ndecls → decls ; d | d\n",
        "block → begin d ; decls' s end\ndecls' → d ; decls' | ε\n",
    );
}

#[test]
fn a_nullable_rule_is_substituted_and_keeps_its_name_where_it_can() {
    assert_fixes("S → A a b\nA → a | ε\n", "S → a A b\nA → a | ε\n");
    assert_fixes("A → B C | a\nB → C b | ε\nC → c | ε\n", "A → C A' | a\nA' → b C | ε\nC → c | ε\n");
}

#[test]
fn an_optional_prefix_is_factored() {
    assert_fixes(
        "stmt = [ \"id\" \":=\" ] expr .\nexpr = \"id\" | \"n\" { \"!\" } .\n",
        "stmt = \"id\" [ \":=\" expr ] | \"n\" { \"!\" } .\nexpr = \"id\" | \"n\" { \"!\" } .\n",
    );
}

#[test]
fn one_way_to_be_empty_stays() {
    assert_fixes("S → A | B\nA → a A | ε\nB → b B | ε\n", "S → A | b B\nA → a A | ε\nB → b B | ε\n");
    assert_fixes("msg = \"h\" [ { \"a\" | \"b\" } ] \"z\" .\n", "msg = \"h\" { \"a\" | \"b\" } \"z\" .\n");
    assert_fixes("msg = \"h\" { [ \"a\" | \"b\" ] } \"z\" .\n", "msg = \"h\" { \"a\" | \"b\" } \"z\" .\n");
    assert_fixes("msg = \"h\" { \"a\" } { \"a\" } \"z\" .\n", "msg = \"h\" { \"a\" } \"z\" .\n");
}

#[test]
fn inlined_rules_share_their_suffix_too() {
    let rest = "recv = \"(\" \"x\" \")\" .\nsig = \"(\" { \"x\" } \")\" .\nbody = \"{\" \"}\" .\n";
    assert_fixes(
        &format!(
            "decl = func | method | \"var\" \"x\" .\nfunc = \"fn\" \"name\" sig [ body ] .\n\
             method = \"fn\" recv \"name\" sig [ body ] .\n{rest}"
        ),
        &format!("decl = \"fn\" [ recv ] \"name\" sig [ body ] | \"var\" \"x\" .\n{rest}"),
    );
}

#[test]
fn a_large_part_of_a_rule_that_stays_is_shared_and_not_copied() {
    let result = fixed("P -> Q x\nQ -> m x y | n Q y | P n y\n");
    assert_eq!(result.remaining, []);
    assert_snapshot!(result.text, @"
    P -> B x P'
    P' -> n y x P' | ε
    Q -> B Q'
    Q' -> x n y Q' | ε
    B -> m x y | n Q y
    ");
}

#[test]
fn a_remainder_that_recurs_becomes_one_rule() {
    assert_fixes("S → a a S | a | ε\n", "S → a S | ε\n");
    assert_snapshot!(fixed("S → A | B\nA → ( A ) | a\nB → ( B ) | b\n").text, @"S → ( S ) | a | b");
}

#[test]
fn alternatives_that_spell_a_rule_out_get_its_name() {
    assert_fixes("A → x b y | x c d y | z C\nC → b | c d\n", "A → x C y | z C\nC → b | c d\n");
}

#[test]
fn what_is_written_reads_as_a_person_would_write_it() {
    let args = "args = \"x\" { \",\" \"x\" } .\n";
    assert_fixes(
        &format!("call = \"f\" \"(\" \")\" | \"f\" \"(\" args \")\" .\n{args}"),
        &format!("call = \"f\" \"(\" [ args ] \")\" .\n{args}"),
    );
    assert_fixes(
        &format!("sum = sum \"+\" args | sum \"-\" args | args .\n{args}"),
        &format!("sum = args {{ ( \"+\" | \"-\" ) args }} .\n{args}"),
    );
    assert_fixes("prog ::= prog item | item\nitem ::= 'a' 'b'+\n", "prog ::= item+\nitem ::= 'a' 'b'+\n");
    assert_fixes(
        "decls ::= decls? 'var' NAME ( ':' TYPE )? '=' VALUE ';'\n",
        "decls ::= ( 'var' NAME ( ':' TYPE )? '=' VALUE ';' )+\n",
    );
    assert_fixes("V → V p | go n | go\n", "V → go V' V''\nV' → n | ε\nV'' → p V'' | ε\n");
}

#[test]
fn a_shared_suffix_does_not_part_brackets() {
    let args = "args = \"x\" { \",\" \"x\" } .\n";
    assert_fixes(
        &format!("call = \"f\" \"(\" args \")\" | \"f\" \".\" \"g\" \"(\" \")\" .\n{args}"),
        &format!("call = \"f\" ( \"(\" args \")\" | \".\" \"g\" \"(\" \")\" ) .\n{args}"),
    );
}

#[test]
fn many_bases_and_long_elements_get_a_rule() {
    assert_snapshot!(fixed("P → P . id | id | num | str | true | false | ( P )\n").text, @"
    P → B P'
    B → id | num | str | true | false | ( P )
    P' → . id P' | ε
    ");
    assert_snapshot!(fixed("field_list = [ field_list \",\" ] \"id\" [ \"=\" { \"n\" } ] .\n").text, @r#"
    field_list = field { "," field } .
    field = "id" [ "=" { "n" } ] .
    "#);
}

#[test]
fn an_overlap_stays_where_no_rewrite_closes() {
    assert_stays("S → a S a | ε\n");
    assert_stays("S → A | B\nA → a A b | c\nB → a B b b | d\n");
}

#[test]
fn an_overlap_stays_where_the_rewrite_would_copy_much() {
    assert_stays(
        "stmt = [ \"id\" \":=\" ] sum .\nsum = term { \"+\" term } .\nterm = unary { \"*\" unary } .\n\
         unary = \"-\" unary | \"id\" | \"n\" | \"(\" sum \")\" .\n",
    );
}

#[test]
fn an_ambiguity_is_not_ended_by_dissolving_a_rule() {
    assert_stays("(* bnf-ls: tokens=none *)\ntext = { word } .\nword = \"a\" { \"a\" } .\n");
}

#[test]
fn the_quick_fix_says_which_other_rules_it_changes() {
    assert_snapshot!(assists("block = \"begin\" decls \";\" \"end\" .\ndecls = \"d\" ‸{ \";\" \"d\" } .\n"), @r#"
    Remove the overlap on `";"` in `decls` by rewriting `block` and inlining `decls`
      block = "begin" "d" ";" { "d" ";" } "end" .
    "#);
}

#[test]
fn indirect_recursion_in_a_textbook_file_is_removed_as_in_the_books() {
    let steps = |text: &str| {
        let steps =
            fixed(text).steps.into_iter().take_while(|step| !step.applied[0].starts_with("left-factored"));
        steps.take(3).map(|step| format!("{}\n{}", step.applied.join(", "), step.text)).collect::<String>()
    };
    assert_snapshot!(steps("A → B a | A a | c\nB → B b | A b | d\n"), @"
    removed direct left recursion from `A`
    A → B a A' | c A'
    A' → a A' | ε
    B → B b | A b | d
    substituted `A` into `B`
    A → B a A' | c A'
    A' → a A' | ε
    B → B b | B a A' b | c A' b | d
    removed left recursion from `B`
    A → B a A' | c A'
    A' → a A' | ε
    B → c A' b B' | d B'
    B' → b B' | a A' b B' | ε
    ");
    assert_snapshot!(assists("S → A a | b\nA → A c | ‸S d | ε\n"), @"
    Remove left recursion from `S` and `A` with a tail rule (trees will lean right)
      S → A a | b
      A → b d A' | A'
      A' → c A' | a d A' | ε
    ");
}

#[test]
fn mutual_recursion_in_antlr_keeps_the_precedence_of_the_alternatives() {
    let text = "grammar G;\ne : neg | mul | add | INT ;\nneg : '-' e ;\nmul : e '*' e ;\nadd : e '+' e ;\nINT : [0-9]+ ;\n";
    assert_fixes(text, "grammar G;\ne : '-' e | e '*' e | e '+' e | INT ;\nINT : [0-9]+ ;\n");
}

#[test]
fn an_ambiguous_expression_gets_its_cascade_and_is_told_the_precedence() {
    let result = fixed("E → E + E | E * E | ( E ) | id\n");
    assert_eq!(result.text, "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id\n");
    assert_eq!(
        result.applied[0],
        "turned `E` into a precedence cascade (usual precedence and associativity)"
    );
    assert_fixes("S → S ; S | a\n", "S → a S'\nS' → ; a S' | ε\n");
}

#[test]
fn operators_that_the_author_lists_together_share_a_level() {
    let result = fixed(
        "exp = exp op exp | \"x\" { \"!\" } .\nop = \"||\" | addop | mulop .\naddop = \"+\" | \"|\" .\nmulop = \"*\" | \"<<\" .\n",
    );
    assert_snapshot!(format!("{}\n{}", result.applied[0], result.text), @r#"
    turned `exp` into a precedence cascade (usual precedence, with one level for operators that are listed together)
    exp = sum { "||" sum } .
    sum = term { addop term } .
    term = factor { mulop factor } .
    factor = "x" { "!" } .
    addop = "+" | "|" .
    mulop = "*" | "<<" .
    "#);
}

#[test]
fn a_clause_still_ends_in_a_whole_expression() {
    let result = fixed("e = ID \"=\" e | e \"+\" e | e \"*\" e | ID { \"!\" } ;\n");
    assert_snapshot!(format!("{}\n{}", result.applied[0], result.text), @r#"
    turned `e` into a precedence cascade (usual precedence and associativity, but an expression that ends a clause stays ambiguous)
    e = term { "+" term } ;
    term = factor { "*" factor } ;
    factor = ID ( "=" e | { "!" } ) ;
    "#);
}

#[test]
fn the_operands_of_a_separator_are_items() {
    assert_snapshot!(fixed("stmt → stmt ; stmt | id := n | print n\n").text, @"
    stmt → stmt_item stmt'
    stmt' → ; stmt_item stmt' | ε
    stmt_item → id := n | print n
    ");
}

#[test]
fn a_long_remainder_keeps_a_name() {
    let text = "decl = var | fun ;\n\n(* A variable *)\nvar = type ID \";\" ;\n\n(* A function *)\n\
                fun = type ID \"(\" { type ID } \")\" block ;\n\ntype = \"int\" | \"void\" ;\n";
    assert_snapshot!(fixed(text).text, @r#"
    (* A variable *)
    decl = type ID ( ";" | fun_rest ) ;

    (* A function *)
    fun_rest = "(" { type ID } ")" block ;

    type = "int" | "void" ;
    "#);
}

#[test]
fn rules_are_not_dissolved_to_choose_a_tree() {
    assert_stays(
        "(* bnf-ls: tokens=none *)\nprog = { stmt } ;\nstmt = move | \"[\" prog \"]\" ;\nmove = { \"<\" | \">\" } ;\n",
    );
    assert_stays("stmt → N | E\nE → N E'\nE' → + N E' | ε\nN → - n | n\n");
}

#[test]
fn a_few_alternatives_that_do_not_overlap_are_copied() {
    let text = "stmt = [ \"id\" \":=\" ] expr .\nexpr = \"id\" | \"n\" | \"(\" expr \")\" .\n";
    assert_snapshot!(fixed(text).text, @r#"
    stmt = "id" [ ":=" expr ] | "n" | "(" expr ")" .
    expr = "id" | "n" | "(" expr ")" .
    "#);
}
