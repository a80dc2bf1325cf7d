//! The precedence cascade, as the user sees it.

use insta::assert_snapshot;

use crate::harness::assists_named;

fn cascade(text: &str) -> String {
    // A bottom-up target shows the levels without their tail rules.
    let target = if text.contains('→') { "# bnf-ls: target=lalr1\n" } else { "" };
    assists_named("precedence-cascade", &format!("{target}‸{text}"))
        .replace(&format!("  {target}"), if target.is_empty() { "  " } else { "" })
}

#[test]
fn known_operators_get_their_usual_levels_in_any_order() {
    assert_snapshot!(cascade("E → E * E | E + E | ( E ) | id"), @"
    Turn `E` into a precedence cascade (usual precedence and associativity)
      E → E + T | T
      T → T * F | F
      F → ( E ) | id
    ");
    assert_snapshot!(cascade("E → E+E | E*E | (E) | a"), @"
    Turn `E` into a precedence cascade (usual precedence and associativity)
      E → E+T | T
      T → T*F | F
      F → (E) | a
    ");
    assert_snapshot!(cascade("exp → exp mulop exp | exp addop exp | n\naddop → + | -\nmulop → * | /"), @"
    Turn `exp` into a precedence cascade (usual precedence and associativity)
      exp → exp addop term | term
      term → term mulop n | n
      addop → + | -
      mulop → * | /
    ");
}

#[test]
fn a_sign_is_looser_than_a_power_and_can_be_its_exponent() {
    assert_snapshot!(cascade("exp → exp ^ exp | - exp | exp ! | exp * exp | n"), @"
    Turn `exp` into a precedence cascade (usual precedence and associativity)
      exp → exp * factor | factor
      factor → - factor | postfix ^ factor | postfix
      postfix → postfix ! | n
    ");
}

#[test]
fn assignment_and_the_conditional_lean_right() {
    assert_snapshot!(cascade("e ::= e '==' e | e '=' e | e '?' e ':' e | e '(' e? ')' | [a-z]"), @"
    Turn `e` into a precedence cascade (usual precedence and associativity)
      e ::= conditional ('=' e)?
      conditional ::= equality ('?' e ':' conditional)?
      equality ::= postfix ('==' postfix)*
      postfix ::= [a-z] ('(' e? ')')*
    ");
}

#[test]
fn a_loose_prefix_operator_can_still_start_any_operand() {
    assert_snapshot!(cascade("exp → exp and exp | exp < exp | not exp | n"), @"
    Turn `exp` into a precedence cascade (usual precedence and associativity)
      exp → exp and comparison | comparison
      comparison → exp_comparison < factor | factor
      exp_comparison → exp_comparison < n | n
      factor → not comparison | n
    Turn `exp` into a precedence cascade (usual precedence and associativity, but prefix operators bind tightly)
      exp → exp and comparison | comparison
      comparison → comparison < factor | factor
      factor → not factor | n
    ");
}

#[test]
fn other_operators_follow_the_order_of_the_alternatives() {
    assert_snapshot!(cascade("exp → exp cat exp | exp zip exp | n"), @"
    Turn `exp` into a precedence cascade (order of the alternatives: the last binds tightest, all lean left)
      exp → exp cat operation | operation
      operation → operation zip n | n
    ");
    assert_snapshot!(cascade("re → re + re | re re | re star | ( re ) | letter"), @"
    Turn `re` into a precedence cascade (usual precedence, then juxtaposition in the order of the alternatives)
      re → re + operation | operation
      operation → operation postfix | postfix
      postfix → postfix star | primary
      primary → ( re ) | letter
    ");
}

#[test]
fn loops_and_groups_are_used_where_there_are_any() {
    assert_snapshot!(cascade("exp = exp op exp / \"(\" exp \")\" / 1*DIGIT\nop = \"+\" / \"-\" / \"*\"\n"), @r#"
    Turn `exp` into a precedence cascade (usual precedence and associativity)
      exp = term *(("+" / "-") term)
      term = factor *("*" factor)
      factor = "(" exp ")" / 1*DIGIT
    "#);
}

#[test]
fn antlr_keeps_the_precedence_that_its_order_gives() {
    let text = "grammar G;\n‸e : e '+' e | e ('*' | '/') e | 'n' ;\n";
    assert_snapshot!(assists_named("precedence-cascade", text), @"
    Turn `e` into a precedence cascade (order of the alternatives: the first binds tightest)
      grammar G;
      e : operation (('*' | '/') operation)* ;
      operation : 'n' ('+' 'n')* ;
    ");
}

#[test]
fn is_not_offered_where_no_operators_compete() {
    for text in ["exp → exp + n | n", "exp → - exp | ( exp ) | n", "top → exp\nexp → exp + exp | n"] {
        assert_eq!(cascade(text), "", "{text}");
    }
}

#[test]
fn is_disabled_where_precedence_is_not_enough() {
    for more in [
        "ε",
        "exp exp | - exp",
        "exp exp | exp -",
        "exp - | - exp",
        "if exp then exp | if exp then exp else exp",
    ] {
        let shown = cascade(&format!("exp → exp - exp | n | {more}"));
        assert!(shown.lines().all(|it| it.ends_with("leave it ambiguous)")) && !shown.is_empty(), "{shown}");
    }
    assert!(cascade("exp → exp + exp | - exp").contains("never finishes"));
}
