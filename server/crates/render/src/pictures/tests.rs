use std::collections::BTreeSet;

use bnf_ls_analysis::parsing::{ParseOptions, parse};
use bnf_ls_analysis::{Analysis, Config, ParserClass, tables};
use bnf_ls_syntax::Source;
use layout::core::base::Orientation;
use maud::Markup;
use regex_automata::meta::Regex;

use super::graph::{Edge, Graph};
use super::shapes::Area;
use super::{automaton, railroad, rule_graph, tree};

fn analysis(text: &str) -> Analysis {
    Analysis::of_source(&Source::new(text), &Config::default()).unwrap()
}

fn diagram(text: &str) -> Option<Markup> {
    let analysis = analysis(text);
    railroad(&analysis, analysis.grammar().start())
}

fn states(text: &str) -> Option<Markup> {
    automaton(&tables::table(&analysis(text), ParserClass::Slr1, &|| false).unwrap())
}

fn parse_tree(text: &str, input: &str) -> Option<Markup> {
    tree(&parse(&analysis(text), input, ParseOptions::default(), &|| false).unwrap().trees[0])
}

/// Returns the first group of each match.
fn found(picture: &Markup, pattern: &str) -> Vec<String> {
    let regex = Regex::new(pattern).unwrap();
    regex
        .captures_iter(&picture.0)
        .map(|found| picture.0[found.get_group(1).unwrap().range()].to_owned())
        .collect()
}

fn texts(picture: &Markup) -> Vec<String> {
    found(picture, r"<text[^>]*>\s*([^<]*)</text>")
}

fn assert_apart(areas: &[Area]) {
    for (at, one) in areas.iter().enumerate() {
        for other in &areas[..at] {
            let is_beside = one.right() <= other.x || other.right() <= one.x;
            assert!(
                is_beside || one.bottom() <= other.y || other.bottom() <= one.y,
                "{one:?} meets {other:?}"
            );
        }
    }
}

