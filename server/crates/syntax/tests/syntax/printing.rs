//! Rewrites are written in the file's own spelling, and leave every other byte alone.

use bnf_ls_grammar::Sets;
use bnf_ls_grammar::left_recursion;
use bnf_ls_grammar::rewrite::{Draft, left_factor_rule, remove_left_recursion};
use bnf_ls_syntax::apply_edits;

use crate::reading;

type Rewrite = fn(&mut Draft);

const UNRECURSE: Rewrite =
    |draft| remove_left_recursion(draft, &[draft.grammar.start()]).expect("it has a base case");
const FACTOR: Rewrite = |draft| {
    left_factor_rule(draft, draft.grammar.start(), &left_recursion::find(draft.grammar, draft.sets))
        .expect("it is small")
};

#[track_caller]
fn rewrites(rewrite: Rewrite, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (before, after) in cases {
        for newline in if before.contains('\n') { &["\n", "\r\n"][..] } else { &["\n"] } {
            let reading = reading(&before.replace('\n', newline));
            let sets = Sets::new(&reading.grammar);
            let mut draft = Draft::new(&reading.grammar, &sets, reading.form());
            rewrite(&mut draft);
            draft.prune(|rule| reading.must_keep(rule));
            let found = reading.write(&draft).map(|written| apply_edits(reading.text(), &written.edits));
            let found = found.map_err(|reason| reason.to_string());
            if found != Ok(after.replace('\n', newline)) {
                wrong.push(format!(
                    "{before}\n--- gave ---\n{}\n",
                    found.unwrap_or_else(std::convert::identity)
                ));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn left_recursion_in_each_layout() {
    rewrites(
        UNRECURSE,
        &[
            ("E → E+n | n", "E → nE'\nE' → +nE' | ε"),
            ("e    -> e + t\n     | t\nlong -> e t", "e    -> t e'\ne'   -> + t e'\n     | ε\nlong -> e t"),
            (
                "A -> A a\nA -> b\nA -> c\nB -> A\nB -> eps\n",
                "A -> b A'\nA -> c A'\nA' -> a A'\nA' -> eps\nB -> A\nB -> eps\n",
            ),
            ("A -> A a\n  -> b\nB -> A\n  ->\n", "A -> b A'\nA' -> a A'\n   ->\nB -> A\n  ->\n"),
            ("A -> A a | A'\nA' -> b", "A -> A' A''\nA' -> b\nA'' -> a A'' | ε"),
            (
                "<a list> ::= <a list> \",\" <x> | <x>\n\n<x> ::= \"x\"\n",
                "<a list> ::= <x> <a list tail>\n\n<a list tail> ::= \",\" <x> <a list tail> | \"\"\n\n<x> ::= \"x\"\n",
            ),
            (
                "s -> s a\n   | t\n   ;\nt -> b\n   ;\n",
                "s -> t s'\n   ;\ns' -> a s'\n    | ε\n    ;\nt -> b\n   ;\n",
            ),
            ("q = q, \"/\", n | n ;\nn = \"1\" ;", "q = n, { \"/\", n } ;\nn = \"1\" ;"),
            ("q ::= q \"/\" n | n\nn ::= [0-9]+", "q ::= n (\"/\" n)*\nn ::= [0-9]+"),
            (
                "q = q \"/\" n / n ; so\nq =/ q 2*3%x41\nn = 1*DIGIT",
                "q = n *( \"/\" n\n       / 2*3%x41 ) ; so\nn = 1*DIGIT",
            ),
            ("root ::= root \"[]\" | \"int\"", "root ::= \"int\" \"[]\"*"),
        ],
    );
}

#[test]
fn comments_go_with_their_alternatives() {
    rewrites(
        UNRECURSE,
        &[
            ("E -> E + n   (1)\nE -> n   (2)\n", "E -> n E'  (2)\nE' -> + n E'  (1)\nE' -> ε\n"),
            (
                "# sums\ne -> e + t  # add them\n   | t  # just one\n# terms\nt -> n\n",
                "# sums\ne -> t e'  # just one\ne' -> + t e'  # add them\n    | ε\n# terms\nt -> n\n",
            ),
            (
                "q = q (* left *), \"/\", n (* more *) | n ; (* later *)\nn = \"1\" ;",
                "q = n, { \"/\", n (* left *) (* more *) } ; (* later *)\nn = \"1\" ;",
            ),
        ],
    );
}

#[test]
fn factoring_keeps_the_other_alternatives_as_they_are() {
    rewrites(
        FACTOR,
        &[
            ("s ->  x   y |  a b  |  a c  |   z\n", "s ->  x   y |  a s'  |   z\ns' ->  b |  c\n"),
            (
                "S = \"if\" C \"then\" S | \"if\" C \"then\" S \"else\" S | \"x\" .\nC = \"c\" .",
                "S = \"if\" C \"then\" S [ \"else\" S ] | \"x\" .\nC = \"c\" .",
            ),
            ("S -> aSb | aSc | d", "S -> aSS' | d\nS' -> b | c"),
        ],
    );
}

#[test]
fn a_dialect_option_that_the_result_no_longer_shows_is_written_down() {
    rewrites(
        FACTOR,
        &[("S -> a | a b | a c | e\n", "# bnf-ls: epsilon=e\nS -> a S' | e\nS' -> b | c | e\n")],
    );
}
