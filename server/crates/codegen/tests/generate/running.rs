//! Runs the generated parsers.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use bnf_ls_analysis::ParserClass;
use bnf_ls_analysis::classes::verdict;
use bnf_ls_codegen::python_parser;
use bnf_ls_grammar::testing::{RandomGrammar, Shape, languages};
use bnf_ls_grammar::{Id, RuleId};
use bnf_ls_testing::texts::Sample;
use bnf_ls_testing::writings::{TERMINALS, WRITINGS};
use serde_json::json;

use super::code;
use crate::analyse_with;

const CASCADE: &str = "exp → term exp'\nexp' → addop term exp' | ε\naddop → + | -\nterm → factor term'\n\
    term' → mulop factor term' | ε\nmulop → *\nfactor → (exp) | number\n";

fn python(program: &str, input: &[u8]) -> Output {
    let mut command = Command::new("python3");
    command.args(["-c", program]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("python3 runs");
    child.stdin.take().expect("a pipe").write_all(input).expect("it reads all of its input");
    child.wait_with_output().expect("python3 ends")
}

pub fn all_outcomes(cases: &[(String, Vec<String>)]) -> Vec<Vec<String>> {
    let output = python(include_str!("driver.py"), json!(cases).to_string().as_bytes());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).expect("the driver prints JSON")
}

pub fn outcomes(grammar: &str, inputs: &[&str]) -> Vec<String> {
    all_outcomes(&[(code("", grammar), inputs.iter().map(|&input| input.to_owned()).collect())]).remove(0)
}

pub fn strings_up_to(longest: usize) -> Vec<Vec<usize>> {
    let of_length = |length: u32| {
        (0..3usize.pow(length)).map(move |number| (0..length).map(|at| number / 3usize.pow(at) % 3).collect())
    };
    (0..=longest as u32).flat_map(of_length).collect()
}