fn rectangles(picture: &Markup) -> Vec<Area> {
    let numbers = |name: &str| found(picture, &format!(r#"<rect[^>]* {name}="(-?\d+)""#));
    let [x, y, width, height] = ["x", "y", "width", "height"]
        .map(|name| Vec::from_iter(numbers(name).iter().map(|number| number.parse().unwrap())));
    (0..x.len()).map(|at| Area { x: x[at], y: y[at], width: width[at], height: height[at] }).collect()
}

#[test]
fn grammar_text_stays_text_and_nothing_has_a_style() {
    let text = "a ::= '<script>' a | '\"' '&' | '|' '\u{1b}' | b - '<i>'\nb ::= 'x' b?\n";
    let pictures =
        [diagram(text), states(text), parse_tree(text, "<script>\"&"), rule_graph(&analysis(text))];
    let pictures = pictures.map(Option::unwrap);
    let allowed = ["div", "svg", "g", "a", "rect", "text", "path", "polygon", "line", "title"];
    for picture in &pictures {
        assert!(found(picture, r"<(\w+)").iter().all(|tag| allowed.contains(&&tag[..])), "{}", picture.0);
        assert!(!picture.0.contains("style") && !picture.0.contains('\u{1b}'));
        assert_eq!(found(picture, r#"aria-label="([^"]+)""#).len(), 1);
    }
    assert!(pictures[..3].iter().all(|picture| picture.0.contains("&lt;script&gt;")));
    assert!(pictures[0].0.contains("&lt;i&gt;"));
}

#[test]
fn a_diagram_says_what_its_tracks_cannot() {
    let counts = diagram("a = 2*4b *3b 3b 2*b 0b 1*b DIGIT\nb = %x41\n").unwrap();
    let labels = Vec::from_iter(texts(&counts).into_iter().filter(|text| text != "b"));
    assert_eq!(labels, ["2 to 4 times", "at most 3 times", "3 times", "at least 2 times", "DIGIT"]);
    assert_eq!(found(&counts, r#"href="([^"]*)""#), ["#rule-1"; 5]);
    let broken = diagram("a ::= b+ - 'xx' | b (\nb ::= [a-z] 'y'\n").unwrap();
    let labels = Vec::from_iter(texts(&broken).into_iter().map(|text| text.replace("&#x27;", "'")));
    assert_eq!(labels, ["but not 'xx'", "b", "b", "cannot be read"]);
}

#[test]
fn a_long_sequence_wraps_in_order() {
    let words = Vec::from_iter((0..60).map(|number| format!("word{number}")));
    let picture = diagram(&format!("start -> {}\n", words.join(" "))).unwrap();
    assert_eq!(texts(&picture), words);
    assert!(found(&picture, r#"<svg[^>]* width="(\d+)""#)[0].parse::<i64>().unwrap() < 850);
    assert_apart(&rectangles(&picture));
}

#[test]
fn many_single_symbols_stand_in_rows_and_the_other_branches_keep_their_tracks() {
    let words = Vec::from_iter((0..500).map(|number| format!("word{number}")));
    let picture = diagram(&format!("start -> one two | {} | ε\n", words.join(" | "))).unwrap();
    assert_eq!(texts(&picture), [vec!["one of".into()], words, vec!["one".into(), "two".into()]].concat());
    assert!(rectangles(&picture)[0].height < 500 * 24 / 4);
    assert_apart(&rectangles(&picture)[1..]);
}

#[test]
fn what_is_too_large_is_not_drawn() {
    let nested = |depth| format!("a ::= {}'x'{}\n", "('y' | 'z' ".repeat(depth), ")*".repeat(depth));
    assert!(diagram(&nested(12)).is_some());
    assert!(diagram(&nested(100)).is_none());
    assert!(diagram(&format!("a ::= {}\n", "'x' ".repeat(500))).is_none());
    let chain = String::from_iter((0..100).map(|number| format!("r{number} ::= 'x' r{}\n", number + 1)));
    assert!(rule_graph(&analysis(&chain)).is_none() && states(&chain).is_none());
    assert!(parse_tree("S -> a S | b\n", &format!("{}b", "a ".repeat(490))).is_some());
    assert!(parse_tree("S -> a S | b\n", &format!("{}b", "a ".repeat(5000))).is_none());
}

#[test]
fn an_automaton_shows_each_transition_once_and_marks_conflicts() {
    let small = states("S -> i S | i S e S | a\n").unwrap();
    assert_eq!(found(&small, r##"faulty[^>]*href="#\w+-state-(\d+)""##), ["4"]);
    for text in ["S -> i S | i S e S | a\n", "E -> E + E | E * E | - E | ( E ) | [ E ] | a | b | c\n"] {
        let table = tables::table(&analysis(text), ParserClass::Slr1, &|| false).unwrap();
        let picture = automaton(&table).unwrap();
        let transitions: usize = table.rows.iter().map(|row| table.transitions(row).count()).sum();
        assert_eq!(found(&picture, r#"class="(arrow|jump)""#).len(), transitions);
        assert_eq!(rectangles(&picture).len(), table.rows.len());
    }
}

#[test]
fn an_automaton_is_drawn_where_one_bend_would_land_on_the_next() {
    let text = "# bnf-ls: notation=ebnf\nE->E+T|T\nT->T*d\nE->E+T|T\nT->\nE->E+T|T\nT->\nE->b|(E)|i\n";
    assert_apart(&rectangles(&states(text).unwrap()));
}

#[test]
fn a_long_item_keeps_its_dot() {
    let picture =
        states("statement -> whenever condition thenceforth statement otherwise statement ending | a\n");
    let texts = texts(&picture.unwrap());
    assert!(texts.iter().any(|text| text == "statement → … ending •"), "{texts:?}");
    assert!(texts.iter().filter(|text| text.contains('→')).all(|text| text.contains('•')), "{texts:?}");
}

#[test]
fn the_rule_graph_has_the_start_on_top() {
    let picture = rule_graph(&analysis("# bnf-ls: start=C\nA -> x C | x\nB -> A A\nC -> B | C y\n")).unwrap();
    assert_eq!(texts(&picture), ["A", "B", "C"]);
    assert!(rectangles(&picture).is_sorted_by(|one, next| one.y > next.y));
    assert_eq!(found(&picture, r#"class="(arrow)""#).len(), 4);
}

#[test]
fn no_two_nodes_of_a_tree_meet() {
    let mut random = fastrand::Rng::with_seed(1);
    let text = "List -> Element List | ε\nElement -> x | a_long_word | ( List )\n";
    for _ in 0..20 {
        let (mut input, mut depth) = (String::new(), 0_usize);
        for _ in 0..30 {
            let word = ["x ", "a_long_word ", "( ", ") "][random.usize(..3 + depth.min(1))];
            depth = depth + usize::from(word == "( ") - usize::from(word == ") ");
            input += word;
        }
        assert_apart(&rectangles(&parse_tree(text, &(input + &") ".repeat(depth))).unwrap()));
    }
}

/// The layout library panics on some inputs.
#[test]
fn any_small_graph_is_placed_without_overlap() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let (count, longest) = (random.usize(1..14), random.usize(..2) * 12);
        let pairs: BTreeSet<_> =
            (0..random.usize(..2 * count)).map(|_| (random.usize(..count), random.usize(..count))).collect();
        let sizes = (0..count).map(|_| (random.i64(28..400), random.i64(24..200))).collect();
        let edge = |(from, to)| Edge { from, to, label: "x".repeat(random.usize(..=longest)) };
        let graph = Graph { sizes, edges: pairs.into_iter().map(edge).collect() };
        let placed = graph.place(Orientation::LeftToRight).unwrap();
        assert_eq!(placed.boxes.len(), count);
        assert_apart(&placed.boxes);
    }
}
