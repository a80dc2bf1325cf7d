//! `bnf-ls table` in each format.

use insta::assert_snapshot;

use crate::harness::run;

const NESTED: &str = "A → (A) | a\n";
const HOSTILE: &str = "s = \"<script>\" | \"|\" | '\"' | \"&\" | \"=A1\" | \"\\\\%\" ;\n";

#[test]
fn an_lr_table_shows_its_productions_items_and_grid() {
    assert_snapshot!(run("table - --kind lalr1", NESTED).stdout, @"
    LALR(1): 6 states

      0  A' → A
      1  A → ( A )
      2  A → a

    state 0
        A' → • A ,  $
      + A → • ( A ) ,  $
      + A → • a ,  $

    state 1
        A' → A • ,  $

    state 2
        A → ( • A ) ,  ) $
      + A → • ( A ) ,  )
      + A → • a ,  )

    state 3
        A → a • ,  ) $

    state 4
        A → ( A • ) ,  ) $

    state 5
        A → ( A ) • ,  ) $

    state  | (   )   a   $    | A
    0      | s2      s3       | 1
    1      |             acc  |
    2      | s2      s3       | 4
    3      |     r2      r2   |
    4      |     s5           |
    5      |     r1      r1   |
    ");
}

#[test]
fn an_ll1_table_has_rows_for_loops_and_marks_conflicts() {
    let grammar = "s = \"a\", { \"b\" }, t ;\nt = \"b\" | ;\n";
    assert_snapshot!(run("table - --kind ll1 --format markdown", grammar).stdout, @r#"
    | rule | "a" | "b" | \$ |
    |---|---|---|---|
    | s | s → "a", { "b" }, t |  |  |
    | { "b" } in s |  | **enter / leave** | leave |
    | t |  | t → "b" | t → ε |
    "#);
    assert_eq!(run("table - --kind ll1 --format json", grammar).json()["conflicts"], 1);
}

#[test]
fn the_text_of_a_grammar_stays_text_in_every_format() {
    let line = |format: &str, start: &str| {
        let output = run(&format!("table - --kind slr1 --format {format}"), HOSTILE).stdout;
        output.lines().filter(|line| line.starts_with(start)).collect::<Vec<_>>().join("\n")
    };
    assert_snapshot!([line("markdown", "| state"), line("csv", "state"), line("latex", "state"), line("dot", "  0 -> ")].join("\n"), @r#"
    | state | "&lt;script&gt;" | "\|" | '"' | "&amp;" | "=A1" | "\\\\%" | \$ | s |
    state,"""<script>""","""|""","'""'","""&""","""=A1""","""\\%""",$,s
    state & \texttt{"}\textless{}script\textgreater{}\texttt{"} & \texttt{"}\textbar{}\texttt{"} & \textquotesingle{}\texttt{"}\textquotesingle{} & \texttt{"}\&\texttt{"} & \texttt{"}=A1\texttt{"} & \texttt{"}\textbackslash{}\textbackslash{}\%\texttt{"} & \$ & s \\
      0 -> 1 [label="s"];
      0 -> 2 [label="\"<script>\""];
      0 -> 3 [label="\"|\""];
      0 -> 4 [label="'\"'"];
      0 -> 5 [label="\"&amp;\""];
      0 -> 6 [label="\"=A1\""];
      0 -> 7 [label="\"\\\\%\""];
    "#);
    assert!(
        run("table - --kind ll1 --format csv", "s → @sum(x) | +=")
            .stdout
            .starts_with("rule,'@sum,(,x,),+=,$")
    );
}

/// Returns the header of the LL(1) table, after `start`.
fn terminals(format: &str, start: &str, grammar: &str) -> String {
    let output = run(&format!("table - --kind ll1 --format {format}"), grammar).stdout;
    output.lines().find_map(|line| line.strip_prefix(start)).expect("a header").to_owned()
}

#[test]
fn a_spreadsheet_runs_no_cell() {
    let grammar = "s → = | == | + | += | -> | @";
    assert_eq!(terminals("csv", "rule,", grammar), "=,'==,+,+=,->,@,$");
}

#[test]
fn markdown_makes_no_link_and_loses_no_blank() {
    let grammar = "s = 'http://a.b' | 'www.a.b' | 'a@b.co' | ':smile:' | 'a  b' | '\t' | '`' ;";
    assert_eq!(
        terminals("markdown", "| rule | ", grammar),
        r"'http\://a.b' | 'www\.a.b' | 'a@<!-- -->b.co' | '\:smile:' | 'a &nbsp;b' | '␉' | '\`' | \$ |"
    );
}

#[test]
fn latex_joins_no_marks_and_gets_no_character_that_it_lacks() {
    assert_eq!(
        terminals("latex", "rule & ", "s → α | ≤ | \u{1b}"),
        r"$\alpha$ & $\leq$ & \texttt{U+001B} & \$ \\"
    );
    assert_eq!(
        terminals("latex", "rule & ", "s = \"?`''  ,,\" ;"),
        r#"\texttt{"}?\textasciigrave{}\textquotesingle{}\textquotesingle{} \ ,{},\texttt{"} & \$ \\"#
    );
}

#[test]
fn the_automaton_of_items_has_one_state_for_each() {
    assert_snapshot!(run("table - --kind nfa", "S → a S | ε").stdout, @r#"
    digraph {
      rankdir=LR;
      node [shape=box, style=rounded, fontname=monospace];
      edge [fontname=monospace];
      0 [label="S' → • S"];
      1 [label="S' → S •"];
      2 [label="S → • a S"];
      3 [label="S → •"];
      4 [label="S → a • S"];
      5 [label="S → a S •"];
      0 -> 1 [label="S"];
      0 -> 2 [label="ε", style=dashed];
      0 -> 3 [label="ε", style=dashed];
      2 -> 4 [label="a"];
      4 -> 5 [label="S"];
      4 -> 2 [label="ε", style=dashed];
      4 -> 3 [label="ε", style=dashed];
    }
    "#);
    assert!(run("table - --kind ll1 --format dot", NESTED).refusal().contains("LL(1) has no automaton"));
}
