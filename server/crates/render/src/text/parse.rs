//! The result of a parse as text: trees, derivations or the rejection.

use std::io::{self, Write};

use bnf_ls_analysis::parsing::{DerivationStep, ParseNode, ParseNodeKind, Parsed, Rejection};
use bnf_ls_analysis::text::sanitize;
use unicode_width::UnicodeWidthStr;

use crate::style::{ERROR, FAINT, STRONG, WARNING};
use crate::{Position, SourceFile};

/// After this many levels the indentation starts again, or a deep tree would take quadratic space.
const MAX_LEVELS: usize = 32;
/// The characters shown on each side of where an input goes wrong.
const CONTEXT_CHARS: usize = 50;
/// Sentential forms wider than this do not push the productions further right.
const MAX_FORM_WIDTH: usize = 60;

pub fn write(out: &mut dyn Write, parsed: &Parsed, input: SourceFile) -> io::Result<()> {
    if let Some(rejection) = &parsed.rejection {
        return write_rejection(out, rejection, input);
    }
    let is_ambiguous = parsed.trees.len() > 1;
    if is_ambiguous {
        writeln!(out, "{WARNING}ambiguous{WARNING:#}: the input has more than one tree")?;
    }
    for (number, tree) in (1..).zip(&parsed.trees) {
        if is_ambiguous {
            writeln!(out, "\n{STRONG}Tree {number}{STRONG:#}")?;
        }
        if tree.derivation.is_empty() {
            write_tree(out, &tree.nodes)?;
        } else {
            write_derivation(out, &tree.derivation)?;
        }
    }
    Ok(())
}

fn write_tree(out: &mut dyn Write, nodes: &[ParseNode]) -> io::Result<()> {
    let mut last_child = vec![None; nodes.len()];
    for (at, parent) in nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.parent?))) {
        last_child[parent] = Some(at);
    }
    let is_last = |at: usize| nodes[at].parent.is_none_or(|parent| last_child[parent] == Some(at));
    let mut ancestors: Vec<usize> = Vec::new();
    for (at, node) in nodes.iter().enumerate() {
        while ancestors.pop_if(|outer| Some(*outer) != node.parent).is_some() {}
        let mut indent = String::new();
        if let Some(below_root) = ancestors.get(1..) {
            let hidden = below_root.len() / MAX_LEVELS * MAX_LEVELS;
            indent.extend((hidden > 0).then(|| format!("+{hidden} ")));
            indent
                .extend(below_root[hidden..].iter().map(|&outer| if is_last(outer) { "   " } else { "│  " }));
            indent += if is_last(at) { "└─ " } else { "├─ " };
        }
        let symbol = sanitize(&node.symbol);
        match &node.kind {
            ParseNodeKind::Rule { .. } if last_child[at].is_none() && node.span.is_empty() => {
                writeln!(out, "{indent}{symbol} {FAINT}ε{FAINT:#}")?;
            }
            ParseNodeKind::Rule { .. } => writeln!(out, "{indent}{symbol}")?,
            ParseNodeKind::Token { is_verbatim: true, .. } => {
                writeln!(out, "{indent}{STRONG}{symbol}{STRONG:#}")?
            }
            ParseNodeKind::Token { text, .. } => {
                writeln!(out, "{indent}{symbol} {STRONG}{}{STRONG:#}", sanitize(&format!("{text:?}")))?;
            }
        }
        ancestors.push(at);
    }
    Ok(())
}

fn write_derivation(out: &mut dyn Write, steps: &[DerivationStep]) -> io::Result<()> {
    let column = steps.iter().map(|step| step.form.width()).max().unwrap_or(0).min(MAX_FORM_WIDTH);
    writeln!(out, "  {}", sanitize(&steps[0].rule))?;
    for DerivationStep { rule, symbols, form } in steps {
        let padding = " ".repeat(column.saturating_sub(form.width()));
        let body = if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
        let production = sanitize(&format!("{rule} → {body}"));
        writeln!(out, "⇒ {}{padding}   {FAINT}{production}{FAINT:#}", sanitize(form))?;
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
