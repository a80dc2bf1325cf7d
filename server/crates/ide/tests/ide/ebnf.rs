//! Groups, options, repetitions and classes are analysed as they are written.

use insta::assert_snapshot;

use crate::harness::{GrammarQueries, analyse, codes, diagnostics, fixed, hover};

fn marks(text: &str) -> Vec<String> {
    let analysis = analyse(text);
    analysis.diagnostics().iter().map(|it| format!("{}: {}", it.code.name(), &text[it.span])).collect()
}

#[test]
fn a_diagnostic_sits_on_its_sub_expression() {
    for (text, mark) in [
        ("s = 'k', [ 'a' ], 'a' ;", "first-plus-overlap: [ 'a' ]"),
        ("s = 'k', { 'a', 'b' }, 'a' ;", "first-plus-overlap: { 'a', 'b' }"),
        ("s = 'k', ( t | 'a' ) ; t = 'a', 'b' ;", "first-plus-overlap: t"),
        ("s = 'k', { 'a', 'b' | 'a', 'c' } ;", "common-prefix: 'a'"),
        ("s = 'k', { [ 'a' ] } ;", "nullable-repetition: { [ 'a' ] }"),
        ("s ::= 'k' ('a' 'b'+ 'b')?", "first-plus-overlap: 'b'+"),
        ("s ::= 'k' ('a' | ('b' | 'b'))*", "duplicate-alternative: 'b'"),
        ("s ::= (s 'a')? 'b'", "left-recursion: s"),
    ] {
        assert_eq!(marks(text), [mark], "{text}");
    }
}

#[test]
fn a_group_an_option_and_a_repetition_have_their_own_sets() {
    let text = "s = ( 'a' | 'b' ), [ 'c' ], { 'd' }, 'e' ;";
    let hovers = ["(", "[", "{"].map(|bracket| hover(&text.replace(bracket, &format!("‸{bracket}"))));
    assert_snapshot!(hovers.join("\n\n"), @"
      s = ( 'a' | 'b' ), [ 'c' ], { 'd' }, 'e' ;
          ^^^^^^^^^^^^^
    ( 'a' | 'b' ): group, not nullable
    FIRST: 'a' 'b'
    FOLLOW: 'c' 'd' 'e'

    Alternative   FIRST+
    'a'           'a'
    'b'           'b'

      s = ( 'a' | 'b' ), [ 'c' ], { 'd' }, 'e' ;
                         ^^^^^^^
    [ 'c' ]: option, nullable
    FIRST: 'c' ε
    FOLLOW: 'd' 'e'

      s = ( 'a' | 'b' ), [ 'c' ], { 'd' }, 'e' ;
                                  ^^^^^^^
    { 'd' }: repetition, nullable
    FIRST: 'd' ε
    FOLLOW: 'e'
    ");
    assert_snapshot!(hover("s ::= 'a' 'b'‸* 'c'"), @"
      s ::= 'a' 'b'* 'c'
                ^^^^
    'b'*: repetition, nullable
    FIRST: 'b' ε
    FOLLOW: 'c'
    ");
}

#[test]
fn classes_overlap_by_content_and_print_as_ranges() {
    assert_eq!(codes(&analyse("s ::= [a-m] | [n-z] | [^a-z]")), [""; 0]);
    assert_snapshot!(diagnostics("s ::= [a-m0-9] 'x' | [#x68-#x7A5] 'y'"), @"
    warning[first-plus-overlap]: on `[h-m]`, `s` could take either `[a-m0-9] 'x'` (FIRST) or `[#x68-#x7A5] 'y'` (FIRST); 2 tokens of lookahead would decide it
      s ::= [a-m0-9] 'x' | [#x68-#x7A5] 'y'
            ^^^^^^^^^^^^ can start with `[h-m]`
                           ---------------- can start with `[h-m]`
      help: needs 2 tokens; make the alternatives start differently, or set the target `ll2`
    ");
    assert_eq!(analyse("s ::= [a-z]* 'q'").diagnostics()[0].tokens, ["'q'"]);
}

#[test]
fn a_count_is_not_unrolled() {
    // Unrolled, this would have 10¹⁶ symbols.
    let text =
        "# bnf-ls: target=ll1\nroot ::= (((\"a\"{1,10000} \"b\"){1,10000} \"c\"){10000} \"d\"){1,10000}\n";
    assert_eq!(marks(text), [""; 0]);
    assert_eq!(analyse(text).sets().expect(text).rules[0].first, ["\"a\""]);
    let recursive = fixed("root ::= root \"a\"{1,10000} | \"b\"\n").text;
    assert_snapshot!(recursive, @r#"root ::= "b" ("a"{1,10000})*"#);
}

#[test]
fn repeating_something_empty() {
    assert_snapshot!(diagnostics("root ::= cell* \".\"\ncell ::= digits | \",\"\ndigits ::= [0-9]*"), @r#"
    warning[nullable-repetition]: `cell*` can repeat without reading anything, because `cell` can be empty through `digits`
      root ::= cell* "."
               ^^^^^ repeats something that can be empty
               --------- ambiguous: `"."` has two trees; tree 1 takes this alternative
               --------- tree 2 takes this alternative
      digits ::= [0-9]*
                 ------ this can be empty
      tree: [root: "."]
      tree: [root: [cell:] "."]
      help: make what is repeated read at least one token
    "#);
}

#[test]
fn indirect_left_recursion_becomes_a_loop() {
    let text = "root ::= ty\nty ::= arr | \"int\"\narr ::= ty \"[]\"";
    assert!(diagnostics(text).contains("`ty ::= arr`, `arr ::= ty \"[]\"`"));
    assert_eq!(fixed(text).text, "root ::= ty\nty ::= \"int\" \"[]\"*");
}

#[test]
fn a_rewrite_keeps_comments_in_order() {
    let text = "unit = unit, \"px\" (* | \"em\" *)\n(* | \"pt\" *) | \"q\" ; (* later *)";
    let new = fixed(text).text;
    let places =
        ["(* | \"em\" *)", "(* | \"pt\" *)", "(* later *)"].map(|comment| new.find(comment).expect(&new));
    assert!(new != text && places.is_sorted(), "{new}");
}

#[test]
fn one_grammar_in_four_spellings() {
    for text in [
        "row = one-cell, { \";\", one-cell } ;\none-cell = \"x\" ;",
        "row = one-cell { \";\" one-cell } .\none-cell = \"x\" .",
        "row ::= one-cell (\";\" one-cell)*\none-cell ::= \"x\"",
        "<row> ::= <one-cell> | <one-cell> \";\" <row>\n<one-cell> ::= \"x\"",
    ] {
        let rules = analyse(text).sets().expect(text).rules;
        let shown =
            rules.iter().map(|it| format!("{}: {} / {}", it.name, it.first.join(" "), it.follow.join(" ")));
        assert_eq!(Vec::from_iter(shown), ["row: \"x\" / $", "one-cell: \"x\" / \";\" $"], "{text}");
    }
}

#[test]
fn a_half_typed_rule_hides_nothing_else() {
    let text = "pair = key, ( \"=\" |\nkey = \"k\" ;\nval = key, vall ;";
    assert_snapshot!(marks(text).join("\n"), @"
    syntax-error: (
    unreachable-rule: val
    undefined-rule: vall
    ");
    assert!(hover(&text.replace("\nkey", "\n‸key")).contains("\"k\""));
}
