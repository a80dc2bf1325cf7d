//! The result of a parse as text: trees, derivations or the rejection.

use std::io::{self, Write};

use anstyle::Style;
use bnf_ls_analysis::parsing::{DerivationStep, ParseTree, Parsed, Rejection};
use bnf_ls_analysis::text::sanitize;
use unicode_width::UnicodeWidthStr;

use super::parse_tree::write_tree;
use crate::style::{ERROR, FAINT, STRONG, WARNING};
use crate::{Position, SourceFile};

/// The characters shown on each side of where an input goes wrong.
const CONTEXT_CHARS: usize = 50;
/// Sentential forms wider than this do not push the productions further right.
const MAX_FORM_WIDTH: usize = 60;

pub fn write(out: &mut dyn Write, parsed: &Parsed, input: SourceFile) -> io::Result<()> {
    match &parsed.rejection {
        Some(rejection) => write_rejection(out, rejection, input),
        None => write_trees(out, &parsed.trees, true),
    }
}

/// Writes the trees or their derivations. To leave out the styles is much faster than to strip them afterwards.
pub fn write_trees(out: &mut dyn Write, trees: &[ParseTree], has_styles: bool) -> io::Result<()> {
    let [warning, strong, faint] =
        [WARNING, STRONG, FAINT].map(|it| if has_styles { it } else { Style::new() });
    let is_ambiguous = trees.len() > 1;
    if is_ambiguous {
        writeln!(out, "{warning}ambiguous{warning:#}: the input has more than one tree")?;
    }
    for (number, tree) in (1..).zip(trees) {
        if is_ambiguous {
            writeln!(out, "\n{strong}Tree {number}{strong:#}")?;
        }
        if tree.derivation.is_empty() {
            write_tree(out, tree, strong, faint)?;
        } else {
            write_derivation(out, &tree.derivation, faint)?;
        }
    }
    Ok(())
}

fn write_derivation(out: &mut dyn Write, steps: &[DerivationStep], faint: Style) -> io::Result<()> {
    let column = steps.iter().map(|step| step.form.width()).max().unwrap_or(0).min(MAX_FORM_WIDTH);
    writeln!(out, "  {}", sanitize(&steps[0].rule))?;
    for DerivationStep { rule, symbols, form } in steps {
        let padding = " ".repeat(column.saturating_sub(form.width()));
        let body = if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
        let production = sanitize(&format!("{rule} → {body}"));
        writeln!(out, "⇒ {}{padding}   {faint}{production}{faint:#}", sanitize(form))?;
    }
    Ok(())
}

fn write_rejection(out: &mut dyn Write, rejection: &Rejection, input: SourceFile) -> io::Result<()> {
    let Position { line, column } = input.position(rejection.span.start);
    let shown = |text: &str| sanitize(text).replace('\t', " ");
    let place = format!("{}:{line}:{column}", sanitize(input.name));
    writeln!(out, "{ERROR}rejected{ERROR:#}: {place}: {STRONG}{}{STRONG:#}", sanitize(&rejection.message))?;
    let characters = || input.text[input.line(line)].chars();
    let skipped = (column - 1).saturating_sub(CONTEXT_CHARS);
    let ellipsis = if skipped > 0 { "…" } else { "" };
    let before =
        shown(&String::from_iter(ellipsis.chars().chain(characters().take(column - 1).skip(skipped))));
    let after = || characters().skip(column - 1).take(CONTEXT_CHARS);
    let found = shown(&String::from_iter(after().take(input.text[rejection.span].chars().count())));
    writeln!(out, "  {before}{}", shown(&String::from_iter(after())))?;
    writeln!(out, "  {}{ERROR}{}{ERROR:#}", " ".repeat(before.width()), "^".repeat(found.width().max(1)))?;
    if rejection.expected.is_empty() {
        return Ok(());
    }
    writeln!(out, "expected: {}", sanitize(&rejection.expected.join(" ")))
}
