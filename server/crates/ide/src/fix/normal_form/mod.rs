//! Brings a file into a normal form, for `bnf-ls rewrite` and for the refactorings.
//!
//! All stages edit one draft, and each step is printed from the original text. So the result does not depend on what a
//! reader would infer from a text in between, and it is the same with and without steps.

mod describe;
mod helper_names;

use bnf_ls_analysis::directives::edit;
use bnf_ls_analysis::{Analysis, Config, RewriteError};
use bnf_ls_grammar::rewrite::{Alternative, Draft, ItemKind, NormalForm, Scope, Stage};
use bnf_ls_grammar::{Node, RuleId, RuleKind, TerminalId, usefulness};
use bnf_ls_syntax::{Reading, Source, Unwritable, apply_edits};

use super::{FixStep, Rewrites};
use crate::diagnostics::unreachable_rule;

/// Runs the form's stages. A refusal in any of them leaves the text as it was.
pub(super) fn run(
    analysis: &Analysis,
    config: &Config,
    form: NormalForm,
    only: Option<RuleId>,
    shows_stages: bool,
) -> Rewrites {
    let notes = Vec::from_iter(describe::undefined_names(analysis, form));
    let conversion = Conversion { config, form, shows_stages };
    match conversion.steps(analysis, form.stages(), only) {
        Ok(steps) => Rewrites { steps, refusals: Vec::new(), notes },
        Err(reason) => {
            let refusals = vec![format!("cannot {}: {reason}", describe::goal(form))];
            Rewrites { steps: Vec::new(), refusals, notes }
        }
    }
}

/// Returns the whole grammar in the form, or `None` if it has that form already.
pub(crate) fn text_in(
    analysis: &Analysis,
    config: &Config,
    form: NormalForm,
) -> Result<Option<String>, RewriteError> {
    let conversion = Conversion { config, form, shows_stages: false };
    Ok(conversion.steps(analysis, form.stages(), None)?.pop().map(|step| step.text))
}

/// Tries the form on the model and prints nothing. Says whether it would change the grammar.
pub(crate) fn would_change(analysis: &Analysis, form: NormalForm) -> Result<bool, RewriteError> {
    let mut draft = analysis.draft();
    form.apply(&mut draft, &scope(analysis, None)).map_err(|refusal| analysis.explain(refusal))?;
    analysis.reading.check_attachments(&draft)?;
    Ok(!draft.is_unchanged())
}

fn scope(analysis: &Analysis, only: Option<RuleId>) -> Scope {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    // An unused rule that no diagnostic calls unreachable has a reason to be there, such as an `allow` or a typo.
    let mut unreachable = unreachable_rule::rules(analysis);
    unreachable.sort_unstable();
    let is_reached = usefulness::reachable(grammar, []);
    let has_reason = |rule: &RuleId| !is_reached[*rule] && unreachable.binary_search(rule).is_err();
    let imported = grammar.rules().filter(|&rule| !reading.is_own(rule));
    // A new rule copies the layout of its neighbour, and one that only extends a built-in rule has none to copy.
    let is_written_out = |&rule: &RuleId| {
        reading.span(grammar.alternatives(rule)[0]).start >= reading.rules[rule].definitions[0].operator.end
    };
    let is_dollar = |node| {
        grammar.node(node) == Node::Terminal(TerminalId::END) && &reading.text()[reading.span(node)] == "$"
    };
    let first = reading.own_rules().min_by_key(|&rule| reading.head(rule));
    let syntactic = reading.own_rules().filter(|&rule| grammar.kind(rule) == RuleKind::Syntactic);
    Scope {
        only,
        // Alone in a rule, a `$` would be read as a dollar sign.
        keeps_end_in_place: grammar.nodes().any(is_dollar),
        last_rule: syntactic.filter(is_written_out).last(),
        // A name that a flag or the notation gives cannot be changed from within the file.
        start_keeps_name: analysis.directives.settings.start != analysis.settings.start
            || reading.declared_start == Some(analysis.start.rule)
            || analysis.directives.entries.contains(&analysis.start.rule)
            || !first.as_ref().is_some_and(is_written_out),
        roots: analysis.usage.tops.iter().copied().filter(has_reason).chain(imported).collect(),
        mentions: reading.mentions.iter().map(|mention| (mention.within, mention.rule)).collect(),
    }
}

/// One request for a normal form.
struct Conversion<'c> {
    config: &'c Config,
    form: NormalForm,
    shows_stages: bool,
}

