//! Examples, the lookahead that would decide, and the reasons behind the sets.

use bnf_ls_analysis::Code;
use bnf_ls_ide::Diagnostic;

use crate::harness::analyse;

const DANGLING: &str =
    "stmt → ifstmt | other\nifstmt → if (exp) stmt elsepart\nelsepart → else stmt | ε\nexp → 0 | 1\n";

fn overlap(text: &str) -> Diagnostic {
    let analysis = analyse(text);
    analysis.diagnostics().iter().find(|found| found.code == Code::FirstPlusOverlap).expect(text).clone()
}

#[test]
fn an_example_is_the_shortest_input_that_fits_both_branches() {
    let cases = [
        (DANGLING, Some("if ( 0 ) if ( 0 ) other • else")),
        ("S → x A | y y A b\nA → b | ε", Some("y y • b")),
        ("S → x A\nA → B | C\nB → b | ε\nC → c | ε", Some("x • $")),
        ("s ::= '+' ([a-m] | t)\nt ::= [k-z]", Some("'+' • \"k\"")),
        (
            "s = \"(\", 2 * t, [ \"-\" ], \"-\" ;\nt = \"+\", \"+\" | \"*\" ;",
            Some("\"(\" \"*\" \"*\" • \"-\""),
        ),
        ("S → a\nT → U | b\nU → b", None),
        ("S → A b | x\nA → b L | ε\nL → L c", None),
    ];
    for (text, example) in cases {
        assert_eq!(overlap(text).example_text().as_deref(), example, "{text}");
    }
}

#[test]
fn more_lookahead_is_promised_only_where_it_decides() {
    let promise = |text: &str| overlap(text).message.split_once("; ").map(|(_, promise)| promise.to_owned());
    assert_eq!(
        promise("S → A | B\nA → a b\nB → a c").as_deref(),
        Some("2 tokens of lookahead would decide it")
    );
    assert_eq!(
        promise("S → A | B\nA → a a b\nB → a a").as_deref(),
        Some("3 tokens of lookahead would decide it")
    );
    assert_eq!(
        promise("S → A | B\nA → a a a b\nB → a a a c").as_deref(),
        Some("4 tokens of lookahead would decide it")
    );
    assert_eq!(promise("S → A | B\nA → a A | b\nB → a B | c"), None);
    assert_eq!(promise(DANGLING), None);
}

#[test]
fn related_places_give_the_chain() {
    let related = Vec::from_iter(overlap(DANGLING).related.into_iter().skip(1).map(|place| place.message));
    assert_eq!(
        related[..related.len() - 2],
        [
            "`elsepart` can end `ifstmt`, so what follows `ifstmt` follows it",
            "`ifstmt` can end `stmt`, so what follows `stmt` follows it",
            "`elsepart` can come after `stmt`",
        ]
    );
    assert!(related[3].starts_with("ambiguous: "));
}

#[test]
fn why_takes_a_token_by_any_of_its_names() {
    let analysis = analyse("# bnf-ls: tokens=none\na ::= b? '+' c\nb ::= [0-9]\nc ::= b*");
    let reasons = |rule: &str, token: &str| {
        let why = bnf_ls_analysis::sets::why(analysis.analysis().expect("a grammar"), rule, token)
            .map_err(|error| error.to_string())?;
        Ok::<_, String>(
            [why.first, why.follow]
                .map(|set| Vec::from_iter(set.reasons.into_iter().map(|reason| reason.0.message)).join("; ")),
        )
    };
    assert_eq!(reasons("a", "+").unwrap(), ["`a` can start with `'+'`, since `b?` can be empty", ""]);
    assert_eq!(
        reasons("b", "7").unwrap(),
        [
            "`b` can start with `[0-9]`",
            "the next round of `b` can come after `b`; `b` can start with `[0-9]`"
        ]
    );
    assert_eq!(
        reasons("c", "$").unwrap(),
        ["", "`c` can end `a`, so what follows `a` follows it; `a` is the start, so `$` follows it"]
    );
    assert_eq!(reasons("c", "ε").unwrap(), ["`c` can be empty, since all of `b*` can", ""]);
    assert_eq!(
        reasons("a", "x").unwrap_err(),
        "`x` is not a terminal of this grammar; it has `$`, `'+'` and `[0-9]`"
    );
}

#[test]
fn an_exponentially_long_way_to_an_overlap_leaves_it_without_an_example() {
    let doubling: String = (0..60).map(|rule| format!("r{rule} → r{0} r{0}\n", rule + 1)).collect();
    assert_eq!(
        overlap(&format!("top → r0 end\nend → x | y\ny → x\n{doubling}r60 → z\n")).example_text(),
        None
    );
}
