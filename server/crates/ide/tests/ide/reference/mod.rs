//! Runs the examples that the files in `src/diagnostics` and `src/assists` open with, and makes the reference from them.
//!
//! `UPDATE_DOCS=1 cargo test -p bnf-ls-ide reference` rewrites the two pages.

mod comment;

use std::fs;
use std::path::{Path, PathBuf};

use bnf_ls_analysis::Code;
use bnf_ls_ide::{Assist, AssistKind};
use bnf_ls_syntax::Span;

use self::comment::{Comment, Example};
use crate::harness::{analyse, applied};

const UPDATE: &str = "UPDATE_DOCS=1 cargo test -p bnf-ls-ide reference";

const DIAGNOSTICS: &str = "# Diagnostics

The target decides which codes are reported. [settings.md](settings.md) says how to choose it, change a severity or allow
a finding, and [refactorings.md](refactorings.md) has the fixes.";

const REFACTORINGS: &str = "# Refactorings

These are the code actions. A rewrite keeps the language and every comment. Where it cannot be done, the action is shown
disabled, with the reason.

In the examples, `‸` is the cursor and `«…»` the selection. With neither, the cursor is at the start.";

struct Section {
    heading: String,
    comment: Comment,
    /// What the user sees of each example.
    seen: Vec<String>,
}

#[test]
fn each_code_has_examples_that_hold_and_are_in_the_docs() {
    let section = |&code: &Code| {
        let file = format!("src/diagnostics/{}.rs", code.name().replace('-', "_"));
        let comment = Comment::of(&read(&in_crate(&file)));
        let seen = comment.examples(&file, ["Bad", "Good"]).iter().map(|it| diagnose(code, it)).collect();
        Section { heading: code.name().to_owned(), comment, seen }
    };
    let sections = move || Vec::from_iter(Code::ALL.iter().map(section));
    // The deepest groups need a stack like the server's.
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(sections).expect("a thread");
    let sections = thread.join().expect("the examples hold");
    compare("diagnostics.md", &page(DIAGNOSTICS, "Code", &sections));
}

#[test]
fn each_assist_has_examples_that_hold_and_are_in_the_docs() {
    let registry = read(&in_crate("src/assists/mod.rs"));
    let files = fs::read_dir(in_crate("src/assists")).expect("the assists").flatten();
    let mut names =
        Vec::from_iter(files.filter_map(|file| Some(file.path().file_stem()?.to_str()?.to_owned())));
    // An assist's file and its function share a name. The other files only serve them.
    names.retain(|name| registry.contains(&format!("{name}::{name}")));
    names.sort();
    let section = |name: &String| {
        let file = format!("src/assists/{name}.rs");
        let source = read(&in_crate(&file));
        let comment = Comment::of(&source);
        let seen = comment.examples(&file, ["Before", "After"]).iter().map(|it| act(&source, it)).collect();
        Section { heading: name[..1].to_uppercase() + &name[1..].replace('_', " "), comment, seen }
    };
    compare("refactorings.md", &page(REFACTORINGS, "Action", &Vec::from_iter(names.iter().map(section))));
}

fn diagnose(code: Code, Example { before, after }: &Example) -> String {
    let find = |text: &str| {
        let analysis = analyse(text);
        analysis.diagnostics().iter().cloned().chain(analysis.skipped_text()).find(|it| it.code == code)
    };
    assert_eq!(find(after), None, "{after}");
    assert!(analyse(after).unreadable().is_none(), "{after}");
    let found = find(before).unwrap_or_else(|| panic!("no `{}` in\n{before}", code.name()));
    let help = found.help.map(|help| format!("  = help: {help}\n")).unwrap_or_default();
    format!("```text\n{}[{}]: {}\n{help}```", found.severity.name(), code.name(), found.message)
}

/// Runs an assist's example. Only an action that `source` names counts, so that no other can pass for this one.
fn act(source: &str, Example { before, after }: &Example) -> String {
    let analysis = analyse(&before.replace(['‸', '«', '»'], ""));
    let start = before.find(['‸', '«']).unwrap_or(0);
    let end = before.replace('«', "").find('»').unwrap_or(start);
    let is_own = |assist: &Assist| source.contains(&format!("AssistName::{:?}", assist.id.name));
    let offered =
        analysis.assists(Span { start, end }, AssistKind::ALL).into_iter().filter(|it| it.disabled.is_none());
    let results = Vec::from_iter(offered.filter(is_own).map(|it| (applied(&analysis, &it), it.title)));
    let found = results.iter().find(|(text, _)| text == after);
    format!("> {}", found.unwrap_or_else(|| panic!("no action turns\n{before}into\n{after}{results:#?}")).1)
}

fn page(introduction: &str, column: &str, sections: &[Section]) -> String {
    let mut text = format!("<!-- Made from the comments in server/crates/ide/src by `{UPDATE}`. -->\n\n");
    text += &format!("{introduction}\n\n| {column} | Summary |\n|---|---|\n");
    for Section { heading, comment, .. } in sections {
        let anchor = heading.to_lowercase().replace(' ', "-");
        text += &format!("| [{heading}](#{anchor}) | {} |\n", comment.summary());
    }
    for Section { heading, comment, seen } in sections {
        text += &format!("\n## {heading}\n\n{}", comment.markdown(seen));
    }
    text
}

fn compare(name: &str, fresh: &str) {
    let path = in_crate("../../../docs").join(name);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, fresh).expect("docs can be written");
    }
    assert!(read(&path) == fresh, "docs/{name} is stale; run `{UPDATE}`");
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
        .replace("\r\n", "\n")
}
