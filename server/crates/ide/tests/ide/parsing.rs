//! The lexer that a grammar implies, the trees, and the examples in a file.

use bnf_ls_analysis::Config;
use bnf_ls_analysis::parsing::{ParseNodeKind, ParseOptions, Parsed, Side};
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::{Siblings, Source};
use insta::assert_snapshot;

use crate::harness::{GrammarQueries, analyse, analyse_with, codes, diagnostics};

const CASCADE: &str = "exp → exp addop term | term\naddop → + | -\nterm → term mulop factor | factor\n\
                       mulop → *\nfactor → (exp) | number\n";
const CONDENSED: ParseOptions = ParseOptions { condensed: true, derivation: None };

fn parse(analysis: &FileAnalysis, input: &str, options: ParseOptions) -> Parsed {
    analysis.parse(input, options, &|| false).expect("within the limit")
}

/// Returns the tokens of the first tree, or the input from where it is rejected.
pub fn cut_by(analysis: &FileAnalysis, input: &str) -> String {
    let parsed = parse(analysis, input, ParseOptions::default());
    if let Some(rejection) = parsed.rejection {
        return format!("rejected at `{}`", &input[rejection.span.start..]);
    }
    let tokens = parsed.trees[0].nodes().filter_map(|node| match &node.kind {
        ParseNodeKind::Token { is_verbatim: true, .. } => Some(node.symbol.to_owned()),
        ParseNodeKind::Token { text, .. } => Some(format!("{}={text}", node.symbol)),
        ParseNodeKind::Rule { .. } => None,
    });
    Vec::from_iter(tokens).join(" ")
}

pub fn cut(grammar: &str, input: &str) -> String {
    cut_by(&analyse(grammar), input)
}

/// Returns the text of each rule in each condensed tree.
fn phrases<'i>(grammar: &str, input: &'i str) -> Vec<Vec<&'i str>> {
    let trees = parse(&analyse(grammar), input, CONDENSED).trees;
    let rules =
        trees.iter().map(|tree| tree.nodes().filter(|it| matches!(it.kind, ParseNodeKind::Rule { .. })));
    rules.map(|nodes| nodes.map(|node| &input[node.span]).collect()).collect()
}

#[test]
fn the_cascade_groups_and_leans_left() {
    assert_eq!(phrases(CASCADE, "(34 - 3) * 42"), [["(34 - 3) * 42", "34 - 3"]]);
    assert_eq!(phrases(CASCADE, "34 - 3 - 42"), [["34 - 3 - 42", "34 - 3"]]);
}

#[test]
fn the_dangling_else_has_two_trees_and_the_matched_one_has_one() {
    let input = "if (0) if (1) other else other";
    let dangling = "stmt → ifstmt | other\nifstmt → if (exp) stmt | if (exp) stmt else stmt\nexp → 0 | 1\n";
    let matched = "stmt → matchedstmt | unmatchedstmt\n\
                   matchedstmt → if (exp) matchedstmt else matchedstmt | other\n\
                   unmatchedstmt → if (exp) stmt | if (exp) matchedstmt else unmatchedstmt\nexp → 0 | 1\n";
    let mut both = phrases(dangling, input);
    both.sort();
    assert_eq!(both, [[input, "if (1) other"], [input, "if (1) other else other"]]);
    assert_eq!(phrases(matched, input), [[input, "if (1) other else other"]]);
}

#[test]
fn derivations_replace_the_outermost_rule_of_their_side() {
    let forms = |side| {
        let options = ParseOptions { condensed: false, derivation: Some(side) };
        let tree = parse(&analyse("S → A B\nA → a A | ε\nB → b\n"), "ab", options).trees.remove(0);
        Vec::from_iter(tree.derivation.into_iter().map(|step| step.form))
    };
    assert_eq!(forms(Side::Leftmost), ["A B", "a A B", "a B", "a b"]);
    assert_eq!(forms(Side::Rightmost), ["A B", "A b", "a A b", "a b"]);
}

#[test]
fn the_longest_match_wins_and_then_the_keyword() {
    let grammar = "list → item list | ε\nitem → if | id | number | < | <= | =\n";
    assert_eq!(cut(grammar, "if iffy<=< = 4.5 number"), "if id=iffy <= < = number=4.5 number");
    assert_eq!(cut(grammar, "if @ x"), "rejected at `@ x`");
    assert_eq!(cut("decl → type id\ntype → int | float\n", "42 x"), "rejected at `42 x`");
}

#[test]
fn a_token_directive_replaces_the_default_and_the_first_wins() {
    let grammar = "# bnf-ls: token number /#[0-9a-f]+/\n# bnf-ls: token word /[#a-z/]+/\nlist → number list | word list | ε\n";
    assert_eq!(cut(grammar, "#ab #az a/b"), "number=#ab word=#az word=a/b");
    assert_eq!(cut(grammar, "12"), "rejected at `12`");
    for bad in ["number /(/", "", "other", "number /a", "other /a/", "list /a/"] {
        let analysis = analyse(&format!("# bnf-ls: token {bad}\nlist → number list | ε\n"));
        assert_eq!(codes(&analysis), ["invalid-directive"], "{bad}");
    }
}

