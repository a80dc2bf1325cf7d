//! The report's page, read as text. `tests/editors/report` opens it in a browser.

use std::cell::Cell;
use std::collections::BTreeSet;

use bnf_ls_analysis::ParserClass;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_render::report::{self, ReportKind};
use bnf_ls_syntax::Source;
use bnf_ls_testing::config;
use regex_automata::meta::Regex;

const DANGLING: &str = "S → if S | if S else S | other\n";
const SUMS: &str = "E → E + E | n\n";

fn analyse(text: &str) -> FileAnalysis {
    analyse_with("", text)
}

fn analyse_with(settings: &str, text: &str) -> FileAnalysis {
    FileAnalysis::new(&Source::new(text), &config(settings))
}

/// Returns only the body, without the styles and scripts.
fn report(text: &str, kind: ReportKind) -> String {
    let page = report::report(&analyse(text), "g.bnf", kind, &|| false).expect("nothing stops it");
    page.split_once("<body").expect("a body").1.to_owned()
}

fn page(text: &str) -> String {
    report(text, ReportKind::Standalone)
}

/// Returns the first group of each match.
fn found<'p>(page: &'p str, pattern: &str) -> Vec<&'p str> {
    let regex = Regex::new(pattern).expect(pattern);
    regex.captures_iter(page).filter_map(|found| Some(&page[found.get_group(1)?.range()])).collect()
}

/// Returns the words of each match, without their tags.
fn words(page: &str, pattern: &str) -> Vec<String> {
    let tag = Regex::new("<[^>]*>").expect("a pattern");
    let plain = |markup: &str| {
        let pieces = tag.split(markup).flat_map(|piece| markup[piece.range()].split_whitespace());
        Vec::from_iter(pieces).join(" ")
    };
    found(page, pattern).into_iter().map(plain).collect()
}

