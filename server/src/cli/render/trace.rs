//! The steps of a table-driven parser, in columns or as JSON.

use std::io::{self, Write};

use bnf_ls_ide::Trace;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::cli::terminal::{ERROR, FAINT, STRONG, WARNING, harmless};

pub fn write(out: &mut dyn Write, trace: &Trace) -> io::Result<()> {
    let (mut stacks, mut inputs) = ("stack".len(), "input".len());
    for step in &trace.steps {
        (stacks, inputs) = (stacks.max(step.stack.width()), inputs.max(step.input.width()));
    }
    let columns = |stack: &str, input: &str| {
        let gap = " ".repeat(stacks - stack.width() + 2 + inputs - input.width());
        harmless(&format!("{stack}{gap}{input}"))
    };
    let digits = trace.steps.len().to_string().len();
    writeln!(out, "{:digits$}  {STRONG}{}  action{STRONG:#}", "", columns("stack", "input"))?;
    for (number, step) in (1..).zip(&trace.steps) {
        let (row, action) = (columns(&step.stack, &step.input), harmless(&step.action));
        write!(out, "{FAINT}{number:digits$}{FAINT:#}  {row}  {action}")?;
        if !step.passed_over.is_empty() {
            write!(
                out,
                "  {WARNING}conflict{WARNING:#}: not {}",
                harmless(&step.passed_over.join(", nor "))
            )?;
        }
        writeln!(out)?;
    }
    let Some(failure) = &trace.failure else { return Ok(()) };
    writeln!(out, "\n{ERROR}the {} parser stops{ERROR:#}: {}", trace.class.title(), harmless(failure))?;
    writeln!(out, "{}", trace.against_grammar())
}

#[derive(Serialize)]
pub struct Json<'t> {
    class: &'static str,
    accepted: bool,
    grammar_accepts: bool,
    failure: Option<&'t str>,
    steps: Vec<JsonStep<'t>>,
}

#[derive(Serialize)]
struct JsonStep<'t> {
    stack: &'t str,
    input: &'t str,
    position: usize,
    kind: &'static str,
    action: &'t str,
    conflict: bool,
    passed_over: &'t [String],
}

impl<'t> Json<'t> {
    pub fn new(trace: &'t Trace) -> Self {
        let steps = trace.steps.iter().map(|step| JsonStep {
            stack: &step.stack,
            input: &step.input,
            position: step.position,
            kind: step.kind,
            action: &step.action,
            conflict: !step.passed_over.is_empty(),
            passed_over: &step.passed_over,
        });
        Self {
            class: trace.class.name(),
            accepted: trace.failure.is_none(),
            grammar_accepts: trace.is_sentence,
            failure: trace.failure.as_deref(),
            steps: steps.collect(),
        }
    }
}
