//! Starts rewrites and turns their drafts into text edits, for the assists and for `fix`.

use bnf_ls_grammar::rewrite::{Draft, MAX_COMPONENT_SIZE, MAX_PREFIX_DEPTH, MAX_SYMBOLS, Refusal};
use bnf_ls_grammar::{Node, NodeId, RuleId};
use bnf_ls_syntax::{Rewritten, TextEdit, Unwritable};

use crate::directives::edit::{self, edit_between, start_setting};
use crate::rewrite_directives::{keep_allows, keep_start};
use crate::text::quote;
use crate::{Analysis, start};

/// Why a rewrite cannot be made. A rule is named as the file spells it.
#[derive(Debug, thiserror::Error)]
pub enum RewriteError {
    #[error("{} never finishes; give it a base case first", quote(.0))]
    NoBaseCase(String),
    #[error("{} has a syntax error", quote(.0))]
    Incomplete(String),
    #[error("it would have to take apart an exception in {}", quote(.0))]
    Exception(String),
    #[error("{} has other forms that could leave it ambiguous", quote(.0))]
    StaysAmbiguous(String),
    #[error(
        "it is past the limits of a rewrite: {MAX_SYMBOLS} symbols, {MAX_COMPONENT_SIZE} rules that lead to each \
         other, or {MAX_PREFIX_DEPTH} prefixes within each other"
    )]
    TooLarge,
    #[error(transparent)]
    Unwritable(#[from] Unwritable),
    #[error("it would move an `allow` directive to another rule; put that on a line above its rule")]
    MovesAllow,
    #[error("the file could not be made to start at {}", quote(.0))]
    LosesStart(String),
    #[error("`{keyword}` would have to name {}", quote(.start))]
    NeedsStartDeclaration { keyword: &'static str, start: String },
}

impl Analysis {
    /// Returns a copy of the grammar for a rewrite to edit.
    pub fn draft(&self) -> Draft<'_> {
        Draft::new(self.grammar(), &self.sets, self.reading.form())
    }

    /// Returns whether the draft changes the inside of a token.
    pub fn opens_token(&self, draft: &Draft) -> bool {
        draft.changed().any(|(rule, _)| self.is_opaque(draft.home(rule)))
    }

    /// Fails if the draft would lose or move an action, a label or the like. It prints nothing, so it is quick.
    pub fn check(&self, mut draft: Draft) -> Result<(), RewriteError> {
        self.prune(&mut draft, None);
        Ok(self.reading.check_attachments(&draft)?)
    }

    /// Prints a draft and verifies the result. The rules that it leaves without a use go too, except for `kept`.
    pub fn write(&self, mut draft: Draft, kept: Option<RuleId>) -> Result<Rewritten, RewriteError> {
        self.prune(&mut draft, kept);
        let rewritten = self.reading.write(&draft)?;
        let rewritten = keep_allows(&self.reading, &self.directives.allowed, rewritten)
            .ok_or(RewriteError::MovesAllow)?;
        let may_shift = self.settings.start.is_none() && draft.start() == self.grammar().start();
        Ok(if may_shift { keep_start(&self.reading, rewritten) } else { rewritten })
    }

    /// Returns the edits that write a draft. Where the new text would not start at the draft's start, a directive
    /// names it.
    pub fn edits_for(&self, draft: Draft) -> Result<Vec<TextEdit>, RewriteError> {
        let Rewritten { edits, start, reading, .. } = self.write(draft, None)?;
        let lost = || RewriteError::LosesStart(start.clone());
        let wanted = reading.rule_named(&start).ok_or_else(lost)?;
        let setting = self.settings.start.as_deref();
        if start::rule_of(&reading, setting) == wanted {
            return Ok(edits);
        }
        // The tool that reads this notation ignores directives.
        if let Some(keyword) = reading.notation.start_declaration {
            return Err(RewriteError::NeedsStartDeclaration { keyword, start });
        }
        let directive = edit::set(&reading, &start_setting(&reading, wanted));
        let pinned = reading.with_comments_edited(&[directive]).ok_or_else(lost)?;
        Ok(vec![edit_between(self.reading.text(), pinned.text())])
    }

    /// Fails if the node lies inside an `a - b`, which no rewrite opens.
    pub fn check_reachable_by_rewrites(&self, node: NodeId) -> Result<(), Refusal> {
        let grammar = self.grammar();
        if grammar.ancestors(node).any(|around| grammar.node(around) == Node::Except) {
            return Err(Refusal::Exception(grammar.rule_of(node)));
        }
        Ok(())
    }

    /// Turns a refusal into an error that names its rule.
    pub fn explain(&self, refusal: Refusal) -> RewriteError {
        let name = |rule: RuleId| self.reading.rules[rule].spelling.clone();
        match refusal {
            Refusal::NoBaseCase(rule) => RewriteError::NoBaseCase(name(rule)),
            Refusal::Incomplete(rule) => RewriteError::Incomplete(name(rule)),
            Refusal::Exception(rule) => RewriteError::Exception(name(rule)),
            Refusal::StaysAmbiguous(rule) => RewriteError::StaysAmbiguous(name(rule)),
            Refusal::TooLarge => RewriteError::TooLarge,
        }
    }

    fn prune(&self, draft: &mut Draft, kept: Option<RuleId>) {
        draft.prune(|rule| self.must_stay(rule) || Some(rule) == kept);
    }

    /// Returns whether an earlier step of the same fix added the rule. Such a step retires the author's names.
    pub fn is_helper(&self, rule: RuleId) -> bool {
        let own_names = &self.reading.retired_names;
        !own_names.is_empty() && own_names.binary_search(&self.reading.rules[rule].name).is_err()
    }

    /// Returns whether the rule stays even if a rewrite leaves it without a use.
    pub(crate) fn must_stay(&self, rule: RuleId) -> bool {
        self.reading.must_keep(rule) || self.usage.possibly_intended[rule]
    }
}
