//! A fix keeps the author's layout: the lines, the comments beside them, and the width.

use bnf_ls_syntax::Source;
use insta::assert_snapshot;

use crate::harness::config;

fn fix(text: &str) -> String {
    let fixed = bnf_ls_ide::fix(&Source::new(text), &config("target=ll1"));
    assert!(!fixed.refusals.iter().any(|it| it.contains("reads back")), "{text}\n{:?}", fixed.refusals);
    fixed.text.trim_start().to_owned()
}

#[test]
fn alternatives_keep_their_lines_and_comments_inside_new_brackets() {
    let text = r#"
post = post "[" "i" "]"   (* index *)
     | post "." "name"    (* field *)
     | post "(" [ "a" ] ")"  (* call *)
     | "name"             (* variable *)
     | "num" ;            (* literal *)
"#;
    assert_snapshot!(fix(text), @r#"
    post = ( "name"               (* variable *)
           | "num" )              (* literal *)
           { "[" "i" "]"          (* index *)
           | "." "name"           (* field *)
           | "(" [ "a" ] ")" } ;  (* call *)
    "#);
}

#[test]
fn bars_stay_at_the_ends_of_lines() {
    let text = r#"
stmt ::= 'go' 'to' label |  /* jump */
         'go' 'on' |        /* resume */
         'stop' label?      /* halt */
label ::= 'here' | 'there'
"#;
    assert_snapshot!(fix(text), @"
    stmt ::= 'go' ('to' label | /* jump */
                   'on') |      /* resume */
             'stop' label?      /* halt */
    label ::= 'here' | 'there'
    ");
}

#[test]
fn comments_above_an_alternative_move_with_it() {
    let text = "
list:
    /* one more */
    list ',' ITEM
    /* the first */
  | ITEM
  ;
";
    assert_snapshot!(fix(&format!("%token ITEM\n%%{text}")), @"
    %token ITEM
    %%
    list:
        /* the first */
        ITEM list_tail
      ;
    list_tail:
        /* one more */
        ',' ITEM list_tail
      | %empty
      ;
    ");
}

#[test]
fn an_inlined_rule_brings_its_comments_and_leaves_the_heading() {
    let text = r#"
(* bnf-ls: start=program *)

stmt = assign
     | call
     | "skip" ;

(* ---- Simple statements ---- *)
(* Stores a value in a variable. *)
assign = "id" ":=" "value" ;  (* no chains *)

call = "id" "(" [ "value" ] ")" ;

program = { stmt } ;
"#;
    assert_snapshot!(fix(text), @r#"
    (* bnf-ls: start=program *)

    (* Stores a value in a variable. *)
    stmt = "id" ( ":=" "value"  (* no chains *)
                | "(" [ "value" ] ")" )
         | "skip" ;

    (* ---- Simple statements ---- *)
    program = { stmt } ;
    "#);
}

#[test]
fn a_bracket_over_several_lines_keeps_them() {
    let text = "
grammar G;
block
    : '{' (
        'let' ID '=' ID   // binding
        | 'let' '_'       // discard
        | 'pass'
    )* '}'
    ;
ID : [a-z]+ ;
";
    assert_snapshot!(fix(text), @"
    grammar G;
    block
        : '{' (
            'let' ( ID '=' ID // binding
                  | '_' )     // discard
            | 'pass'
        )* '}'
        ;
    ID : [a-z]+ ;
    ");
}

#[test]
fn a_wide_rule_breaks_at_its_bars_and_then_inside_a_sequence() {
    let words = |stem: &str, count| Vec::from_iter((0..count).map(|n| format!("\"{stem}{n}\""))).join(" ");
    let (first, more, other) = (words("first", 4), words("more", 10), words("other", 3));
    let abnf = format!("list = list {more}\nlist =/ list {other} / {first} 1*DIGIT\n");
    let gbnf = format!("root ::= root {more}\nroot ::= root {other} | {first} [0-9]\n");
    assert_snapshot!(fix(&abnf) + &fix(&gbnf), @r#"
    list = "first0" "first1" "first2" "first3" 1*DIGIT
           *( "more0" "more1" "more2" "more3" "more4" "more5" "more6" "more7" "more8" "more9"
            / "other0" "other1" "other2" )
    root ::= "first0" "first1" "first2" "first3" [0-9] ("more0" "more1" "more2" "more3" "more4" "more5"
                                                          "more6" "more7" "more8" "more9" |
                                                        "other0" "other1" "other2")*
    "#);
}

#[test]
fn a_file_gets_the_options_that_it_already_has() {
    let text =
        "<call> ::= <name> | <name> with <args>\n<args> ::= <name> [ and <args> ]\n<name> ::= x [ y ]\n";
    assert_snapshot!(fix(text), @"
    <call> ::= <name> [ with <args> ]
    <args> ::= <name> [ and <args> ]
    <name> ::= x [ y ]
    ");
}

#[test]
fn helpers_stand_in_order_and_do_not_stack_their_names() {
    let text = "<v> ::= <v> p q | <v> p r | go n | go\n<w_x> ::= <v>\n";
    assert_snapshot!(fix(text), @"
    <v> ::= go <v_rest> <v_tail>
    <v_rest> ::= n | ε
    <v_tail> ::= p <v_rest2> | ε
    <v_rest2> ::= q <v_tail> | r <v_tail>
    <w_x> ::= <v>
    ");
}

#[test]
fn a_helper_that_is_shaped_like_a_word_needs_no_directive() {
    let text = r#"
<ring> ::= <bond> <digit> | <bond> "%" <digit> <digit>
<bond> ::= "(" <ring> ")" | "-"
<digit> ::= "0" | "1" | "2" | "3" | "4" | "5"
"#;
    assert_snapshot!(fix(text), @r#"
    <ring> ::= <bond> <ring-rest>
    <ring-rest> ::= <digit> | "%" <digit> <digit>
    <bond> ::= "(" <ring> ")" | "-"
    <digit> ::= "0" | "1" | "2" | "3" | "4" | "5"
    "#);
}

#[test]
fn a_helper_goes_below_the_earlier_ones_of_a_later_definition() {
    let text = fix("S → x T\nT → t\nS → S y | a b | a c\n");
    let places = ["\nS' →", "\nS'' →"].map(|head| text.find(head).expect(&text));
    assert!(places.is_sorted(), "{text}");
}

#[test]
fn gbnf_breaks_after_a_parenthesis_where_it_cannot_before_it() {
    let long = Vec::from_iter(["a", "b", "c"].map(|letter| format!("\"{}\"", letter.repeat(24)))).join(" ");
    let text = fix(&format!("root ::= root {long}\nroot ::= {long} [0-9]\n"));
    assert!(text.lines().next().is_some_and(|line| line.ends_with('(') && line.len() <= 100), "{text}");
}

/// The head's operator, the bar, the gap between symbols, the terminator, a comment's marks and a rule with a loop.
const NOTATIONS: [[&str; 7]; 5] = [
    ["=", "|", ", ", " ;", "(* ", " *)", "other = { \"x\" }, [ \"y\" ] ;"],
    ["::=", "|", " ", "", "/* ", " */", "other ::= (\"x\" | \"y\")* \"z\"?"],
    ["=", "/", " ", "", "; ", "", "other = 1*DIGIT [ %x41 ]"],
    ["::=", "|", " ", "", "# ", "", "other ::= \"x\" | \"y\""],
    ["->", "|", " ", "", "// ", "", "other -> \"x\" | \"y\""],
];

/// Writes a rule with one alternative a line. Each ends in a word of its own, which its comment repeats.
fn random_rule(random: &mut fastrand::Rng) -> (String, usize) {
    let [operator, bar, gap, terminator, open, close, other] = NOTATIONS[random.usize(..NOTATIONS.len())];
    let head = "statement-of-some-length"[..[4, 9, 24][random.usize(..3)]].to_owned();
    let (count, padding) = (random.usize(2..7), "o".repeat(random.usize(..9)));
    let mut text = String::new();
    for index in 0..count {
        let mut symbols = Vec::from_iter((index > 0 && random.bool()).then(|| head.clone()));
        symbols.extend((0..random.usize(..4)).map(|_| format!("\"w{padding}{}\"", random.usize(..2))));
        symbols.push(format!("\"own{index}\""));
        let lead =
            if index == 0 { format!("{head} {operator}") } else { format!("{:1$} {bar}", "", head.len()) };
        let end = if index + 1 == count { terminator } else { "" };
        let code = format!("{lead} {}{end}", symbols.join(gap));
        text += &format!("{code:60} {open}note{index}{close}\n");
    }
    (format!("{text}{other}\n"), count)
}

#[test]
fn lines_stay_within_the_limit_and_comments_beside_their_alternatives() {
    let widest = |text: &str| text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let mut changed = 0;
    for seed in 0..300 {
        let (old, count) = random_rule(&mut fastrand::Rng::with_seed(seed));
        let new = fix(&old);
        let shown = format!("seed {seed}\n{old}\n{new}");
        assert!(widest(&new) <= widest(&old).max(100), "{shown}");
        assert!(new.lines().all(|line| line == line.trim_end()), "{shown}");
        for index in 0..count {
            // A comment that was too wide for its line in some step stands right above it.
            let code = |at: usize| new.lines().skip(at).find(|line| !line.trim_start().starts_with("(*"));
            let places = new.lines().enumerate().filter(|(_, line)| line.contains(&format!("note{index}")));
            let lines = Vec::from_iter(places.filter_map(|(at, _)| code(at)));
            assert!(matches!(lines[..], [only] if only.contains(&format!("own{index}"))), "{shown}");
        }
        changed += usize::from(new != old);
    }
    assert!(changed > 200, "only {changed} grammars were rewritten");
}
