//! A grammar's sets as text for people.

use std::io::{self, Write};

use bnf_ls_analysis::sets::{GrammarSets, RuleSets};
use bnf_ls_analysis::text::sanitize;
use bnf_ls_syntax::{Assumption, RuleRole};
use unicode_width::UnicodeWidthStr;

use crate::SourceFile;
use crate::style::{FAINT, STRONG, WARNING};

const PAGE_WIDTH: usize = 100;
/// A wider label has its set on the next line, so that it does not push the rule's other sets aside.
const MAX_LABEL_WIDTH: usize = 44;

struct Row<'s> {
    label: String,
    members: Vec<&'s str>,
    overlapping: Vec<&'s str>,
}

/// Returns one line for each assumption that was made in reading the file.
pub fn assumptions(source_file: SourceFile, sets: &GrammarSets) -> impl Iterator<Item = String> {
    sets.assumptions.iter().map(move |assumption| describe(source_file, assumption))
}

/// Says what was assumed, where, and how to overrule it.
pub fn describe(source_file: SourceFile, assumption: &Assumption) -> String {
    let line = source_file.position(assumption.span.start).line;
    let settings =
        Vec::from_iter(assumption.otherwise.iter().map(|(_, setting)| format!("`bnf-ls: {setting}`")));
    if settings.is_empty() {
        return format!("{} (from line {line})", assumption.statement);
    }
    format!("{} (line {line}; if not, say {})", assumption.statement, settings.join(" or "))
}

pub fn write_head(out: &mut dyn Write, sets: &GrammarSets, assumptions: &[String]) -> io::Result<()> {
    let head = [("notation", sets.notation.name()), ("start", &sets.start), ("target", sets.target.name())];
    for (name, value) in head.into_iter().chain(assumptions.iter().map(|line| ("assumed", line.as_str()))) {
        writeln!(out, "{FAINT}{name:8}{FAINT:#}  {}", sanitize(value))?;
    }
    Ok(())
}

pub fn write_rules(out: &mut dyn Write, sets: &GrammarSets) -> io::Result<()> {
    sets.rules.iter().try_for_each(|rule| write_rule(out, rule))
}

fn write_rule(out: &mut dyn Write, rule: &RuleSets) -> io::Result<()> {
    let notes = [
        (rule.role != RuleRole::Syntax, rule.role.name()),
        (rule.nullable, "nullable"),
        (rule.left_recursive && rule.matches.is_none(), "left-recursive"),
    ];
    let notes: Vec<&str> = notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect();
    let notes = if notes.is_empty() { String::new() } else { format!("  ({})", notes.join(", ")) };
    writeln!(out, "\n{STRONG}{}{STRONG:#}{notes}", sanitize(&rule.spelling))?;
    if let Some(matches) = &rule.matches {
        writeln!(out, "  matches  {}", sanitize(matches))?;
        let follow = (rule.role == RuleRole::Token && !rule.follow.is_empty())
            .then(|| Row::new("FOLLOW", &rule.follow, &[]));
        return follow.map_or(Ok(()), |row| row.write(out, "matches".len()));
    }
    let mut rows = vec![Row::new("FIRST", &rule.first, &[]), Row::new("FOLLOW", &rule.follow, &[])];
    rows[0].members.extend(rule.nullable.then_some("ε"));
    rows.extend(rule.alternatives.iter().map(|alternative| {
        let label = format!("FIRST+ {}", alternative.written);
        Row::new(&label, &alternative.first_plus, &alternative.overlapping)
    }));
    let width =
        rows.iter().map(|row| row.label.width()).filter(|&width| width <= MAX_LABEL_WIDTH).max().unwrap_or(0);
    rows.iter().try_for_each(|row| row.write(out, width))
}

impl<'s> Row<'s> {
    fn new(label: &str, members: &'s [String], overlapping: &'s [String]) -> Self {
        let borrow = |set: &'s [String]| set.iter().map(String::as_str).collect();
        Self { label: sanitize(label), members: borrow(members), overlapping: borrow(overlapping) }
    }

    fn write(&self, out: &mut dyn Write, label_width: usize) -> io::Result<()> {
        let indent = label_width + 4;
        match label_width.checked_sub(self.label.width()) {
            Some(padding) => write!(out, "  {}{:padding$}  ", self.label, "")?,
            None => write!(out, "  {}\n{:indent$}", self.label, "")?,
        }
        let mut column = write_set(out, &self.members, indent, indent)?;
        if !self.overlapping.is_empty() {
            let width: usize = self.overlapping.iter().map(|member| member.width() + 1).sum();
            if column + width + "  overlap { }".len() > PAGE_WIDTH {
                column = label_width + 2;
                write!(out, "\n{:column$}", "")?;
            }
            write!(out, "  {WARNING}overlap ")?;
            write_set(out, &self.overlapping, column + "  overlap ".len(), indent)?;
            write!(out, "{WARNING:#}")?;
        }
        writeln!(out)
    }
}

/// Writes a set from column `start`, and returns the column reached. Spaces separate members, since `,` may be one.
fn write_set(out: &mut dyn Write, members: &[&str], start: usize, indent: usize) -> io::Result<usize> {
    write!(out, "{{")?;
    let mut column = start + 1;
    for (index, member) in members.iter().map(|member| sanitize(member)).enumerate() {
        if index > 0 && column + member.width() + " ".len() + " }".len() > PAGE_WIDTH {
            column = indent + 1;
            write!(out, "\n{:column$}", "")?;
        }
        write!(out, " {member}")?;
        column += 1 + member.width();
    }
    write!(out, " }}")?;
    Ok(column + 2)
}
