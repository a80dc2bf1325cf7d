//! Productions, states and conflicts, counted here and by Bison.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bnf_ls_grammar::Budget;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::lr::{Automaton, Class, Table};
use bnf_ls_syntax::TerminalKind;
use fastrand::Rng;

use crate::reading;

/// Past this many productions Bison takes minutes for canonical LR(1).
const MAX_CANONICAL_PRODUCTIONS: usize = 400;

#[derive(Debug, PartialEq)]
struct Counts {
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_count_as_in_bison() {
    let (mut compared, mut in_conflict) = (0, 0);
    for seed in 0..600 {
        let [text, reduced] = random_grammar(&mut Rng::with_seed(seed), seed % 3 > 0);
        // Useless rules change the canonical automaton of Bison 3.8, though it says that it drops them.
        for (class, for_bison) in [(Class::Lalr1, &text), (Class::Lr1, &reduced)] {
            let Some((_, expected)) = by_bison(for_bison, class) else { continue };
            assert_eq!(counted(&text, class).1, expected, "seed {seed}, {class:?}\n{text}");
            compared += 1;
            in_conflict += usize::from(expected.shift_reduce + expected.reduce_reduce > 0);
        }
    }
    assert!(
        compared > 900 && in_conflict > 300 && compared - in_conflict > 100,
        "{in_conflict} of {compared}"
    );
}

#[test]
#[ignore = "needs bison"]
fn the_examples_of_bison_count_as_in_bison() {
    let folder = env::var_os("BNF_LS_BISON_EXAMPLES").unwrap_or("/usr/share/doc/bison/examples".into());
    assert!(Path::new(&folder).is_dir(), "set BNF_LS_BISON_EXAMPLES to the folder of Bison's examples");
    compare_folder(Path::new(&folder));
}

#[test]
#[ignore = "needs bison and BNF_LS_YACC"]
fn real_files_count_as_in_bison() {
    let folder = env::var_os("BNF_LS_YACC").expect("BNF_LS_YACC names a folder of Yacc files");
    compare_folder(Path::new(&folder));
}

fn compare_folder(folder: &Path) {
    let files = yacc_files(folder);
    assert!(!files.is_empty(), "no Yacc file in {}", folder.display());
    for path in files {
        let text = String::from_utf8_lossy(&fs::read(&path).expect("a readable file")).into_owned();
        for class in [Class::Lalr1, Class::Lr1] {
            let found = counted(&text, class);
            eprintln!("{} {class:?}: {} productions, {:?}", path.display(), found.0, found.1);
            assert_eq!(Some(&found), by_bison(&text, class).as_ref(), "{}", path.display());
            if found.0 > MAX_CANONICAL_PRODUCTIONS {
                break;
            }
        }
    }
}

fn yacc_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().flat_map(|entry| yacc_files(&entry.path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().filter(|it| *it == "y" || *it == "yy").map(|_| path.to_owned()))
        }
    }
}

/// The productions without `S' → S`, and the other counts.
fn counted(text: &str, class: Class) -> (usize, Counts) {
    let reading = reading(text);
    assert_eq!(reading.errors, [], "{text}");
    assert!(reading.terminals.values().all(|terminal| terminal.kind != TerminalKind::Undefined), "{text}");
    let bnf = Bnf::new(&reading.grammar).expect("a grammar of usual size");
    let automaton = Automaton::new(&bnf, class, &mut Budget::new(usize::MAX)).expect("no limit");
    let table = Table::new(&reading.grammar, &bnf, automaton);
    let (shift_reduce, reduce_reduce) = (table.shift_reduce(), table.reduce_reduce());
    (bnf.productions.len() - 1, Counts { states: table.states().count(), shift_reduce, reduce_reduce })
}

