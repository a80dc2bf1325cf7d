//! Writes unified diffs.

use std::fmt::Write;

use bnf_ls_analysis::text::sanitize;
use bnf_ls_render::style::{ADDED, FAINT, REMOVED};
use clap::builder::styling::Style;
use similar::{Algorithm, TextDiff};

use crate::cli::Input;

const CONTEXT_LINES: usize = 3;

/// Compares the input with any new text.
pub fn of_any_change(input: &Input, new: &str) -> String {
    between(input, input.file.text(), new)
}

/// Compares two versions of the input.
pub fn between(input: &Input, old: &str, new: &str) -> String {
    let (old, new, name) = (with_bom(input, old), with_bom(input, new), sanitize(&input.name));
    let diff = TextDiff::configure().algorithm(Algorithm::Patience).diff_lines(&old, &new);
    diff.unified_diff().header(&name, &name).to_string()
}

/// Compares texts with the same number of lines, line by line. A search for moved lines would be quadratic here.
pub fn of_changes_within_lines(input: &Input, new: &str) -> String {
    let (old, new, name) = (with_bom(input, input.file.text()), with_bom(input, new), sanitize(&input.name));
    let lines: Vec<(&str, &str)> = old.split_inclusive('\n').zip(new.split_inclusive('\n')).collect();
    let changed: Vec<usize> = (0..lines.len()).filter(|&line| lines[line].0 != lines[line].1).collect();
    let mut diff = if changed.is_empty() { String::new() } else { format!("--- {name}\n+++ {name}\n") };
    for hunk in changed.chunk_by(|above, below| below - above <= 2 * CONTEXT_LINES + 1) {
        let shown =
            hunk[0].saturating_sub(CONTEXT_LINES)..lines.len().min(hunk[hunk.len() - 1] + CONTEXT_LINES + 1);
        let place = format!("{},{}", shown.start + 1, shown.len());
        _ = writeln!(diff, "@@ -{place} +{place} @@");
        for run in lines[shown].chunk_by(|above, below| (above.0 == above.1) == (below.0 == below.1)) {
            let is_changed = run[0].0 != run[0].1;
            run.iter().for_each(|(old, _)| push_line(&mut diff, if is_changed { '-' } else { ' ' }, old));
            run.iter().filter(|_| is_changed).for_each(|(_, new)| push_line(&mut diff, '+', new));
        }
    }
    diff
}

fn push_line(diff: &mut String, sign: char, line: &str) {
    let end = if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
    _ = write!(diff, "{sign}{line}{end}");
}

/// Puts the file's byte-order mark before the text, since `patch` sees it as part of the first line.
fn with_bom(input: &Input, text: &str) -> String {
    format!("{}{text}", input.storage.bom())
}

pub fn style_of(line: &str) -> Style {
    match line.chars().next() {
        Some('-') => REMOVED,
        Some('+') => ADDED,
        Some('@') => FAINT,
        _ => Style::new(),
    }
}
