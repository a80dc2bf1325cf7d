//! The assists that depend on what is under the cursor, and not only on the rule that it is in.
//!
//! Their ids hold the span that was asked about, so resolving one asks again.

use bnf_ls_grammar::rewrite::{Draft, Refusal};
use bnf_ls_grammar::{NodeId, RuleId};

use super::{
    Assist, AssistId, AssistKind, GONE, MOST_BYTES_TRIED, add_fresh_start, define_rule, extract_rule,
    inline_rule, merge_heads, recursion_to_loop, remove_unreachable_rule, to_plain_bnf,
};
use crate::facts::Facts;
use crate::{Code, Diagnostic, Span, TextEdit};

type Provider = for<'f> fn(&'f Facts, Cursor) -> Vec<Refactoring<'f>>;

/// The name of each refactoring starts with that of its provider.
const PROVIDERS: &[(&str, AssistKind, Provider)] = &[
    ("define-rule", AssistKind::Refactor, define_rule::define_rule),
    ("remove-unreachable-rule", AssistKind::Refactor, remove_unreachable_rule::remove_unreachable_rule),
    ("merge-heads", AssistKind::Refactor, merge_heads::merge_heads),
    ("extract-rule", AssistKind::Extract, extract_rule::extract_rule),
    ("inline-rule", AssistKind::Inline, inline_rule::inline_rule),
    ("recursion-to-loop", AssistKind::Refactor, recursion_to_loop::recursion_to_loop),
    ("to-plain-bnf", AssistKind::Refactor, to_plain_bnf::to_plain_bnf),
    ("add-fresh-start", AssistKind::Refactor, add_fresh_start::add_fresh_start),
];

/// A cursor or a selection, with the one rule of this file that it is in.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub span: Span,
    pub rule: RuleId,
}

type Writer<'f> = Box<dyn FnOnce() -> Result<Vec<TextEdit>, String> + 'f>;

pub(super) struct Refactoring<'f> {
    pub name: &'static str,
    pub title: String,
    /// The finding that it would remove, if that is reported.
    pub fixes: Option<(Code, Span)>,
    /// The error is a reason that is known without printing.
    pub write: Result<Writer<'f>, String>,
}

/// `listed` is how many assists have been tried already.
pub(super) fn assists(facts: &Facts, diagnostics: &[Diagnostic], span: Span, listed: usize) -> Vec<Assist> {
    let Some(cursor) = Cursor::new(facts, span) else { return Vec::new() };
    let mut assists = Vec::new();
    for &(_, kind, provider) in PROVIDERS {
        for Refactoring { name, title, fixes, write } in provider(facts, cursor) {
            let is_tried = (listed + assists.len() + 1) * facts.reading.text().len() <= MOST_BYTES_TRIED;
            let fixes = fixes.filter(|&fixed| diagnostics.iter().any(|it| (it.code, it.span) == fixed));
            assists.push(Assist {
                id: AssistId { name: name.to_owned(), rule: span.start, place: span.end },
                title,
                kind: if fixes.is_some() { AssistKind::QuickFix } else { kind },
                preferred: false,
                disabled: write.map_or_else(Some, |write| if is_tried { write().err() } else { None }),
                fixes,
            });
        }
    }
    assists
}

/// `None` unless the id is a refactoring's.
pub(super) fn resolve(facts: &Facts, id: &AssistId) -> Option<Result<Vec<TextEdit>, String>> {
    let (.., provider) = PROVIDERS.iter().find(|(name, ..)| id.name.starts_with(name))?;
    let cursor = Cursor::new(facts, Span::new(id.rule.min(id.place), id.place));
    let found = cursor.and_then(|cursor| provider(facts, cursor).into_iter().find(|it| it.name == id.name));
    Some(found.ok_or_else(|| GONE.to_owned()).and_then(|found| found.write?()))
}

impl Cursor {
    fn new(facts: &Facts, span: Span) -> Option<Self> {
        let meets = |rule: Span| match span.is_empty() {
            true => span.touches(rule),
            false => span.start < rule.end && rule.start < span.end,
        };
        let mut met = facts.reading.rules.iter().filter(|(_, text)| {
            text.imported_from.is_none() && text.definitions.iter().any(|definition| meets(definition.span))
        });
        let rule = met.next_back()?.0;
        (span.is_empty() || met.next().is_none()).then_some(Self { span, rule })
    }

    pub fn is_on_head(self, facts: &Facts) -> bool {
        facts.reading.rules[self.rule]
            .definitions
            .iter()
            .any(|definition| definition.head.contains(self.span))
    }

    /// The innermost node around the cursor that `is_wanted` accepts. Between two, the later.
    pub fn node(self, facts: &Facts, is_wanted: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        let span = |node| facts.reading.span(node);
        let around = facts.grammar().nodes_of(self.rule).filter(|&node| span(node).contains(self.span));
        around
            .filter(|&node| is_wanted(node))
            .min_by_key(|&node| (span(node).end == self.span.start, span(node).len()))
    }
}

impl<'f> Refactoring<'f> {
    pub fn rewrite(
        facts: &'f Facts,
        name: &'static str,
        title: String,
        rewrite: impl FnOnce(&mut Draft) -> Result<(), Refusal>,
    ) -> Self {
        let mut draft = facts.draft();
        let write = match rewrite(&mut draft) {
            Ok(()) if draft.is_unchanged() => Err("it would change nothing".to_owned()),
            Ok(()) => Ok(Box::new(move || facts.write_with_start(draft)) as Writer),
            Err(refusal) => Err(facts.explain(refusal)),
        };
        Self { name, title, fixes: None, write }
    }

    pub fn disabled(name: &'static str, title: String, reason: String) -> Self {
        Self { name, title, fixes: None, write: Err(reason) }
    }

    pub fn fixing(self, code: Code, span: Span) -> Self {
        Self { fixes: Some((code, span)), ..self }
    }
}
