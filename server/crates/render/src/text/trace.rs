//! The steps of a table-driven parser, in columns.

use std::io::{self, Write};

use bnf_ls_analysis::parsing::Trace;
use bnf_ls_analysis::text::sanitize;
use unicode_width::UnicodeWidthStr;

use crate::style::{ERROR, FAINT, STRONG, WARNING};

pub fn write(out: &mut dyn Write, trace: &Trace) -> io::Result<()> {
    let (mut stacks, mut inputs) = ("stack".len(), "input".len());
    for step in &trace.steps {
        (stacks, inputs) = (stacks.max(step.stack.width()), inputs.max(step.input.width()));
    }
    let columns = |stack: &str, input: &str| {
        let gap = " ".repeat(stacks - stack.width() + 2 + inputs - input.width());
        sanitize(&format!("{stack}{gap}{input}"))
    };
    let digits = trace.steps.len().to_string().len();
    writeln!(out, "{:digits$}  {STRONG}{}  action{STRONG:#}", "", columns("stack", "input"))?;
    for (number, step) in (1..).zip(&trace.steps) {
        let (row, action) = (columns(&step.stack, &step.input), sanitize(&step.action));
        write!(out, "{FAINT}{number:digits$}{FAINT:#}  {row}  {action}")?;
        if !step.passed_over.is_empty() {
            let others = sanitize(&step.passed_over.join(", nor "));
            write!(out, "  {WARNING}conflict{WARNING:#}: not {others}")?;
        }
        writeln!(out)?;
    }
    let Some(failure) = &trace.failure else { return Ok(()) };
    writeln!(out, "\n{ERROR}the {} parser stops{ERROR:#}: {}", trace.class.title(), sanitize(failure))?;
    writeln!(out, "{}", trace.against_grammar())
}