/// Without Bison's rule 0 and its state after `$end`. `None` if it refuses the grammar.
fn by_bison(text: &str, class: Class) -> Option<(usize, Counts)> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    fs::write(folder.path().join("in.y"), text).expect("a writable folder");
    let lr_type = if class == Class::Lr1 { "-Flr.type=canonical-lr" } else { "-Flr.type=lalr" };
    // The reports are written before M4 makes the parser, which takes most of the time and is not wanted.
    Command::new("bison")
        .args([lr_type, "-Wnone", "--xml=out.xml", "--report=state", "--report-file=out.txt", "in.y"])
        .envs([("LC_ALL", "C"), ("M4", "true")])
        .current_dir(&folder)
        .output()
        .expect("Bison is installed");
    let report = |name| Some(String::from_utf8_lossy(&fs::read(folder.path().join(name)).ok()?).into_owned());
    let (xml, report) = (report("out.xml")?, report("out.txt")?);
    // The XML has no counts of conflicts. The other report has lines like `State 4 conflicts: 1 shift/reduce`.
    let conflicts = |kind: &str| {
        let lines = report.lines().filter_map(|line| line.strip_prefix("State ")?.split_once(" conflicts: "));
        let counts = lines.flat_map(|(_, counts)| counts.split(", "));
        counts.filter_map(|count| count.strip_suffix(kind)?.parse::<usize>().ok()).sum()
    };
    let counts = Counts {
        states: xml.matches("<state number=").count() - 1,
        shift_reduce: conflicts(" shift/reduce"),
        reduce_reduce: conflicts(" reduce/reduce"),
    };
    Some((xml.matches("<rule number=").count() - 1, counts))
}

/// With useless rules, repeated heads, mid-rule actions, aliases and `error`. The second text lacks the useless rules.
fn random_grammar(random: &mut Rng, has_precedence: bool) -> [String; 2] {
    const TOKENS: [&str; 6] = ["A", "\"a\"", "B", "'+'", "'*'", "error"];
    let mut text = "%start r0\n%token A \"a\" B P\n".to_owned();
    if has_precedence {
        let mut ranked = ["A", "B", "'+'", "'*'", "P"];
        random.shuffle(&mut ranked);
        for level in ranked[random.usize(..2)..].chunks(random.usize(1..3)) {
            let keyword = ["%left", "%right", "%nonassoc", "%precedence"][random.usize(..4)];
            _ = writeln!(text, "{keyword} {}", level.join(" "));
        }
        for setting in ["%no-default-prec\n", "%define lr.keep-unreachable-state\n"] {
            text.extend((random.usize(..8) == 0).then_some(setting));
        }
    }
    text.push_str("%%\n");
    let rules = random.usize(1..5);
    let heads: Vec<usize> = (0..rules).chain((0..random.usize(..3)).map(|_| random.usize(..rules))).collect();
    let mut alternatives = Vec::new();
    for head in heads {
        for _ in 0..random.usize(1..4) {
            let (mut text, mut uses) = (String::new(), Vec::new());
            for _ in 0..random.usize(..5) {
                _ = match random.usize(..10) {
                    0 => write!(text, " {{ f(); }}"),
                    1..5 => {
                        uses.push(random.usize(..rules));
                        write!(text, " r{}", uses[uses.len() - 1])
                    }
                    _ => write!(text, " {}", TOKENS[random.usize(..TOKENS.len())]),
                };
            }
            if has_precedence && random.usize(..3) == 0 {
                _ = write!(text, " %prec {}", ["P", "'+'", "\"a\""][random.usize(..3)]);
            }
            alternatives.push(Alternative { head, text, uses });
        }
    }
    [text.clone() + &printed(&alternatives), text + &printed(&useful(alternatives, rules))]
}

struct Alternative {
    head: usize,
    text: String,
    uses: Vec<usize>,
}

fn printed(alternatives: &[Alternative]) -> String {
    let rule = |run: &[Alternative]| {
        let bodies: Vec<&str> = run.iter().map(|alternative| &*alternative.text).collect();
        format!("r{}:{}{}\n", run[0].head, bodies.join(" |"), [" ;", ""][run.len() % 2])
    };
    alternatives.chunk_by(|one, next| one.head == next.head).map(rule).collect()
}

fn useful(mut alternatives: Vec<Alternative>, rules: usize) -> Vec<Alternative> {
    let (mut finishes, mut is_reached) = (vec![false; rules], vec![false; rules]);
    for alternative in alternatives.iter().cycle().take(rules * alternatives.len()) {
        finishes[alternative.head] |= alternative.uses.iter().all(|&rule| finishes[rule]);
    }
    alternatives.retain(|alternative| alternative.uses.iter().all(|&rule| finishes[rule]));
    is_reached[0] = true;
    for alternative in alternatives.iter().cycle().take(rules * alternatives.len()) {
        alternative.uses.iter().for_each(|&rule| is_reached[rule] |= is_reached[alternative.head]);
    }
    alternatives.retain(|alternative| is_reached[alternative.head]);
    alternatives
}
