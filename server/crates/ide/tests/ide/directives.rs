//! What a file says about itself, and the actions that write it.

use bnf_ls_analysis::{Config, Target};
use bnf_ls_ide::{AssistKind, FileAnalysis};
use bnf_ls_syntax::{Source, Span, apply_edits};
use insta::assert_snapshot;

use crate::harness::{analyse, applied, at_cursor, codes, config, diagnostics, fixed};

const TWO: &str = "a → a x | b\nb → b y | z\n";

fn faulty_rules(text: &str) -> Vec<String> {
    analyse(text).diagnostics().iter().map(|finding| finding.rule.clone().unwrap_or_default()).collect()
}

fn titles(marked: &str) -> Vec<String> {
    let (analysis, cursor) = at_cursor(marked);
    analysis.assists(Span::empty(cursor), AssistKind::ALL).into_iter().map(|assist| assist.title).collect()
}

fn after(title: &str, marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let assists = analysis.assists(Span::empty(cursor), AssistKind::ALL);
    applied(&analysis, assists.iter().find(|assist| assist.title.contains(title)).expect(title))
}

fn lens(text: &str) -> Vec<String> {
    analyse(text).lens_so_far().expect(text).items.into_iter().map(|item| item.title).collect()
}

#[test]
fn a_flag_wins_over_a_directive_and_that_over_the_defaults() {
    let target = |flags, directive: &str| {
        let config = Config { defaults: config("target=lr0").flags, ..config(flags) };
        FileAnalysis::new(&Source::new(&format!("{directive}\n{TWO}")), &config).target()
    };
    assert_eq!(target("", ""), Some(Target::Lr0));
    assert_eq!(target("", "# bnf-ls: target=lr1 target=any"), Some(Target::Any));
    assert_eq!(target("target=ll1", "# bnf-ls: target=any"), Some(Target::Ll1));
    let text = format!("# bnf-ls: start=b severity.left-recursion=off\n{TWO}");
    assert_eq!(codes(&analyse(&text)), ["unreachable-rule"]);
}

#[test]
fn allow_is_for_the_rule_beside_it_or_else_the_next() {
    for (text, left) in [
        ("@\na → a x | b\nb → b y | z", "b"),
        ("a → a x | b  @\nb → b y | z", "b"),
        ("a → a x\n@\n  | b\nb → b y | z", "b"),
        ("a → a x | b\n@ -- as in the book\n\n# a note\nb → b y | z", "a"),
        ("a → a x | b\r@, cycle\rb → b y | z", "a"),
    ] {
        assert_eq!(faulty_rules(&text.replace('@', "# bnf-ls: allow left-recursion")), [left], "{text}");
    }
    assert_eq!(faulty_rules(&format!("{TWO}# bnf-ls: allow-file left-recursion")), [""; 0]);
    assert_eq!(faulty_rules(&format!("# bnf-ls: allow cycle\n{TWO}")), ["a", "b"]);
    assert_eq!(faulty_rules("s → x\n# bnf-ls: allow unreachable-rule\nt → u y\nu → z"), [""; 0]);
}

#[test]
fn each_wrong_part_of_a_directive_is_marked_with_the_valid_ones() {
    for (directive, marked, valid) in [
        ("alow cycle", "alow", "allow-file"),
        ("target = any", "target", "key=value"),
        ("start=s tagret=any", "tagret=any", "severity.CODE"),
        ("target=ll9 start=s", "target=ll9", "lalr1"),
        ("start=s glued", "glued", "key=value"),
        ("symbols=tight", "symbols=tight", "glued, spaced"),
        ("allow cycle loops", "loops", "left-recursion"),
        ("allow-file", "allow-file", "takes diagnostic codes"),
        ("start=t", "start=t", "no rule has that name"),
        ("", "# bnf-ls: ", "accept"),
    ] {
        let analysis = analyse(&format!("# bnf-ls: {directive}\ns → x"));
        let [finding] = analysis.diagnostics() else { panic!("{:?}", analysis.diagnostics()) };
        assert_eq!(analysis.text()[finding.span].trim(), marked.trim());
        assert!(finding.message.contains(valid), "{}", finding.message);
    }
    assert_eq!(codes(&analyse("s → x\n# bnf-ls: allow cycle")), ["invalid-directive"]);
    assert_eq!(diagnostics("# bnf-ls: token x /=/\n# bnf-ls: accept =\n# bnf-ls: reject\ns → x"), "");
}

#[test]
fn fix_and_quick_fixes_leave_what_is_allowed() {
    let text = format!("# bnf-ls: allow left-recursion\n{TWO}");
    assert_eq!(fixed(&text).text, text.replace("b y | z", "z b'\nb' → y b' | ε"));
    let analysis = analyse(&text);
    let assists = analysis.assists(Span::empty(text.find("a x").expect("a rule")), AssistKind::ALL);
    assert!(!assists.is_empty() && assists.iter().all(|assist| assist.fixes.is_none() && !assist.preferred));
    for text in [
        "# bnf-ls: allow-file left-recursion\ns → s x | y",
        "# bnf-ls: allow common-prefix\ns → x y | x z",
        "# bnf-ls: allow duplicate-alternative\ns → x | x",
        "# bnf-ls: allow first-plus-overlap\ns → t | x y\nt → x z",
    ] {
        assert_eq!(fixed(text).text, text);
    }
}

