//! Small grammars of the kinds that other tools get wrong.

use bnf_ls_analysis::sets::RuleSets;
use insta::assert_snapshot;

use crate::harness::{GrammarQueries, analyse, assists, codes, diagnostics, fixed};

fn rule(text: &str, name: &str) -> RuleSets {
    analyse(text).sets().and_then(|sets| sets.rules.into_iter().find(|rule| rule.name == name)).expect(name)
}

fn sorted(tokens: &[String]) -> String {
    let mut tokens = tokens.to_vec();
    tokens.sort();
    tokens.join(" ")
}

const NULLABLE_AND_RECURSIVE: &str = "doc -> flags name\nflags -> flags plus | flags minus | ε";
const HIDDEN: &str = "path -> lead step | id\nstep -> path slash id\nlead -> tilde | ε";
const NO_BASE_CASE: &str = "trail -> trail dot id | trail bang";
const OWN_ALTERNATIVE: &str = "a -> a | a x | y";
const AMBIGUOUS: &str = "re -> re re | re star | ch";
const PREFIX_BEHIND_NAME: &str = "line -> set | jump | key colon\nset -> key eq val\njump -> go key";

#[test]
fn nullable_and_left_recursive() {
    let (doc, flags) = (rule(NULLABLE_AND_RECURSIVE, "doc"), rule(NULLABLE_AND_RECURSIVE, "flags"));
    assert_eq!((sorted(&flags.first).as_str(), flags.nullable), ("minus plus", true));
    assert_eq!([sorted(&doc.first), sorted(&flags.follow)], ["minus name plus"; 2]);
}

#[test]
fn nullable_without_being_empty() {
    let text = "call -> lp opts rp\nopts -> mode size\nmode -> m | ε\nsize -> s | ε";
    assert_eq!(sorted(&rule(text, "opts").alternatives[0].first_plus), "m rp s");
    assert_eq!(diagnostics(text), "");
}

#[test]
fn hidden_left_recursion() {
    assert_snapshot!(diagnostics(HIDDEN), @r#"
    warning[left-recursion]: `path` is left-recursive: `path -> lead step`, `step -> path slash id`, because `lead` can be empty
      path -> lead step | id
              ---- `lead` can be empty
              --------- ambiguous: `tilde id slash id slash id` has two trees; tree 1 takes this alternative
              --------- tree 2 takes this alternative
                   ^^^^ `path` can start with this
      step -> path slash id
              ---- `step` can start with `path`
      tree: [path: tilde [step: [path: [lead:] id slash id] slash id]]
      tree: [path: [lead:] [step: [path: tilde id slash id] slash id]]
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    warning[left-recursion]: `step` is left-recursive: `step -> path slash id`, `path -> lead step`, because `lead` can be empty
      path -> lead step | id
              ---- `lead` can be empty
                   ---- `path` can start with `step`
      step -> path slash id
              ^^^^ `step` can start with this
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    "#);
    assert!(!rule(HIDDEN, "lead").left_recursive);
    assert_snapshot!(fixed(HIDDEN).text, @"
    path -> tilde step path' | id path'
    path' -> slash id path' | ε
    step -> path slash id
    ");
}

#[test]
fn no_base_case() {
    assert_eq!(codes(&analyse(NO_BASE_CASE)), ["unproductive-rule"]);
    assert_eq!(assists(&format!("‸{NO_BASE_CASE}")), "");
    assert_eq!(fixed(NO_BASE_CASE).text, NO_BASE_CASE);
}

#[test]
fn a_rule_that_is_its_own_alternative() {
    assert_snapshot!(diagnostics(OWN_ALTERNATIVE), @r#"
    warning[cycle]: `a` can derive just itself: `a -> a`
      a -> a | a x | y
           ^ leads back without reading anything
           - ambiguous: `y` has two trees; tree 1 takes this alternative
                     - tree 2 takes this alternative
      tree: [a: y]
      tree: the same, by another alternative
      help: this gives a sentence endlessly many trees; make a step read a token, or let `bnf-ls fix` remove the cycle
    warning[left-recursion]: `a` is left-recursive: `a -> a x`
      a -> a | a x | y
           - this leads back to `a` too
               ^ `a` can start with this
      help: a top-down parser would never return from it; the quick fix "Remove left recursion" or `bnf-ls fix` rewrites it
    "#);
    assert_eq!(fixed(OWN_ALTERNATIVE).remaining, []);
}

#[test]
fn associativity() {
    assert_snapshot!(assists("q ::= ‸q \"/\" n | n"), @r#"
    Remove left recursion from `q` with a tail rule (trees will lean right)
      q ::= n q-tail
      q-tail ::= "/" n q-tail | ""
    "#);
}

#[test]
fn ambiguous_and_left_recursive() {
    let text = fixed(AMBIGUOUS).text;
    assert_snapshot!(text, @"
    re -> re_item re'
    re' -> re_item re' | ε
    re_item -> ch re_item'
    re_item' -> star re_item' | ε
    ");
    assert_eq!(codes(&analyse(&text)), [""; 0]);
}

#[test]
fn prefix_behind_a_name() {
    assert_snapshot!(assists(&format!("‸{PREFIX_BEHIND_NAME}")), @"
    Remove the overlap on `key` in `line` by inlining `set`
      line -> key line' | jump
      line' -> eq val | colon
      jump -> go key
    ");
    assert_eq!(fixed(PREFIX_BEHIND_NAME).remaining, []);
}

#[test]
fn doubling_paths() {
    let levels = (0..40).map(|n| format!("r{n} -> r{0} a | r{0} b\n", n + 1));
    let text = levels.collect::<String>() + "r40 -> z";
    assert_eq!([sorted(&rule(&text, "r0").first), sorted(&rule(&text, "r40").follow)], ["z", "a b"]);
    assert_eq!(codes(&analyse(&text)), ["common-prefix"; 40]);
    assert_eq!(fixed(&text).remaining, []);
}

#[test]
fn crlf_gives_the_same_places_and_is_written_back() {
    for text in [NULLABLE_AND_RECURSIVE, HIDDEN, NO_BASE_CASE, OWN_ALTERNATIVE, AMBIGUOUS, PREFIX_BEHIND_NAME]
    {
        let (lf, crlf) = (format!("{text}\n"), format!("{text}\n").replace('\n', "\r\n"));
        assert_eq!(diagnostics(&crlf), diagnostics(&lf));
        assert_eq!(fixed(&crlf).text, fixed(&lf).text.replace('\n', "\r\n"));
    }
}

#[test]
fn indirect_left_recursion_in_gbnf() {
    let fixed = fixed("root ::= ty\nty ::= arr | \"int\"\narr ::= ty \"[]\"\n");
    assert_eq!(fixed.text, "root ::= ty\nty ::= \"int\" \"[]\"*\n");
}

#[test]
fn comments_stay_in_order() {
    let text = fixed("unit = unit, \"px\" (* | \"em\" *)\n  (* | \"pt\" *) | \"1\" ; (* later *)\n").text;
    let places =
        ["(* | \"em\" *)", "(* | \"pt\" *)", "(* later *)"].map(|comment| text.find(comment).expect(&text));
    assert!(places.is_sorted() && text.contains("{ \"px\" }"), "{text}");
}
