//! Recognises Yacc files, and the other notations that have a `%%`.

use memchr::memmem;

use crate::base::{Sign, Unsupported};
use crate::text::characters::{after_trivia, is_line_break, is_space, is_word};

pub(super) const LOOKALIKES: [Unsupported; 3] = [
    Unsupported {
        name: "a Happy grammar",
        extensions: &[],
        signs: &[Sign::new("%tokentype", r"^ *%tokentype\b"), Sign::new("%monad", r"^ *%monad\b")],
    },
    Unsupported {
        name: "a Jison grammar",
        extensions: &["jison"],
        signs: &[
            Sign::new("%lex", r"^ *%lex *$"),
            Sign::new("%ebnf", r"^ *%ebnf *$"),
            // Without a lexer, only the JavaScript shows it: an action returns the tree, and others build arrays.
            Sign::new("return $", r"\breturn \$(\d|\$) *;? *\}").beside(r"\$\$ *= *\["),
        ],
    },
    Unsupported {
        name: "a Menhir or ocamlyacc grammar",
        extensions: &["mly"],
        signs: &[
            Sign::new("%start", r"^ *%start *<"),
            Sign::new("%inline", r"^ *(%public +)?%inline +[a-z]"),
            Sign::new("%public", r"^ *%public +[a-z]"),
            Sign::new("open ", r"^ *(%\{ *)?open [A-Z][\w.]* *(;;|%\})? *$"),
            // These types are OCaml's: `Ast.expr`, `int list`.
            Sign::new("%type", r"^ *%type *< *([A-Z]\w*\.[a-z]|\w+ (list|option) *>)"),
        ],
    },
];

/// Tells whether a line starts with `%%` and is no comment: a declaration stands beside it, or a rule with `:` follows.
pub(super) fn has_signature(text: &str) -> bool {
    let starts_line = |&at: &usize| {
        text[..at].chars().rev().find(|&c| !is_space(c) || is_line_break(c)).is_none_or(is_line_break)
    };
    let Some(at) = memmem::find_iter(text.as_bytes(), "%%").find(starts_line) else { return false };
    let declares = |line: &str| {
        let line = line.trim_start_matches(is_space);
        ["%token", "%{", "%union", "%left", "%right", "%start", "%define"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let opens_rule = || {
        let head = after_trivia(&text[at + 2..])?;
        let rest = head.trim_start_matches(|c| is_word(c) || matches!(c, '.' | '-' | '[' | ']'));
        let body = after_trivia(rest)?.strip_prefix(':')?;
        Some(rest.len() < head.len() && !body.starts_with([':', '=']))
    };
    let below = after_trivia(&text[at + 2..]);
    text[..at].split(is_line_break).chain(below).any(declares) || opens_rule() == Some(true)
}
