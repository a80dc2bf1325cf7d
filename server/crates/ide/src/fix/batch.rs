//! Writes many rewrites at once, so that a large grammar is not read again for each of them.

use bnf_ls_analysis::{Analysis, RewriteError};
use bnf_ls_grammar::rewrite::{Draft, Form, Refusal};
use bnf_ls_syntax::Reading;

/// A batch that cannot be written is halved at most this often to find the rewrites at fault.
const MAX_HALVINGS: usize = 64;

/// One rewrite in a batch. No two jobs of a batch change the same rule.
pub(crate) struct Job<'f> {
    /// The present and the past form of the verb before the subject: "left-factor", "left-factored".
    pub verb: (&'static str, &'static str),
    pub subject: String,
    pub rewrite: Rewrite<'f>,
}

/// An edit of the grammar model that has not been made yet.
pub(crate) type Rewrite<'f> = Box<dyn Fn(&mut Draft) -> Result<(), Refusal> + 'f>;

#[derive(Default)]
pub(super) struct Outcome {
    /// The reading of the new text, if anything was applied.
    pub reading: Option<Reading>,
    pub applied: Vec<String>,
    pub refusals: Vec<String>,
    has_unwritable: bool,
}

/// Applies the jobs and prints the result. The rule named `start` stays, even if the new text seems to start elsewhere.
pub(super) fn run(analysis: &Analysis, jobs: &[Job], start: &str) -> Outcome {
    let writer = Writer { analysis, start, form: analysis.reading.form() };
    let outcome = run_with(&writer, jobs);
    if outcome.reading.is_some() || !outcome.has_unwritable || writer.form == Form::PLAIN {
        return outcome;
    }
    // Where brackets may also be terminals, a new group can read back as something else, and a new rule cannot.
    let simpler = [Form { groups: false, plus: false, ..writer.form }, Form::PLAIN];
    let mut others = simpler.into_iter().map(|form| run_with(&Writer { form, ..writer }, jobs));
    others.find(|other| other.reading.is_some()).unwrap_or(outcome)
}

fn run_with(writer: &Writer, jobs: &[Job]) -> Outcome {
    let analysis = writer.analysis;
    let mut outcome = Outcome::default();
    let mut draft = writer.draft();
    let mut useful = Vec::new();
    for job in jobs {
        match draft.attempt(&job.rewrite) {
            Ok(changed) => useful.extend(changed.then_some(job)),
            Err(refusal) => outcome.refuse(job, &analysis.explain(refusal)),
        }
    }
    if useful.is_empty() {
        return outcome;
    }
    match writer.write(draft) {
        Ok(reading) => outcome.accept(&useful, reading),
        Err(reason) => salvage(writer, &useful, reason, &mut outcome),
    }
    outcome
}

/// Applies the jobs that can be written, out of a batch that cannot.
fn salvage(writer: &Writer, jobs: &[&Job], reason: RewriteError, outcome: &mut Outcome) {
    outcome.has_unwritable = true;
    let mut failed = vec![(jobs, reason)];
    let mut written: Vec<&Job> = Vec::new();
    let mut reading = None;
    let mut halvings = 0;
    while let Some((jobs, reason)) = failed.pop() {
        if jobs.len() == 1 || halvings == MAX_HALVINGS {
            jobs.iter().for_each(|job| outcome.refuse(job, &reason));
            continue;
        }
        halvings += 1;
        for half in jobs.chunks(jobs.len().div_ceil(2)) {
            match writer.write_jobs(&[&written, half].concat()) {
                Ok(with_half) => {
                    written.extend(half);
                    reading = Some(with_half);
                }
                Err(reason) => failed.push((half, reason)),
            }
        }
    }
    if let Some(reading) = reading {
        outcome.accept(&written, reading);
    }
}

struct Writer<'f> {
    analysis: &'f Analysis,
    start: &'f str,
    form: Form,
}

impl<'f> Writer<'f> {
    fn draft(&self) -> Draft<'f> {
        Draft::new(self.analysis.grammar(), &self.analysis.sets, self.form)
    }

    fn write(&self, draft: Draft) -> Result<Reading, RewriteError> {
        Ok(self.analysis.write(draft, self.analysis.reading.rule_named(self.start))?.reading)
    }

    fn write_jobs(&self, jobs: &[&Job]) -> Result<Reading, RewriteError> {
        let mut draft = self.draft();
        for job in jobs {
            draft.attempt(&job.rewrite).map_err(|refusal| self.analysis.explain(refusal))?;
        }
        self.write(draft)
    }
}

impl Outcome {
    fn accept(&mut self, jobs: &[&Job], reading: Reading) {
        self.applied = jobs.iter().map(|job| format!("{} {}", job.verb.1, job.subject)).collect();
        self.reading = Some(reading);
    }

    fn refuse(&mut self, job: &Job, reason: &RewriteError) {
        self.refusals.push(format!("cannot {} {}: {reason}", job.verb.0, job.subject));
    }
}
