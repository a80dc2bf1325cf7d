//! Whatever an editor comments out with a file's marks is read as a comment, and can be toggled back.

use bnf_ls_syntax::{CommentMarks, Options, Source, read};

use crate::reading;

/// Each text, and its marks as "line, block".
const CASES: &[(&str, &str)] = &[
    ("S -> a B\n   | b\nB -> # S | c\n", "# /*"),
    ("// sums\nS -> S + n\n   | n\n", "// /*"),
    ("(* sums *)\nS -> S + n\n   | n\n", "# (*"),
    ("% sums\nS -> S + n\n   | n\n", "% /*"),
    ("S ->\n    a B\n  | b\nB -> c\n", "none /*"),
    ("S -> a B | # the first\n     b B\nB -> c\n", "none /*"),
    ("<a> ::= <b> \"x\"\n      | \"y\"\n<b> ::=\n    \"z\"\n  | \"w\" <a>\n", "# /*"),
    ("a = b, \"x\"\n  | \"y\" ;\nb = { \"z\" } ;\nc = \"w\", a ;\n", "none (*"),
    ("// Go\nA = B \"x\" .\nB = { \"z\" } .\n", "// (*"),
    ("a ::= b* 'x'\n    | [a-z]\nb ::= #x20+\n", "none /*"),
    ("a = 1*b \"x\"\n  / %x41\nb = 2DIGIT\n", "; none"),
    ("root ::= b \"x\"{2,5}\nb ::= [a-z]+ c\nc ::= \"y\"?\n", "# none"),
    ("grammar G;\n/* rules */\na : B\n  | 'x'\n  ;\nB : 'b' ;\n", "// /*"),
    ("%token B\n%left '+'\n%%\na : B { f(); }\n  | a '+' a\n  ;\n", "// /*"),
];

#[test]
fn the_marks_fit_the_notation_and_the_file() {
    for (text, expected) in CASES {
        let CommentMarks { line, block } = CommentMarks::of(&reading(text));
        let found = format!("{} {}", line.unwrap_or("none"), block.map_or("none", |block| block.0));
        assert_eq!(found, *expected, "{text}");
    }
}

/// As editors do it: after the indentation, with a blank inside each mark.
fn commented(line: &str, marks: CommentMarks) -> String {
    let code = line.trim_start();
    let indentation = &line[..line.len() - code.len()];
    match (marks.line, marks.block) {
        (Some(mark), _) => format!("{indentation}{mark} {code}"),
        (None, Some((open, close))) => format!("{indentation}{open} {code} {close}"),
        (None, None) => panic!("no marks for {line}"),
    }
}

#[test]
fn each_line_that_is_commented_out_is_a_comment() {
    for (text, _) in CASES {
        let before = reading(text);
        let (marks, mut options) = (CommentMarks::of(&before), Options::default());
        // Without its header a file may be of another notation.
        options.forced.notation = Some(before.notation);
        for line in text.lines() {
            let new_line = commented(line, marks);
            let at = line.as_ptr().addr() - text.as_ptr().addr();
            let new = format!("{}{new_line}{}", &text[..at], &text[at + line.len()..]);
            let Ok(after) = read(&Source::new(&new), &options) else { continue };
            assert!(
                after.comments.iter().any(|&comment| new.as_str()[comment] == *new_line.trim_start()),
                "{new}"
            );
        }
    }
}

#[test]
fn a_file_that_is_all_comments_keeps_the_marks_that_made_it_so() {
    for (text, _) in CASES {
        let marks = CommentMarks::of(&reading(text));
        let Some(mark) = marks.line else { continue };
        let new: String = text.lines().map(|line| format!("{mark} {line}\n")).collect();
        assert_eq!(CommentMarks::of_unreadable(&new, &Options::default()).line, Some(mark), "{new}");
    }
}

#[test]
fn an_empty_file_has_the_marks_of_its_extension() {
    for (extension, expected) in [("abnf", Some(";")), ("ebnf", None), ("g4", Some("//")), ("txt", Some("#"))]
    {
        let options = Options { extension: Some(extension.to_owned()), ..Options::default() };
        assert_eq!(CommentMarks::of_unreadable("", &options).line, expected, "{extension}");
    }
}