fn fold<'p>(page: &'p str, id: &str) -> &'p str {
    found(page, &format!(r#"id="{id}"(.*?)</details>"#))[0]
}

fn assert_links_lead_somewhere(page: &str) {
    let all = found(page, r#" id="([^"]*)""#);
    let ids = BTreeSet::from_iter(all.iter().copied());
    assert_eq!(ids.len(), all.len(), "an id is used twice");
    for link in found(page, r#" href="([^"]*)""#) {
        assert!(link.strip_prefix('#').is_some_and(|id| ids.contains(id)), "{link} leads nowhere");
    }
}

#[test]
fn verdicts_are_those_of_classify() {
    let verdicts = |text| words(&page(text), r#"<li class="(?:yes|no|unknown)">(.*?)</li>"#);
    insta::assert_snapshot!(verdicts("S → L = R | R\nL → * R | id\nR → L\n").join("\n"), @"
    LL(1) target no 1 decision with overlapping FIRST+ sets
    LL(k) no no k up to 4 is enough for S
    LR(0) no 10 states, 1 shift/reduce conflict
    SLR(1) no 10 states, 1 shift/reduce conflict
    LALR(1) yes 10 states
    LR(1) yes 14 states
    Unambiguous yes since it is LALR(1)
    ");
    assert_eq!(verdicts(SUMS)[6], "Unambiguous no two trees for n + n + n");
    assert!(verdicts("a ::= 'x' ( b\nb ::= 'y'*\n").iter().all(|verdict| verdict.contains("unknown")));
}

#[test]
fn a_problem_has_its_line_its_example_and_its_derivations() {
    let text = format!("# bnf-ls: target=lalr1\n{DANGLING}");
    let (page, analysis) = (page(&text), analyse(&text));
    let [problem] = analysis.diagnostics() else { panic!("not one problem") };
    assert_eq!(found(&page, "<mark>(.*?)</mark>"), [&analysis.text()[problem.span]]);
    let examples = found(&page, r#"<dd class="example">(.*?)</dd>"#);
    assert_eq!(examples[0], problem.example_text().unwrap());
    assert_eq!(examples[1..], [&problem.derivations[0].tree, &problem.derivations[1].tree]);
    assert_eq!(words(&page, r##"href="#problem-0">(.*?)</a>"##), ["1 problem"]);
}

#[test]
fn sets_and_users_are_listed_by_rule() {
    let page = page("S → A b | b\nA → a A | ε\n");
    assert_eq!(words(fold(&page, "first-follow"), "<tbody[^>]*>(.*?)</tbody>"), ["S b a $", "A a ε b"]);
    assert_eq!(
        words(fold(&page, "first-plus"), "<tbody[^>]*>(.*?)</tbody>"),
        ["S A b overlap b a b overlap b", "A a A a ε b"]
    );
    assert_eq!(words(&page, r#"<p class="users">(.*?)</p>"#), ["Used by S A"]);
}

#[test]
fn each_conflict_cell_says_so_in_words() {
    let (page, analysis) = (page(DANGLING), analyse(DANGLING));
    for &class in ParserClass::ALL {
        let table = bnf_ls_analysis::tables::table(analysis.analysis().unwrap(), class, &|| false).unwrap();
        let cells = table.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.1.len() > 1);
        let expected = Vec::from_iter(cells.map(|cell| format!("conflict {}", cell.1.join(" "))));
        let own = fold(&page, &format!("table-{}", class.name()));
        assert!(!expected.is_empty());
        assert_eq!(words(own, r#"<td class="[^"]*conflict">(.*?)</td>"#), expected);
    }
}

#[test]
fn every_link_leads_somewhere_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let page = page(
            &["A title in plain words", "S → if S | if S else S | T", "", "T → other | U", "U → "].join(end),
        );
        assert_links_lead_somewhere(&page);
        assert!(page.contains("Assumed: 1 line is not a rule"));
        assert_eq!(found(&page, r#"<li id="L4">(.*?)</li>"#), ["T → other | U"]);
    }
}

#[test]
fn the_panel_has_spans_and_a_box_in_place_of_the_listing() {
    let text = "é → a ü\nü → b\n";
    let panel = report(text, ReportKind::Panel);
    let head = text.rfind('ü').unwrap();
    assert!(panel.contains(&format!(r#"data-span="{head} {}">ü<"#, head + 2)));
    assert!(panel.contains("<textarea") && !panel.contains(r#"id="source""#));
    assert!(!page(text).contains("<textarea") && !page(text).contains("data-span"));
    let so_far = report(text, ReportKind::PanelSoFar);
    assert_eq!(found(&so_far, r#"id="(\w+)" aria-busy"#), ["verdicts", "tables"]);
}

#[test]
fn text_of_the_grammar_the_name_and_the_input_makes_no_markup() {
    let analysis =
        analyse("a ::= '<x>' a | '<x>' '\" x=\"' | '&x;' | '\u{1b}\u{202e}' /* </li><x> */\nb ::= 'y'*\n");
    let page = report::report(&analysis, "</title><x>", ReportKind::Standalone, &|| false).unwrap();
    let trials = ["<x>&x;", "<x><y\u{1b}"]
        .map(|it| report::trial(&analysis, it, false, Some(ParserClass::Ll1), &|| false));
    for markup in trials.iter().chain([&page]) {
        assert!(markup.contains("&lt;x&gt;"), "{markup}");
        for raw in ["<x", "<y", "\" x=\"\"", "&x;", "\u{1b}", "\u{202e}"] {
            assert!(!markup.contains(raw), "{raw:?} is in {markup}");
        }
    }
}

#[test]
fn a_large_grammar_says_what_is_left_out_and_keeps_its_conflicts_in_view() {
    let chain = String::from_iter((0..3100).map(|at| format!("r{at} → t{} r{} | end\n", at % 70, at + 1)));
    let text = chain + "r3100 → r3100 + r3100 | end\n";
    let page =
        report::report(&analyse_with("target=any", &text), "g", ReportKind::Standalone, &|| false).unwrap();
    let page = page.split_once("<body").unwrap().1;
    assert!(page.len() < 12 << 20, "{} bytes", page.len());
    assert_links_lead_somewhere(page);
    assert!(page.contains("These are the first 3000 of 3101 rules"));
    assert!(page.contains("A picture of 3101 rules and their uses would be too large"));
    let table = fold(page, "table-lalr1");
    assert!(table.contains("too large for a grid") && table.contains("bnf-ls table FILE --kind lalr1"));
    let first = &words(table, r#"<div class="card[^"]*">(.*?)</dl>"#)[0];
    assert!(first.contains("conflict + shift") && first.contains("reduce r3100 → r3100 + r3100"), "{first}");
}

#[test]
fn a_text_that_is_no_grammar_gets_a_page_that_says_why() {
    assert!(report("", ReportKind::Panel).contains("No report: "));
    assert!(page("just some words\n").contains("syntax-error"));
}

#[test]
fn a_report_that_is_stopped_gives_nothing_and_spoils_no_later_one() {
    let whole = report::report(&analyse(SUMS), "g", ReportKind::Panel, &|| false);
    for patience in 0.. {
        let (analysis, asked) = (analyse(SUMS), Cell::new(0));
        let stopped =
            report::report(&analysis, "g", ReportKind::Panel, &|| asked.replace(asked.get() + 1) >= patience);
        if stopped.is_some() {
            return assert!(stopped == whole && patience > 5);
        }
        assert!(report::report(&analysis, "g", ReportKind::Panel, &|| false) == whole, "after {patience}");
    }
}

#[test]
fn an_input_gives_its_trees_or_its_fault_and_a_trace() {
    let analysis = analyse(SUMS);
    let tried = |input: &str, class| report::trial(&analysis, input, false, class, &|| false);
    let status = |markup: &str| words(markup, r#"role="status">(.*?)</p>"#).concat();
    let trees = |markup: &str| markup.matches("parse-tree").count();

    let one = tried("n + n", Some(ParserClass::Slr1));
    assert_eq!((status(&one).as_str(), trees(&one)), ("Accepted", 1));
    let rows = words(&one, "<tr>(.*?)</tr>");
    assert_eq!(rows[..4], ["At Bytes Type Text", "1:1 0..1 n n", "1:3 2..3 + +", "1:5 4..5 n n"]);
    assert_eq!(rows[4..6], ["# Stack Input Action", "1 $ 0 n + n $ shift 2"]);
    assert_eq!(words(&tried("n ?", None), "<tr>(.*?)</tr>")[2], "1:3 2..3 invalid text ?");
    assert!(tried(&"n ".repeat(501), None).contains("These are the first 500 tokens"));
    let two = tried("n + n + n", Some(ParserClass::Slr1));
    assert!(status(&two).starts_with("Ambiguous") && trees(&two) == 2 && two.contains(">conflict<"));
    let none = tried("n +\n+ n", None);
    assert_eq!(status(&none), "Rejected found + , but expected n");
    assert!(
        none.contains("<mark>+</mark> n") && none.contains("line 2, column 1") && !none.contains("trace")
    );
    assert!(tried("n", Some(ParserClass::Ll1)).contains("is left-recursive"));
}