#[test]
fn keywords_mix_with_rules_over_characters() {
    let grammar =
        "/* bnf-ls: tokens=none */\nvalue ::= 'true' | text | '[' value* ']'\ntext ::= '\"' [^\"]+ '\"'\n";
    assert_eq!(cut(grammar, "[ true ]"), "'[' 'true' ']'");
    assert_eq!(phrases(grammar, "[true \"true\" \" \"] ")[0][1..], ["\"true\"", "\" \""]);
    assert_eq!(cut(grammar, "[\"true\" tru]"), "rejected at `tru]`");
    assert_eq!(
        cut("/* bnf-ls: tokens=none */\nhex ::= '0x' [0-9a-fx]+\n", "0x0x"),
        "'0x' [0-9a-fx]=0 [0-9a-fx]=x"
    );
}

#[test]
fn space_is_skipped_unless_the_grammar_reads_it() {
    assert_eq!(cut("pair ::= 'a' 'b'\n", " a\n b "), "'a' 'b'");
    assert_eq!(cut("pair ::= 'a' ' ' 'b'\n", "a  b"), "rejected at ` b`");
    assert_eq!(cut("# bnf-ls: notation=gbnf\nroot ::= \"a\" \"b\"\n", "a b"), "rejected at ` b`");
    assert_eq!(cut("; bnf-ls: notation=abnf\npair = \"a\" \"b\"\n", "A b"), "rejected at ` b`");
}

#[test]
fn the_end_marker_is_optional() {
    assert_eq!(["a a", "a a $"].map(|input| cut("S → A $\nA → a A | ε\n", input)), ["a a $"; 2]);
    assert_eq!(cut("A → a A | ε\n", "a $"), "rejected at `$`");
}

#[test]
fn yacc_has_aliases_and_characters() {
    let grammar = "%token NUM LE \"<=\"\n%%\nline: NUM \"<=\" NUM '\\n' ;\n";
    assert_eq!(cut(grammar, "1 <= NUM\n"), "NUM=1 \"<=\" NUM '\\n'=\n");
    assert_eq!(cut(grammar, "1 LE 2"), "rejected at ``");
}

const LEXER: &str = r#"
IF : 'if' ; ID : LETTER+ ; fragment LETTER : [a-z] ;
NOTE : '/*' (NOTE | .)*? '*/' -> channel(HIDDEN) ; SPACE : ' '+ -> skip ; UPPER : '$' [A-Z] -> type(ID) ;
OPEN : '"' -> more, pushMode(Inside) ;
mode Inside; TEXT : '"' -> popMode ; ANY : . -> more ;
"#;

#[test]
fn antlr_runs_the_lexer_rules_of_another_file() {
    let siblings =
        Siblings::new(|name| (name == "L.g4").then(|| Source::new(&format!("lexer grammar L;{LEXER}"))));
    let parser = "parser grammar P; options { tokenVocab = L; }\nall : (IF | ID | TEXT)* EOF ;\n";
    let analysis = FileAnalysis::new(&Source::new(parser), &Config { siblings, ..Config::default() });
    let cut = |input| cut_by(&analysis, input);
    assert_eq!(
        cut("if iffy /* a */ $X /* /* b */ */ \"if \" TEXT"),
        "IF=if ID=iffy ID=$X TEXT=\"if \" TEXT $"
    );
    assert_eq!(cut("a \"open"), "rejected at `\"open`");
    assert_eq!(cut("a # b"), "rejected at `# b`");
}

#[test]
fn antlr_prefers_literals_and_can_read_the_end_twice() {
    let grammar =
        "grammar G;\nall : line+ EOF ;\nline : 'go' ID (';' | EOF) ;\nID : [a-z]+ ;\nS : ' ' -> skip ;\n";
    assert_eq!(cut(grammar, "go a; go gone"), "'go' ID=a ';' 'go' ID=gone $ $");
    assert_eq!(cut(grammar, "go go"), "rejected at `go`");
    assert_eq!(cut_by(&analyse_with("start=ID", grammar), "go"), "[a-z]=g [a-z]=o");
}

#[test]
fn a_failed_example_is_marked_at_its_token() {
    let grammar = "# bnf-ls: accept 1 + 2\n# bnf-ls: reject 1 +\n# bnf-ls: accept 1 + + 2\n# bnf-ls: accept 1 +\n\
                   # bnf-ls: reject 1\nsum → number { + number }\n";
    assert_snapshot!(diagnostics(grammar), @"
    error[failed-example]: this example is rejected: found `+`, but expected `number`
      # bnf-ls: accept 1 + + 2
                           ^ not expected here
    error[failed-example]: this example is rejected: found the end of the input, but expected `number`
      # bnf-ls: accept 1 +
                         ^ the input ends after this
    error[failed-example]: this example should be rejected, but the grammar accepts it
      # bnf-ls: reject 1
                       ^
      help: `bnf-ls parse` shows its tree
    ");
}
