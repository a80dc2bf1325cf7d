//! `generate`: what goes to which stream, and the exit status.

use crate::harness::{RECURSIVE, RECURSIVE_FIXED, run};

const GENERATE: &str = "generate - --language python";

#[test]
fn the_parser_goes_to_standard_output() {
    let run = run(GENERATE, RECURSIVE_FIXED);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert!(run.stdout.contains("def parse_sum_prime(p: Parser) -> Tree:\n"), "{run:?}");
}

#[test]
fn a_refusal_gives_the_cause_and_points_to_fix() {
    let run = run(&format!("{GENERATE} --target any"), RECURSIVE);
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    for part in ["[left-recursion]", "not LL(1): `sum` is left-recursive", "`bnf-ls fix"] {
        assert!(run.stderr.contains(part), "{run:?}");
    }
}

#[test]
fn an_allowed_overlap_is_noted() {
    let run = run(GENERATE, "s → if s rest | x\n# bnf-ls: allow first-plus-overlap\nrest → else s | ε\n");
    assert_eq!(run.status, 0);
    assert!(run.stderr.contains("the allowed overlaps in `rest` take the first alternative"), "{run:?}");
}

#[test]
fn inferred_tokens_never_cost_a_grammar_its_parser() {
    let grammar = "list = \"(\" { name \";\" | list } \")\" .\nname = letter { letter } .\nletter = \"a\" | \"b\" | \"c\" .\n\
                   comment = \"{\" { comment | letter } \"}\" .\n";
    let inferred = run(GENERATE, grammar);
    assert_eq!(inferred.stdout, run(&format!("{GENERATE} --tokens none"), grammar).stdout);
    assert!(inferred.status == 0 && inferred.stderr.contains("`comment` is recursive"), "{inferred:?}");
    assert_eq!(run(&format!("{GENERATE} --tokens auto"), grammar).status, 1);
}
