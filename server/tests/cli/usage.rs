//! Arguments, and the streams that output goes to.

use crate::harness::{Folder, RECURSIVE, Run, SOUND, run};

#[test]
fn version_and_help_are_printed() {
    assert_eq!(run("--version", "").stdout, format!("bnf-ls {}\n", env!("CARGO_PKG_VERSION")));
    let help = run("--help", "");
    assert!(
        help.status == 0 && ["check", "sets", "fix", "--stdio"].iter().all(|word| help.stdout.contains(word))
    );
}

#[test]
fn completions_know_the_commands_and_the_values_of_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&format!("completions {shell}"), "").stdout;
        assert!(["classify", "notation", "gbnf"].iter().all(|word| script.contains(word)), "{shell}");
    }
    let (_, closed) = std::io::pipe().unwrap();
    assert_eq!(Run::of(Folder::new().command("completions bash").stdout(closed)).stderr, "");
}

#[test]
#[ignore = "needs Bash"]
fn bash_completes_commands_flags_and_values() {
    let script = run("completions bash", "").stdout;
    let press_tab = r#"
        [[ $(complete -p bnf-ls) =~ -F\ ([^ ]+) ]]
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        "${BASH_REMATCH[1]}" "$1" "${@: -1}" "${@: -2:1}"
        echo -n "${COMPREPLY[*]}""#;
    for (typed, offered) in [("cla", "classify"), ("check --form", "--format"), ("table --kind la", "lalr1")]
    {
        let mut bash = std::process::Command::new("bash");
        bash.args(["-c", &format!("{script}{press_tab}"), "bash", "bnf-ls"]).args(typed.split(' '));
        assert_eq!(Run::of(&mut bash).stdout, offered);
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_leaves_the_file_as_it_was() {
    let text = RECURSIVE.replace(" + ", "   + ");
    for arguments in
        ["fix g.bnf --write", "fmt g.bnf", "report g.bnf -o old.html", "report g.bnf -o new.html"]
    {
        let folder = Folder::new().with("g.bnf", &text).with("old.html", "old");
        let run = folder.run_limited("trap '' XFSZ; ulimit -f 0", arguments);
        assert!(run.status == 2 && run.stderr.contains("cannot be written"), "{arguments}: {run:?}");
        assert_eq!([folder.read("g.bnf"), folder.read("old.html")], [text.as_bytes(), b"old"]);
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2, "{arguments} leaves a file");
    }
}

#[test]
fn bad_usage_exits_with_2_and_names_the_way_out() {
    for (arguments, advice) in [
        ("chekc", "--help"),
        ("check", "<PATH>"),
        ("sets a b", "<FILE>"),
        ("check - --target ll9", "lalr1"),
        ("check - --notation peg", "textbook"),
        ("sets - --format xml", "json"),
        ("sets - --start lsit", "did you mean `list`?"),
        ("check - --start lsit", "did you mean `list`?"),
        ("fix - --write", "name a file"),
    ] {
        let run = run(arguments, SOUND);
        assert!(
            run.status == 2 && run.stdout.is_empty() && run.stderr.contains(advice),
            "{arguments}: {run:?}"
        );
    }
}

#[test]
fn without_a_command_it_serves_the_protocol() {
    let request = r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}"#;
    for arguments in ["", "--stdio"] {
        let run = run(arguments, &format!("Content-Length: {}\r\n\r\n{request}", request.len()));
        assert!(run.stdout.starts_with("Content-Length") && run.stdout.contains("capabilities"), "{run:?}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly_with_the_usual_status() {
    let folder = Folder::new().with("g.bnf", RECURSIVE);
    for (arguments, status) in [
        ("check", 1),
        ("check --format json", 1),
        ("sets", 0),
        ("fix --format json", 0),
        ("table --kind lr1", 0),
        ("table --kind ll1 --format csv", 0),
        ("sentences", 0),
        ("classify", 0),
        ("report", 0),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let run = Run::of(folder.command(arguments).arg("g.bnf").stdout(writer));
        assert_eq!((run.status, run.stderr.as_str()), (status, ""), "{arguments}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::of(Folder::new().with("g.bnf", SOUND).command("fix g.bnf").stdout(full));
    assert_eq!(run.refusal(), "error: standard output: cannot be written: no space left on device");
}

#[test]
fn colours_come_only_when_asked_for_and_never_from_the_grammar() {
    let folder = Folder::new().with("g.bnf", "<a> ::= <a> \"\u{1b}[2J\" | \"\u{9b}\u{7}\u{202e}\"\n");
    for arguments in ["check g.bnf", "sets g.bnf"] {
        let plain = folder.run(arguments).stdout;
        let coloured = Run::of(folder.command(arguments).env("CLICOLOR_FORCE", "1")).stdout;
        assert!(!plain.contains('\u{1b}') && coloured.contains("\u{1b}[1m"), "{arguments}");
        assert!(
            coloured.contains("␛[2J") && !coloured.contains(['\u{9b}', '\u{7}', '\u{202e}']),
            "{coloured}"
        );
    }
    assert!(folder.run("fix g.bnf").stdout.contains("\"\u{1b}[2J\""), "a pipe gets the grammar as it is");
}
