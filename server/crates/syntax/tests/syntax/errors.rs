//! A mistyped rule gives one error, and leaves the rules around it as they were.

use crate::{model, reading};

/// Puts each broken line first, between and last.
#[track_caller]
pub fn one_error(rules: [&str; 2], cases: &[(&str, &str)]) {
    let whole = model(&reading(&rules.join("\n"))).replace('!', "");
    let mut wrong = Vec::new();
    for (broken, message) in cases {
        for gap in ["\n", "\n\n"] {
            for lines in
                [[broken, rules[0], rules[1]], [rules[0], broken, rules[1]], [rules[0], rules[1], broken]]
            {
                let reading = reading(&lines.join(gap));
                let found = model(&reading).replace('!', "");
                let messages: Vec<_> = reading.errors.iter().map(|error| &*error.message).collect();
                let keeps_rules = whole.split("; ").all(|rule| found.split("; ").any(|other| other == rule));
                if messages != [*message] || !keeps_rules || !reading.skipped.is_empty() {
                    wrong.push(format!("{:?}: {messages:?}, {found}", lines.join(gap)));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn in_textbook_notation() {
    one_error(
        ["exp -> exp + term | term", "term -> factor * term | n"],
        &[
            ("factor", "expected `->` after `factor`"),
            ("factor -", "expected `->` after `factor`, but found `-`"),
            ("factor > ( exp )", "expected `->` after `factor`, but found `>`"),
            ("factor - > n", "expected `->` after `factor`, but found `- >`"),
            ("factor =", "expected `->` after `factor`, but found `=`"),
            ("factor ( exp ) | n", "expected `->` after `factor`"),
            ("sign -> n X -> m", "found `->` inside a rule; start each rule on a line of its own"),
            ("a factor -> n", "expected one name before `->`, but found `a factor`"),
        ],
    );
}

#[test]
fn in_bnf() {
    one_error(
        ["<a> ::= <b> \"+\" <a> | <c>", "<b> ::= \"x\""],
        &[
            ("<c", "this name has no closing `>`"),
            ("<c>", "expected `::=` after `<c>`"),
            ("<c> ::", "expected `::=` after `<c>`, but found `::`"),
            ("<c> : = \"y\"", "expected `::=` after `<c>`, but found `: =`"),
            ("<c ::= \"y\"", "this name has no closing `>`"),
            ("<c> ::= \"y\" ~\"y\"*", "`~` does not negate here; write a class such as `[^a]`"),
            ("<c> ::= <b", "this name has no closing `>`"),
            ("<c> ::= \"y", "this string has no closing `\"`"),
            ("<c> ::= <b> \"=", "this string has no closing `\"`"),
            ("<c> ::= ( \"y\" | ", "this `(` is never closed; expected `)`"),
            (
                "<c> ::= \"y\" <d> ::= \"z\"",
                "found `::=` inside a rule; start each rule on a line of its own",
            ),
        ],
    );
}

#[test]
fn in_ebnf() {
    one_error(
        ["key = \"k\", pair ;", "val = key, \"+\", vall ;"],
        &[
            ("pair = key, ( \"=\" |", "this `(` is never closed; expected `)`"),
            ("pair = key ] ;", "this `]` closes nothing"),
            ("pair = key", "expected `;` at the end of `pair`"),
            ("pair = key, , key ;", "this `,` does not stand between two symbols"),
            ("pair = key : key ;", "`:` is no operator here; quote it if it is a terminal"),
            ("pair = key (* why ;", "this comment is never closed"),
            ("pair = [z-a0-9] ;", "the range `z-a` runs backwards"),
            ("pair key, val ;", "expected `=` after `pair`"),
        ],
    );
}
