//! `sets --why` and `sets --steps` as text for people.

use std::io::{self, Write};

use bnf_ls_analysis::sets::{Membership, Step, StepRow, Steps, Why};
use bnf_ls_analysis::text::sanitize;
use unicode_width::UnicodeWidthStr;

use crate::SourceFile;
use crate::style::{FAINT, STRONG};

const PAGE_WIDTH: usize = 100;
/// A wider production has its reason on the next line.
const MAX_PRODUCTION_WIDTH: usize = 40;

pub fn write_why(out: &mut dyn Write, source_file: SourceFile, why: &Why) -> io::Result<()> {
    let (token, rule) = (sanitize(&why.token), sanitize(&why.rule));
    for (set, Membership { holds, reasons }) in [("FIRST", &why.first), ("FOLLOW", &why.follow)] {
        writeln!(out, "{STRONG}{token} is {}in {set}({rule}){STRONG:#}", if *holds { "" } else { "not " })?;
        let widths = reasons.iter().map(|(_, production)| sanitize(production).width());
        let width = widths.filter(|&width| width <= MAX_PRODUCTION_WIDTH).max().unwrap_or(0);
        for (reason, production) in reasons {
            let (line, production) = (source_file.position(reason.span.start).line, sanitize(production));
            let gap = width
                .checked_sub(production.width())
                .map_or(format!("\n{:1$}", "", width + 7), |padding| " ".repeat(padding));
            writeln!(out, "{FAINT}{line:4} |{FAINT:#} {production}{gap}   {}", sanitize(&reason.message))?;
        }
    }
    Ok(())
}

pub fn write_steps(out: &mut dyn Write, steps: &Steps) -> io::Result<()> {
    writeln!(out, "Each round takes the productions from top to bottom, and uses what it has just found.")?;
    writeln!(out, "A ← marks a set that grew. FOLLOW of the start holds $ from the outset.")?;
    write_table(out, "FIRST", &steps.first)?;
    write_table(out, "FOLLOW", &steps.follow)
}

/// Writes a row for each rule and a column for each round. The columns continue below when the page is full.
fn write_table(out: &mut dyn Write, title: &str, rounds: &[Step]) -> io::Result<()> {
    let names: Vec<String> =
        [title.to_owned()].into_iter().chain(rounds[0].iter().map(|row| sanitize(&row.spelling))).collect();
    let column = |(index, round): (usize, &Step)| {
        let title =
            format!("round {}{}", index + 1, if index + 1 == rounds.len() { " (no change)" } else { "" });
        [title].into_iter().chain(round.iter().map(cell)).collect::<Vec<_>>()
    };
    let width = |column: &[String]| column.iter().map(|cell| cell.width()).max().unwrap_or(0) + 3;
    let mut columns = rounds.iter().enumerate().map(column).peekable();
    while let Some(first) = columns.next() {
        let mut page = vec![names.clone(), first];
        while let Some(next) = columns.next_if(|next| {
            page.iter().chain([next]).map(|column| width(column)).sum::<usize>() <= PAGE_WIDTH
        }) {
            page.push(next);
        }
        let widths: Vec<usize> = page.iter().map(|column| width(column)).collect();
        writeln!(out)?;
        for row in 0..names.len() {
            let padded = |(index, column): (usize, &Vec<String>)| {
                let padding = if index + 1 < page.len() { widths[index] - column[row].width() } else { 0 };
                format!("{}{:padding$}", column[row], "")
            };
            let line: String = page.iter().enumerate().map(padded).collect();
            if row == 0 { writeln!(out, "{STRONG}{line}{STRONG:#}")? } else { writeln!(out, "{line}")? }
        }
    }
    Ok(())
}

fn cell(row: &StepRow) -> String {
    let members =
        row.members.iter().map(|member| sanitize(member)).chain(row.nullable.then(|| "ε".to_owned()));
    let members: String = members.map(|member| format!(" {member}")).collect();
    let mark = if row.has_changed { " ←" } else { "" };
    format!("{{{members} }}{mark}")
}