impl Conversion<'_> {
    /// Runs the stages on one draft. If that cannot be printed, as where a rule goes and the rules added under it stay,
    /// the first stage is printed alone, and the others start from its text.
    fn steps(
        &self,
        analysis: &Analysis,
        stages: &[Stage],
        only: Option<RuleId>,
    ) -> Result<Vec<FixStep>, RewriteError> {
        let (first, others) = match self.steps_on_one_draft(analysis, stages, only) {
            Err(RewriteError::Unwritable(Unwritable::NoRoundTrip)) if stages.len() > 1 && only.is_none() => {
                stages.split_at(1)
            }
            outcome => return outcome,
        };
        let mut steps = self.steps_on_one_draft(analysis, first, None)?;
        let Some(step) = steps.last() else { return self.steps(analysis, others, None) };
        let next =
            Analysis::of_source(&Source::new(&step.text), self.config).map_err(|_| RewriteError::TooLarge)?;
        steps.extend(self.steps(&next, others, None)?);
        Ok(steps)
    }

    fn steps_on_one_draft(
        &self,
        analysis: &Analysis,
        stages: &[Stage],
        only: Option<RuleId>,
    ) -> Result<Vec<FixStep>, RewriteError> {
        let scope = &scope(analysis, only);
        let (mut draft, mut steps, mut applied) = (analysis.draft(), Vec::new(), Vec::new());
        for &stage in stages {
            let before = draft.clone();
            if !stage.apply(&mut draft, scope).map_err(|refusal| analysis.explain(refusal))? {
                continue;
            }
            applied.push(describe::stage(analysis, stage, scope, &before, &draft));
            // A stage whose result the notation cannot say is shown together with the next.
            if self.shows_stages
                && let Ok(text) = self.print(analysis, &draft)
            {
                steps.push(FixStep { applied: std::mem::take(&mut applied), text });
            }
        }
        if !applied.is_empty() {
            steps.push(FixStep { applied, text: self.print(analysis, &draft)? });
        }
        // Where brackets stand around every body, making a rule plain gives the same text again.
        steps.retain(|step| step.text != analysis.reading.text());
        Ok(steps)
    }

    fn print(&self, analysis: &Analysis, draft: &Draft) -> Result<String, RewriteError> {
        // Writing drops the rules that a draft leaves unused, except entries. In a book that is a stage of its own.
        let mut all_entries = analysis.grammar().clone();
        all_entries.set_entries(all_entries.rules().collect());
        let mut unpruned = draft.clone();
        unpruned.grammar = &all_entries;
        // A `$` alone is read as the end of input only under the same head as an alternative that ends with it.
        let is_end = |it: &Alternative| matches!(&it.items[..], [only] if only.kind == ItemKind::Terminal(TerminalId::END));
        for (rule, _) in
            draft.changed().filter(|&(rule, body)| draft.new_rule(rule).is_none() && body.iter().any(is_end))
        {
            unpruned.merge(rule).map_err(|refusal| analysis.explain(refusal))?;
        }
        let edits = analysis.edits_for(unpruned)?;
        let mut reading = analysis.reading.reread(&edits).ok_or(Unwritable::NoRoundTrip)?;
        if self.form == NormalForm::Chomsky {
            reading = helper_names::rename_helpers(&analysis.reading, draft, reading);
        }
        Ok(with_entries_declared(analysis, self.config, reading))
    }
}

/// Returns the text with a directive for each entry that would no longer be inferred. Inference goes by the number of
/// rules, which a normal form changes, and a second run would then remove the entry as unreachable.
fn with_entries_declared(old: &Analysis, config: &Config, reading: Reading) -> String {
    let text = reading.text().to_owned();
    if old.entries.assumption.is_none() {
        return text;
    }
    let Ok(new) = Analysis::new(reading, config) else { return text };
    let entries =
        old.entries.rules.iter().filter_map(|&it| new.reading.rule_named(&old.reading.rules[it].name));
    let entries = Vec::from_iter(entries);
    if entries.iter().all(|&entry| new.grammar().is_entry(entry)) {
        return text;
    }
    // To declare one entry can change whether another is inferred, so all are declared.
    let declare =
        |&entry: &RuleId| edit::set(&new.reading, &format!("entry {}", new.reading.rules[entry].spelling));
    let undeclared = entries.iter().filter(|entry| !new.directives.entries.contains(entry));
    let edits = Vec::from_iter(undeclared.map(declare));
    new.reading.with_comments_edited(&edits).map_or(text, |_| apply_edits(new.reading.text(), &edits))
}
