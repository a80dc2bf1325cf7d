//! The start, further entries, and rules that are unused by design.

use bnf_ls_analysis::Severity;

use crate::harness::{GrammarQueries, analyse, analyse_with, assists_named, codes, fixed};

const TWO_PARTS: &str = "query ::= 'ask' body\nbody ::= '{' triple* '}'\ntriple ::= term term\nterm ::= 'x' | 'y'\n\
    update ::= (insert | delete)+\ninsert ::= 'insert' body\ndelete ::= 'delete' term\n";

fn severities(text: &str) -> Vec<Severity> {
    analyse(text).diagnostics().iter().map(|it| it.severity).collect()
}

#[test]
fn an_unused_rule_with_a_large_part_is_an_entry_that_the_end_follows() {
    let analysis = analyse(TWO_PARTS);
    assert_eq!(codes(&analysis), [""; 0]);
    let sets = analysis.sets().expect("a grammar");
    assert_eq!((&*sets.start, &sets.entries[..]), ("query", &["update".to_owned()][..]));
    assert_eq!(sets.rules[6].follow, ["'insert'", "'delete'", "$"]);
    assert!(
        !assists_named("remove-unreachable", &TWO_PARTS.replace("update ::=", "‸update ::="))
            .contains("Remove")
    );
    assert_eq!(codes(&analyse_with("tokens=none", TWO_PARTS)), ["unreachable-rule"; 3]);
    // With the other part as the start, the first is the entry.
    assert_eq!(codes(&analyse_with("start=update", TWO_PARTS)), ["unreachable-rule"]);
}

#[test]
fn a_small_part_is_an_entry_only_by_a_directive() {
    let text = "s ::= 'a' t\nt ::= 'b'\nloop ::= loop 'while' t | 'do'\n";
    assert_eq!(codes(&analyse(text)), ["unreachable-rule", "left-recursion"]);
    let declared = format!("/* bnf-ls: entry loop */\n{text}");
    assert_eq!(codes(&analyse(&declared)), ["left-recursion"]);
    assert_eq!(codes(&analyse(&fixed(&declared).text)), [""; 0]);
    assert_eq!(codes(&analyse(&declared.replace("entry loop", "entry loop, other")))[0], "invalid-directive");
}

#[test]
fn a_recursive_rule_can_be_the_start() {
    let text = "<bit> ::= '0' | '1'\n<tree> ::= <leaf> | <fork>\n<fork> ::= '[' <tree> <tree> ']'\n<leaf> ::= <bit>\n";
    assert_eq!(codes(&analyse(text)), [""; 0]);
    assert_eq!(analyse(text).sets().expect("a grammar").start, "tree");
}

#[test]
fn a_rule_that_is_unused_by_design_is_at_most_a_hint() {
    assert_eq!(severities("Doc ::= Word*\nWord ::= 'w'\nComment ::= '//' [^\\n]*\n"), []);
    assert_eq!(severities("doc ::= 'w'*\nreserved_word ::= 'if' | more\nmore ::= 'do'\n"), [Severity::Hint]);
    assert_eq!(
        severities("a = \"a\" b\nb = \"b\"\nc = \"c\" b\nd = \"d\" b\n; bnf-ls: notation=abnf"),
        [Severity::Hint; 2]
    );
    assert_eq!(
        severities("doc ::= word+ ';'\nword ::= [a-z]+\nfloat ::= [0-9]+ '.' [0-9]+\n"),
        [Severity::Warning]
    );
}
