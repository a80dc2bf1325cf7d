//! Where `report` writes its page, and what a failure leaves.

use std::fs;

use crate::harness::{Folder, RECURSIVE, SOUND, run};

#[test]
fn the_page_goes_to_standard_output_or_to_a_new_or_old_file() {
    let folder = Folder::new().with("in/g.bnf", RECURSIVE).with("old.html", "old");
    let printed = folder.run("report in/g.bnf");
    assert_eq!((printed.status, printed.stderr.as_str()), (0, ""));
    assert!(printed.stdout.starts_with("<!DOCTYPE html>") && printed.stdout.contains("<h1>g.bnf</h1>"));
    assert_eq!(folder.run("report in/g.bnf -o -"), printed);
    for page in ["new.html", "old.html"] {
        let written = folder.run(&format!("report in/g.bnf -o {page}"));
        assert_eq!((written.status, written.stdout.as_str()), (0, ""));
        assert!(folder.read(page) == printed.stdout.as_bytes());
    }
}

#[test]
fn the_usual_flags_hold() {
    assert!(run("report -", RECURSIVE).stdout.contains("left-recursion"));
    assert!(run("report - --target lalr1", RECURSIVE).stdout.contains("No problems"));
    assert!(run("report - --start none", RECURSIVE).refusal().contains("none"));
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = Folder::new().with("g.bnf", SOUND).with("empty.bnf", "").with("old.html", "old");
    assert!(folder.run("report empty.bnf -o old.html").refusal().contains("empty.bnf"));
    assert!(folder.run("report g.bnf -o ./g.bnf").refusal().contains("the grammar itself"));
    assert!(folder.run("report g.bnf -o none/new.html").refusal().contains("cannot be written"));
    let mut permissions = fs::metadata(folder.path("old.html")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("old.html"), permissions).unwrap();
    assert!(folder.run("report g.bnf -o old.html").refusal().contains("read-only"));
    assert_eq!((folder.read("old.html"), folder.read("g.bnf")), (b"old".into(), SOUND.into()));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}
