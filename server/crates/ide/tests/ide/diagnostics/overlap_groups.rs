//! Overlaps that have just the same cause give one warning.

use crate::harness::analyse;

const STATEMENTS: &str = "block = { stmt } ;
stmt = sum ;
sum = term , { '-' , term } ;
term = [ '-' ] , atom , { '(' , ')' } ;
atom = 'n' | '(' , sum , ')' ;
";

const CASCADE: &str = "expr = sum , { '<' , sum } ;
sum = term , { '+' , term } ;
term = atom , { '*' , atom } ;
atom = 'n' | 'not' , expr ;
";

/// Lists the rule of each warning.
fn rules(text: &str) -> Vec<String> {
    analyse(text).diagnostics().iter().filter_map(|it| it.rule.clone()).collect()
}

#[test]
fn a_missing_separator_is_told_once() {
    let file = analyse(STATEMENTS);
    let [warning] = file.diagnostics() else { panic!("{:?}", rules(STATEMENTS)) };
    assert!(
        warning.message.ends_with("; the same cause gives 1 more overlap, on `'('`"),
        "{}",
        warning.message
    );
    assert_eq!(warning.tokens, ["'-'", "'('"]);
    let places = warning.related.iter().filter(|it| !it.is_reason);
    assert_eq!(
        Vec::from_iter(places.map(|it| (&STATEMENTS[it.span], it.message.as_str()))),
        [
            ("{ stmt }", "the cause: nothing separates each round of `{ stmt }` from what comes next"),
            ("{ '-' , term }", "can end here, and `'-'` can follow it"),
            ("{ '(' , ')' }", "for the same reason, this overlaps on `'('`"),
        ]
    );
    assert_eq!(rules(&STATEMENTS.replace("{ stmt }", "{ stmt , ';' }")), [""; 0]);
}

#[test]
fn an_operand_that_ends_in_a_whole_expression_is_told_once() {
    assert_eq!(rules(CASCADE), ["expr"]);
    let help = analyse(CASCADE).diagnostics()[0].help.clone().unwrap();
    assert!(help.ends_with("put a token of its own after `expr` in `atom`"), "{help}");
    assert_eq!(rules(&CASCADE.replace("'not' , expr", "'not' , expr , 'end'")), [""; 0]);
}

#[test]
fn two_ways_to_be_empty_are_told_with_their_seam_or_their_rule() {
    assert_eq!(rules("s = [ { 'x' } ] , 'x' ;"), ["s"]);
    assert_eq!(rules("S → A b\nB → b | ε\nA → B | ε"), ["A"]);
    assert_eq!(rules("S → A x B y\nA → N | ε\nB → N | ε\nN → n | ε"), ["A"]);
}

#[test]
fn separate_causes_stay_separate() {
    assert_eq!(rules("S → A a B b\nA → a | ε\nB → b | ε"), ["A", "B"]);
    // `A` has a second seam, which a separator in the first alternative would leave.
    assert_eq!(rules("S → x A B C | y A a\nA → a | ε\nB → b | ε\nC → a | b"), ["A", "B"]);
}

#[test]
fn an_allow_covers_only_the_overlaps_of_its_rule() {
    let allowed = STATEMENTS.replace("sum = term", "(* bnf-ls: allow first-plus-overlap *)\nsum = term");
    assert_eq!(rules(&allowed), ["term"]);
}

#[test]
fn more_tokens_are_promised_only_if_they_decide_every_overlap_of_a_warning() {
    let cause = |text: &str| analyse(text).diagnostics()[0].cause.map(|it| it.phrase());
    let text = "S → A B\nA → a X | b Y\nX → x p | ε\nY → y p p | ε\nB → x q | y p q";
    assert_eq!(cause(text).as_deref(), Some("it needs 3 tokens of lookahead"));
    assert_eq!(rules(text), ["X"]);
}

#[test]
fn a_deep_cascade_is_still_told_once() {
    let levels = (0..300).map(|at| format!("e{at} = e{0} , {{ 'o{at}' , e{0} }} ;\n", at + 1));
    assert_eq!(rules(&(String::from_iter(levels) + "e300 = 'n' | 'not' , e0 ;\n")), ["e0"]);
}