#[test]
fn a_rewrite_keeps_each_allow_with_its_rule() {
    let moved = "s → x y | x z  # bnf-ls: allow cycle\r\n";
    assert_eq!(fixed(moved).text, "s → x s'  # bnf-ls: allow cycle\r\ns' → y | z\r\n");
    assert_eq!(after("Left-factor", &format!("‸{moved}")), fixed(moved).text);
    let removed = "s → t | x y | u\n# bnf-ls: allow unproductive-rule\nt → x z\nu → w u\n";
    assert_snapshot!(fixed(removed).text, @"
    s → x s' | u
    s' → z | y
    u → w u
    ");
    assert_eq!(faulty_rules(&fixed(removed).text), ["u"]);
}

#[test]
fn every_ll1_warning_offers_to_allow_it_and_to_change_the_target() {
    for marked in [
        "s → ‸s x | y",
        "s → ‸x y | x z",
        "s → t x\nt → ‸x | ε",
        "s = ‸{ [ \"x\" ] } ;",
        "s = t, \"y\" ; t = ‸[ \"y\" ] ;",
        "s ::= ‸[a-z]* [x-z]",
    ] {
        assert_eq!(codes(&at_cursor(marked).0).len(), 1, "{marked}");
        for title in ["Allow", "target to `lalr1`", "target to `any`"] {
            let left: &[&str] = match (title, marked.contains("{ [")) {
                ("target to `any`", true) => &["ambiguous"],
                ("target to `lalr1`", true) => &["reduce-reduce", "shift-reduce"],
                ("target to `lalr1`", false) if marked.contains('t') => &["shift-reduce"],
                _ => &[],
            };
            let mut found = codes(&analyse(&after(title, marked)));
            found.sort_unstable();
            assert_eq!(found, left, "{}", after(title, marked));
        }
    }
    assert_snapshot!(titles("s → ‸x y | x z").join("\n"), @"
    Left-factor `x` in `s`
    Allow `common-prefix` in `s`
    Set the file's target to `ll2` (top-down, two tokens ahead)
    Set the file's target to `lalr1` (bottom-up, as Yacc)
    Set the file's target to `backtracking` (top-down, any lookahead)
    Set the file's target to `any` (basic checks only)
    Make LL(1)
    ");
}

#[test]
fn a_setting_is_updated_where_it_stands() {
    let any = |marked| after("`any`", marked);
    assert_eq!(
        any("# bnf-ls: target=ll1 start=s\n‸s → s x | y"),
        "# bnf-ls: target=any start=s\ns → s x | y"
    );
    assert!(
        any("(* bnf-ls: start=s *)\n‸s = s, 'x' | 'y' ;").starts_with("(* bnf-ls: start=s target=any *)\n")
    );
}

#[test]
fn the_lens_says_what_was_assumed_and_each_choice_takes_hold() {
    let text = "My grammar\nWritten for week two\n\nS -> a S | T\nT -> b T | e\n";
    assert_snapshot!(lens(text).join(" | "), @"notation: textbook | start: S | target: ll1 | `e` is read as empty | 2 lines are not rules | LL(1), SLR(1), LALR(1), LR(1)");
    let analysis = analyse(text);
    assert_eq!(codes(&analysis), [""; 0]);
    let dimmed = Vec::from_iter(analysis.skipped_text().iter().map(|hint| &text[hint.span]));
    assert_eq!(dimmed, ["My grammar\nWritten for week two"]);
    for item in &analysis.lens_so_far().expect(text).items[1..] {
        for (_, setting) in &item.choices {
            let changed = apply_edits(text, &[analysis.set(setting).expect(setting)]);
            assert!(!lens(&changed).contains(&item.title), "{changed}");
            assert!(!codes(&analyse(&changed)).contains(&"invalid-directive"), "{changed}");
        }
    }
    assert!(after("Read `e`", &text.replace("| e", "| ‸e")).starts_with("# bnf-ls: epsilon=none\n"));
}

#[test]
fn a_start_with_spaces_in_its_name_can_be_written() {
    let text = after("Start at", "<a> ::= \"x\"\n‸<the top> ::= <a> \"y\"\n");
    assert_eq!((lens(&text)[1].as_str(), diagnostics(&text).as_str()), ("start: the top", ""));
}

#[test]
fn a_rule_named_only_in_an_exception_is_used() {
    let rules = "reserved ::= kw1 | kw2 | kw3 | kw4\nkw1 ::= 'a' 'b'\nkw2 ::= 'c' 'd'\nkw3 ::= 'e' 'f'\nkw4 ::= 'g' 'h'";
    let text = format!("name ::= [a-z]+ - reserved\n{rules}");
    assert_eq!((lens(&text)[1].as_str(), diagnostics(&text).as_str()), ("start: name", ""));
    let text = format!("{rules}\nname ::= word - reserved\nword ::= letter+\nletter ::= [a-z]");
    assert_eq!((lens(&text)[1].as_str(), diagnostics(&text).as_str()), ("start: name (assumed)", ""));
}

#[test]
fn a_left_recursive_grammar_is_offered_no_top_down_target() {
    let offers_backtracking = |text: &str| {
        let analysis = crate::harness::analyse_with("target=lalr1", text);
        let conflict = analysis.diagnostics()[0].span;
        analysis
            .assists(conflict, AssistKind::ALL)
            .iter()
            .any(|assist| assist.title.contains("`backtracking`"))
    };
    assert!(offers_backtracking("S → if S | if S else S | go"));
    assert!(!offers_backtracking("E → E + E | n"));
}
