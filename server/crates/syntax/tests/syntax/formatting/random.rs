//! Random grammars in random layouts.

use fastrand::Rng;

use super::outcome;
use crate::{model, try_read};

/// A notation: what opens its files, its operator, bar, terminator, comment, and the things in its alternatives.
type Spelling = ([&'static str; 5], &'static [&'static str]);

const SPELLINGS: [Spelling; 8] = [
    (["", "->", "|", "", "# a  remark"], &["a", "b", "+", "aNb", "(N)", "N", "ε", "*", "#", "字"]),
    (["", "::=", "|", "", "# a  remark"], &["<N>", "\"a  b\"", "'|'", "[ <N> ]", "{<N>|\"x\"}", "id"]),
    (
        ["", "=", "|", ";", "(* a  remark *)"],
        &["N", "\"a\"", "[ N ]", "{N | 'b'}", "N - \"x  y\"", "? a  word ?"],
    ),
    (["", "::=", "|", "", "/* a  remark */"], &["N", "N*", "[a-z]+", "#x20", "( N | 'a' )?", "'b'"]),
    (["root ::= A\n", "::=", "|", "", "# a  remark"], &["N", "\"a\"", "[ ^]*", "(N |\"b\"){2,5}", "N ?"]),
    (
        ["; bnf-ls: notation=abnf\n", "=", "/", "", "; a  remark"],
        &["N", "1*N", "%x20", "*( N /\"a\")", "[N]"],
    ),
    (
        ["grammar G;\n", ":", "|", ";", "// a  remark"],
        &["N", "x=N", "'a'", "( N|'b' ) *?", "{ f(  ); }", "~'c'"],
    ),
    (
        ["%token t\n%%\n", ":", "|", ";", "/* a  remark */"],
        &["N", "t", "'a'", "{ f(  ); }", "{\n\t g();  \n }"],
    ),
];

fn gap(random: &mut Rng) -> &'static str {
    [" ", " ", " ", " ", " ", "", "  ", "     ", "\t", " \n    ", "\r\n\t"][random.usize(..11)]
}

fn grammar(random: &mut Rng, ([opening, operator, bar, terminator, comment], items): Spelling) -> String {
    let names = if operator == ":" { ["a", "bb", "longer"] } else { ["A", "B", "C"] };
    let mut text = opening.to_owned();
    for name in names {
        let head = if items[0] == "<N>" { format!("<{name}>") } else { name.to_owned() };
        text += &[["", "", " "][random.usize(..3)], &head, ["", " ", "   "][random.usize(..3)], operator]
            .concat();
        for alternative in 0..random.usize(1..5) {
            if alternative > 0 {
                let remark = format!("{}{comment}\n ", [" ", "    ", "\n  "][random.usize(..3)]);
                text += [&remark, "\n", "\n   ", gap(random)][random.usize(..4)];
                text += bar;
            }
            for _ in 0..random.usize(1..4) {
                text += gap(random);
                text += &items[random.usize(..items.len())].replace('N', names[random.usize(..3)]);
            }
        }
        text += &[if terminator.is_empty() { "" } else { gap(random) }, terminator].concat();
        text += ["\n", " \n", "\n\n", "\r\n"][random.usize(..4)];
    }
    text
}

#[test]
fn any_layout_keeps_its_grammar_and_its_remarks_and_settles_at_once() {
    let mut random = Rng::with_seed(7);
    for spelling in SPELLINGS {
        let (mut changed, mut refused) = (0, 0);
        for _ in 0..150 {
            let before = grammar(&mut random, spelling);
            let Ok(old) = try_read(&before) else { continue };
            let (after, formatted) = outcome(&before, None);
            let new = try_read(&after).expect("it is still a grammar");
            let said = |reading: &bnf_ls_syntax::Reading| {
                let attached = reading.attachments.iter().map(|attachment| &attachment.span);
                let spans = reading.comments.iter().chain(&reading.skipped).chain(attached);
                let kept: Vec<String> = spans.map(|&span| reading.text()[span].to_owned()).collect();
                (model(reading), kept, reading.errors.len(), reading.text().replace([' ', '\t'], ""))
            };
            assert_eq!(said(&old), said(&new), "{before:?}");
            assert_eq!(outcome(&after, None).1.edits, [], "{before:?}");
            changed += usize::from(after != before);
            refused += usize::from(!formatted.refused.is_empty());
        }
        // A formatter that refused everything would pass all of the above.
        assert!(changed > 110 && refused < 30, "{changed} changed, {refused} refused in {spelling:?}");
    }
}