#[test]
#[ignore = "needs python3"]
fn random_parsers_agree_with_the_enumerator() {
    const MAX_TOKENS: usize = 5;
    let strings = strings_up_to(MAX_TOKENS);
    let (mut cases, mut expected) = (Vec::new(), Vec::new());
    let mut counts = vec![0; WRITINGS.len() + 1];
    for seed in 0..4000 {
        let way = seed as usize % counts.len();
        let (grammar, text, settings, words) = match WRITINGS.get(way) {
            Some(writing) => {
                let grammar = RandomGrammar::new(seed, Shape { max_rules: 3, ..writing.shape });
                let settings = format!("start=root notation={}", writing.notation);
                (grammar.clone(), writing.text(&grammar, seed), settings, TERMINALS.map(String::from))
            }
            None => {
                let sample = Sample::new(seed);
                let words = sample.spelling.terminals.map(|it| format!("{} ", it.trim_matches('"')));
                (sample.grammar.clone(), sample.text.clone(), sample.settings(), words)
            }
        };
        let analysis = analyse_with(&settings, &text);
        let is_ll1 = verdict(&analysis, ParserClass::Ll1, &|| false).member == Some(true);
        let parser = match python_parser(&analysis) {
            Ok(parser) => parser,
            Err(refusal) => {
                // Where nothing can follow, these two overlap on no token.
                let is_idle = ["can be empty", "twice"].iter().any(|it| refusal.message.ends_with(it));
                assert!(!is_ll1 || is_idle, "{}\n{text}", refusal.message);
                continue;
            }
        };
        assert!(is_ll1, "{text}");
        let sentences = languages(&grammar.grammar(), MAX_TOKENS, |it| vec![TERMINALS[it.index() - 1]]);
        let is_sentence = |string: &Vec<usize>| {
            sentences[RuleId::new(0)].contains(&String::from_iter(string.iter().map(|&at| TERMINALS[at])))
        };
        let spelled = |string: &Vec<usize>| string.iter().map(|&at| words[at].as_str()).collect();
        expected.push((text, Vec::from_iter(strings.iter().map(is_sentence))));
        cases.push((parser.code, strings.iter().map(spelled).collect::<Vec<String>>()));
        counts[way] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
    for ((found, (text, expected)), (_, inputs)) in all_outcomes(&cases).iter().zip(&expected).zip(&cases) {
        for ((outcome, &is_sentence), input) in found.iter().zip(expected).zip(inputs) {
            assert_eq!(!outcome.starts_with("error: "), is_sentence, "{text}{input:?}: {outcome}");
        }
    }
}

#[test]
#[ignore = "needs python3"]
fn as_a_program_it_gives_a_tree_or_one_line() {
    let code = code("", CASCADE);
    let run = |input: &[u8]| {
        let Output { status, stdout, stderr } = python(&code, input);
        let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
        (status.code(), text(stdout), text(stderr))
    };
    let (status, tree, _) = run(b"(34 - 3) * 42\n");
    assert_eq!(status, Some(0));
    insta::assert_snapshot!(tree, @"
    exp
      term
        factor
          '('
          exp
            term
              factor
                '34'
              term'
            exp'
              addop
                '-'
              term
                factor
                  '3'
                term'
              exp'
          ')'
        term'
          mulop
            '*'
          factor
            '42'
          term'
      exp'
    ");
    let failure = |message: &str| (Some(1), String::new(), format!("error: {message}\n"));
    assert_eq!(run(b"(34\n - 3 4"), failure("line 2, column 6: expected `)`, `*`, `+` or `-`, found `4`"));
    assert_eq!(run(b"1 +"), failure("line 1, column 4: expected `(` or `number`, found the end of input"));
    assert_eq!(run(b"1 \xff"), failure("the input is not UTF-8, at byte 2"));
    for long in ["1+".repeat(20_000) + "1", "(".repeat(20_000) + "1" + &")".repeat(20_000)] {
        let (status, tree, error) = run(long.as_bytes());
        let is_clear = status == Some(1) && error.ends_with("the input is nested too deeply\n");
        assert!(is_clear || status == Some(0) && tree.len() < 1000 * long.len(), "{error}");
    }
    assert!(outcomes(CASCADE, &[&"(".repeat(20_000)])[0].ends_with("the input is nested too deeply"));
}

#[test]
#[ignore = "needs python3"]
fn loops_lean_left_and_count() {
    let grammar = "exp = number { \"-\" number } .\n";
    assert_eq!(outcomes(grammar, &["34 - 3 - 42"]), ["exp(exp(exp(34) - 3) - 42)"]);
    let found = outcomes(include_str!("grammars/shapes.gbnf"), &["a=1b=22,c=3([<xx);", "a=1", "a=1 b=2"]);
    assert!(found[0].starts_with("root("), "{found:?}");
    assert!(found[1..].iter().all(|it| it.starts_with("error: line 1, column 4:")), "{found:?}");
}

#[test]
#[ignore = "needs python3"]
fn an_allowed_overlap_takes_the_first_alternative() {
    let tree = |rest: &str| {
        let grammar = format!("s → if s rest | x\n# bnf-ls: allow first-plus-overlap\nrest → {rest}\n");
        outcomes(&grammar, &["if if x else x"]).remove(0)
    };
    assert_eq!(tree("else s | ε"), "s(if s(if s(x) rest(else s(x))) rest())");
    assert!(tree("ε | else s").starts_with("error: line 1, column 9"));
    let grammar = "(* bnf-ls: allow first-plus-overlap *)\ns = \"if\" s [ \"else\" s ] | \"x\" .\n";
    assert_eq!(outcomes(grammar, &["if if x else x"]), ["s(if s(if s(x) else s(x)))"]);
}

#[test]
#[ignore = "needs python3"]
fn hostile_names_and_literals_mean_only_themselves() {
    let input = "\"\"\" ''' \\ x\ny # type: ignore # noqa \");exit(7)# {p}%s $ end of input é(.*";
    assert_eq!(
        outcomes(include_str!("grammars/hostile.bnf"), &[input]),
        ["class(a b(\"\"\") a-b(''') A_B(\\) a_b_2(x\ny) type(# type: ignore) noqa(# noqa) ﬁ(\");exit(7)#) \
            fi({p}%s) Parser($) tree(end of input) größe(é(.*))"]
    );
}

#[test]
#[ignore = "needs python3"]
fn deep_groups_and_wide_choices_compile() {
    let deep = format!("root ::= {}{}\n", "(\"a\" ".repeat(100), "\"b\")*".repeat(100));
    assert_eq!(outcomes(&deep, &["aabb"]), ["root(a a b b)"]);
    let wide = Vec::from_iter((0..4000).map(|number| format!("\"k{number}\" \"x\""))).join(" | ");
    assert_eq!(outcomes(&format!("<s> ::= {wide}\n"), &["k3999 x"]), ["s(k3999 x)"]);
}
