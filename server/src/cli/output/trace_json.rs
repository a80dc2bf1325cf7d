//! Converts the steps of a table-driven parser to JSON.

use bnf_ls_analysis::parsing::Trace;
use serde::Serialize;

#[derive(Serialize)]
pub struct JsonTrace<'t> {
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

impl<'t> JsonTrace<'t> {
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
