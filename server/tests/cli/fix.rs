//! `bnf-ls fix`.

use std::fs;

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Folder, RECURSIVE, RECURSIVE_FIXED, SOUND, each, run};

#[test]
fn the_grammar_is_printed_and_the_file_left_alone() {
    let folder = Folder::new().with("g.bnf", RECURSIVE);
    let run = folder.run("fix g.bnf");
    assert_eq!((run.status, &*run.stdout, folder.read("g.bnf")), (0, RECURSIVE_FIXED, RECURSIVE.into()));
    assert_snapshot!(run.stderr, @"
    fixed: removed left recursion from `sum`
    Made 1 rewrite: no problems left
    ");
}

#[test]
fn what_remains_goes_to_standard_error() {
    let run = run(
        "fix -",
        "stmt → if c stmt | if c stmt else stmt | trail\ntrail → trail dot | other\nloop → loop x\n",
    );
    assert_eq!(run.status, 0);
    assert_snapshot!(run.stdout, @"
    stmt → if c stmt stmt' | trail
    stmt' → else stmt | ε
    trail → other trail'
    trail' → dot trail' | ε
    loop → loop x
    ");
    assert_snapshot!(run.stderr, @"
    fixed: removed left recursion from `trail`
    fixed: left-factored `stmt`
    warning: cannot remove left recursion from `loop`: `loop` never finishes; give it a base case first

    warning[first-plus-overlap]: on `else`, `stmt'` could take either `else stmt` (FIRST) or `ε` (FOLLOW)
     --> <stdin> (fixed):2:9
      |
    2 | stmt' → else stmt | ε
      |         ^^^^^^^^^   - empty here, and `else` can follow `stmt'`
      |         |
      |         can start with `else`
      = example: if c if c other • else
      = ambiguous: `if c if c other else other` has two trees
      = tree 1: [stmt: if c [stmt: if c other] else other]
      = tree 2: [stmt: if c [stmt: if c other else other]]
      = help: this is the dangling else; split `stmt` into matched and unmatched forms, or allow it to bind to the nearest `if`

    warning[unreachable-rule]: `loop` cannot be reached from the start, `stmt`
     --> <stdin> (fixed):5:1
      |
    5 | loop → loop x
      | ^^^^ never reached
      = help: use `loop` in another rule, remove it, or make it the start or an entry with a quick fix

    error[unproductive-rule]: `loop` never finishes: every alternative needs `loop` again
     --> <stdin> (fixed):5:1
      |
    5 | loop → loop x
      | ^^^^   ---- needs `loop`
      | |
      | no base case
      = help: add an alternative that ends the recursion

    Made 2 rewrites: 1 error, 2 warnings left
    ");
}

#[test]
fn a_diff_shows_only_what_changes() {
    assert_snapshot!(run("fix - --diff", &format!("# sums\n{RECURSIVE}")).stdout, @"
    --- <stdin>
    +++ <stdin>
    @@ -1,2 +1,3 @@
     # sums
    -sum → sum + number | number
    +sum → number sum'
    +sum' → + number sum' | ε
    ");
    assert_eq!(run("fix - --diff", SOUND).stdout, "");
}

#[test]
fn json_holds_the_text_and_the_summary() {
    let fixed = run("fix - --format json", "re → re star | pal\npal → a pal a | ε\n").json();
    assert_eq!(
        json!([fixed["changed"], fixed["applied"]]),
        json!([true, ["removed left recursion from `re`"]])
    );
    assert_eq!(fixed["text"], run("fix -", "re → re star | pal\npal → a pal a | ε\n").stdout);
    assert_eq!(each(&fixed["remaining"], "code"), ["first-plus-overlap"]);
}

#[test]
fn write_keeps_the_encoding_and_the_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| encoding_rs::GBK.encode(text).0.into(),
    ];
    for encode in encodings {
        for end in ["\n", "\r\n", "\r"] {
            let folder = Folder::new().with("g.bnf", encode(&RECURSIVE.replace('\n', end)));
            let run = folder.run("fix g.bnf --write");
            assert_eq!((run.status, &*run.stdout), (0, ""), "{run:?}");
            assert_eq!(folder.read("g.bnf"), encode(&RECURSIVE_FIXED.replace('\n', end)), "{end:?}");
            assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1, "no temporary file stays");
        }
    }
}

#[test]
fn a_read_only_file_is_refused_only_if_it_would_change() {
    for (text, status) in [(RECURSIVE, 2), (SOUND, 0)] {
        let folder = Folder::new().with("g.bnf", text);
        let mut permissions = fs::metadata(folder.path("g.bnf")).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(folder.path("g.bnf"), permissions).unwrap();
        let run = folder.run("fix g.bnf --write");
        assert_eq!((run.status, folder.read("g.bnf")), (status, text.into()));
        assert_eq!(run.stderr == "error: g.bnf: cannot be written: it is read-only\n", status == 2);
    }
}

#[test]
#[cfg(unix)]
fn write_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real/g.bnf", RECURSIVE);
    fs::set_permissions(folder.path("real/g.bnf"), fs::Permissions::from_mode(0o664)).unwrap();
    symlink("real/g.bnf", folder.path("link.bnf")).unwrap();
    assert_eq!(folder.run("fix link.bnf --write").status, 0);
    assert!(folder.path("link.bnf").is_symlink());
    assert_eq!(folder.read("real/g.bnf"), RECURSIVE_FIXED.as_bytes());
    assert_eq!(fs::metadata(folder.path("real/g.bnf")).unwrap().permissions().mode() & 0o777, 0o664);
}

#[test]
fn a_guess_at_epsilon_is_named_where_the_result_rests_on_it() {
    let stderr = run("fix -", "S -> Sa | c | d | e\n").stderr;
    assert!(stderr.contains("`e` is read as empty (line 1; if not, say `bnf-ls: epsilon=none`)"), "{stderr}");
}
