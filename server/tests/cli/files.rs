//! Files as they are saved, and those that are no grammar.

use insta::assert_snapshot;

use crate::harness::{Folder, each, run};

#[test]
fn each_unusable_file_gets_the_same_one_line_from_every_command() {
    let folder = Folder::new()
        .with("empty.bnf", "")
        .with("comments.bnf", "# nothing yet\n\n")
        .with("prose.bnf", "Dear reader,\nthere is no grammar here.\n")
        .with("binary.bnf", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        .with("damaged.bnf", ["a → b\nb → ".as_bytes(), b"\xE9"].concat())
        .with("large.bnf", vec![b'a'; (16 << 20) + 1]);
    let refusal = |name| {
        let runs = ["check", "sets", "fix"].map(|command| folder.run(&format!("{command} {name}.bnf")));
        assert!(runs.iter().all(|run| *run == runs[0]), "{runs:?}");
        runs[0].refusal().to_owned()
    };
    assert_snapshot!(["empty", "comments", "prose", "binary", "damaged", "large"].map(refusal).join("\n"), @r#"
    error: empty.bnf: the file is empty
    error: comments.bnf: the file holds only comments
    error[syntax-error]: prose.bnf:1:1: no grammar rules were found; a rule looks like `S -> a S | b`, `<s> ::= "a"` or `s = "a" ;`
    error: binary.bnf: this is a binary file, not a grammar
    error: damaged.bnf: line 2 has bytes that are not UTF-8; save the file as UTF-8
    error[too-large]: large.bnf: the file is larger than the limit of 16 MiB
    "#);
    assert!(refusal("missing").starts_with("error: missing.bnf: cannot be read: "));
    let large = folder.run("check large.bnf --format json").json();
    assert_eq!(each(&large["files"][0]["diagnostics"], "code"), ["too-large"]);
}

#[test]
fn a_folder_is_refused_where_it_holds_no_grammar_or_one_file_is_needed() {
    let folder = Folder::new().with("docs/notes.txt", "a → b\n");
    assert!(
        folder.run("check docs").refusal().starts_with("error: docs: no grammar in this folder (*.abnf, ")
    );
    assert_eq!(folder.run("sets docs").refusal(), "error: docs: this is a folder; name a grammar file in it");
}

#[test]
fn a_guessed_encoding_gives_the_same_sets_and_is_named() {
    let text = "<entrée> ::= \"é\" <entrée> | \"à\"\n";
    let folder = Folder::new().with("g.bnf", encoding_rs::WINDOWS_1252.encode(text).0);
    let sets = folder.run("sets g.bnf --format json").json();
    assert_eq!(sets["rules"], run("sets - --format json", text).json()["rules"]);
    assert_eq!(sets["assumptions"][0], "the file is not UTF-8, and is read as windows-1252");
    assert_eq!(
        folder.run("check g.bnf").stderr,
        "note: g.bnf: the file is not UTF-8, and is read as windows-1252\n"
    );
}

#[test]
fn a_file_whose_encoding_has_no_epsilon_gets_the_word() {
    let western = |text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let folder = Folder::new().with("g.bnf", western("entrée -> entrée x | y\r\n"));
    assert_eq!(folder.run("fix --write g.bnf").status, 0);
    assert_eq!(folder.read("g.bnf"), western("entrée -> y entrée'\r\nentrée' -> x entrée' | epsilon\r\n"));
    assert_eq!(folder.run("sets g.bnf --format json").json()["rules"][1]["nullable"], true);
}

#[test]
fn a_title_is_named_by_sets_and_is_no_finding() {
    let text = "My first grammar\n\nS -> a S | e\n";
    assert_eq!(run("check -", text).stdout, "Checked 1 file: no problems\n");
    assert_snapshot!(run("sets -", text).stdout.split("\n\n").next().unwrap(), @"
    notation  textbook
    start     S
    target    ll1
    assumed   `e` is read as empty (line 3; if not, say `bnf-ls: epsilon=none`)
    assumed   1 line is not a rule (from line 1)
    ");
}

#[test]
fn a_file_gives_the_same_sets_however_it_was_typed_and_saved() {
    let clean = "<sum> ::= <term> \"+\" <sum> | <term>\n<term> ::= \"n\" | \"(\" <sum> \")\"\n";
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let curly = clean.replace(" \"", " “").replace('"', "”");
    let typed = [
        format!("\u{feff}{clean}"),
        format!("Sums of terms\n\n{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.trim_end().to_owned(),
        clean.replace(' ', "\u{a0}"),
        clean.replace(' ', "\u{3000}").replace('|', "｜").replace("::=", "：：＝"),
        curly.clone(),
    ];
    let legacy = [encoding_rs::WINDOWS_1252, encoding_rs::GBK].map(|it| it.encode(&curly).0.into_owned());
    let expected = run("sets - --format json", clean).json()["rules"].to_string();
    for bytes in typed.map(String::into_bytes).into_iter().chain(legacy).chain([utf16]) {
        let found = Folder::new().with("g.bnf", &bytes).run("sets g.bnf --format json");
        let rules = found.json()["rules"].to_string().replace(['“', '”'], "\\\"");
        assert_eq!((&rules, found.stderr.as_str()), (&expected, ""), "{}", bytes.escape_ascii());
    }
}
