//! Refuses a draft that would lose, move or copy an attachment, or touch a rule of another file.
//!
//! The model does not hold attachments, so the draft cannot say where they should go. An alternative that has one must
//! stay in its rule as it is, and a rule that has one must not be written out in another.

use bnf_ls_grammar::rewrite::{Alternative, Draft};
use bnf_ls_grammar::{NodeId, RuleId};
use rustc_hash::FxHashSet;

use crate::base::{Attachment, Reading, Unwritable};
use crate::text::characters::quoted;

pub(super) fn check(reading: &Reading, draft: &Draft) -> Result<(), Unwritable> {
    if reading.attachments.is_empty() && reading.grammar.rules().all(|rule| reading.is_own(rule)) {
        return Ok(());
    }
    let mut guard = Guard { reading, draft, copied: FxHashSet::default(), sources: FxHashSet::default() };
    let mut kept = FxHashSet::default();
    for (rule, body) in draft.changed() {
        for alternative in body {
            match alternative.origin.filter(|&origin| guard.is_untouched(rule, alternative, origin)) {
                Some(origin) if kept.insert(origin) => guard.note_inside(origin),
                _ => guard.check_new(draft.home(rule), alternative)?,
            }
        }
    }
    let changed: Vec<RuleId> =
        draft.changed().map(|(rule, _)| rule).filter(|&rule| draft.new_rule(rule).is_none()).collect();
    for &rule in &changed {
        guard.check_own(rule)?;
        let alternatives = reading.grammar.alternatives(rule).iter();
        for &gone in alternatives.filter(|&&node| !kept.contains(&node) && !guard.has_twin_in(&kept, node)) {
            guard.check_node(gone)?;
        }
    }
    let mut removed = draft.removed().iter().filter(|&&rule| draft.new_rule(rule).is_none());
    removed.try_for_each(|&rule| guard.check_rule(rule))?;
    guard.check_opened(changed)
}

struct Guard<'g> {
    reading: &'g Reading,
    draft: &'g Draft<'g>,
    /// The nodes that the new bodies hold.
    copied: FxHashSet<NodeId>,
    /// The rules that have given a part to another rule.
    sources: FxHashSet<RuleId>,
}

impl Guard<'_> {
    fn is_untouched(&self, rule: RuleId, alternative: &Alternative, origin: NodeId) -> bool {
        let grammar = &self.reading.grammar;
        self.draft.new_rule(rule).is_none()
            && grammar.parent(origin) == Some(grammar.body(rule))
            && *alternative == Alternative::of(grammar, origin)
    }

    /// Tells whether an exact duplicate of the alternative stays, so that removing it loses nothing.
    fn has_twin_in(&self, kept: &FxHashSet<NodeId>, node: NodeId) -> bool {
        let (reading, grammar) = (self.reading, &self.reading.grammar);
        let written = |node| &reading.text()[reading.span(node)];
        !reading.attachments_in(reading.span(node)).is_empty()
            && (grammar.alternatives(grammar.rule_of(node)).iter())
                .any(|twin| kept.contains(twin) && written(*twin) == written(node))
    }

    fn note_inside(&mut self, node: NodeId) {
        self.copied.insert(node);
        self.reading.grammar.children(node).iter().for_each(|&child| self.note_inside(child));
    }

    fn check_new(&mut self, home: RuleId, alternative: &Alternative) -> Result<(), Unwritable> {
        for item in &alternative.items {
            let Some(origin) = item.origin else {
                item.inner().iter().try_for_each(|inner| self.check_new(home, inner))?;
                continue;
            };
            self.note_inside(origin);
            self.check_node(origin)?;
            let source = self.reading.grammar.rule_of(origin);
            if source != home && self.sources.insert(source) {
                self.check_rule(source)?;
            }
        }
        Ok(())
    }

    /// Checks the rules that may have been inlined: their use is gone, and they are nullable or items moved.
    fn check_opened(&self, mut pending: Vec<RuleId>) -> Result<(), Unwritable> {
        let grammar = &self.reading.grammar;
        let mut seen = FxHashSet::default();
        while let Some(rule) = pending.pop() {
            for (node, used) in grammar.references_in(rule) {
                let may_be_opened =
                    self.draft.sets.nullable(node) || used != rule && !self.sources.is_empty();
                if may_be_opened && !self.copied.contains(&node) && seen.insert(used) {
                    self.check_rule(used)?;
                    pending.push(used);
                }
            }
        }
        Ok(())
    }

    fn check_own(&self, rule: RuleId) -> Result<(), Unwritable> {
        let text = &self.reading.rules[rule];
        text.imported_from.as_ref().map_or(Ok(()), |file| {
            Err(Unwritable::ImportedRule { rule: quoted(&text.name), file: quoted(file) })
        })
    }

    fn check_rule(&self, rule: RuleId) -> Result<(), Unwritable> {
        self.check_own(rule)?;
        self.refuse(self.reading.first_attachment_of(rule), rule)
    }

    fn check_node(&self, node: NodeId) -> Result<(), Unwritable> {
        let reading = self.reading;
        self.refuse(reading.attachments_in(reading.span(node)).first(), reading.grammar.rule_of(node))
    }

    fn refuse(&self, attachment: Option<&Attachment>, rule: RuleId) -> Result<(), Unwritable> {
        let Some(&Attachment { span, kind }) = attachment else { return Ok(()) };
        let (text, rule) = (quoted(&self.reading.text()[span]), quoted(&self.reading.rules[rule].name));
        Err(Unwritable::Attachment { kind, text, rule })
    }
}

impl Reading {
    pub(super) fn first_attachment_of(&self, rule: RuleId) -> Option<&Attachment> {
        self.rules[rule]
            .definitions
            .iter()
            .find_map(|definition| self.attachments_in(definition.span).first())
    }
}
