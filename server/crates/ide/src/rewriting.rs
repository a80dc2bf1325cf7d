//! From a grammar to a draft, and from a draft to text: what the quick fixes and `fix` share.

use bnf_ls_grammar::rewrite::{DEEPEST_PREFIX, Draft, Form, LARGEST_COMPONENT, MOST_SYMBOLS, Refusal};
use bnf_ls_grammar::{Node, NodeId, RuleId};
use bnf_ls_syntax::{Notation, Rewritten, Unwritable};

use crate::directives::upkeep::{keep_allows, keep_start};
use crate::facts::Facts;

/// Each try at writing reads the whole file again.
const MOST_BYTES_RETRIED: usize = 32 << 10;

impl Facts {
    pub fn draft(&self) -> Draft<'_> {
        Draft::new(self.grammar(), &self.sets, self.reading.form())
    }

    /// The rules that the draft leaves without a use go too.
    pub fn write(&self, draft: Draft) -> Result<Rewritten, String> {
        self.write_keeping(draft, None)
    }

    pub fn write_keeping(&self, mut draft: Draft, kept: Option<RuleId>) -> Result<Rewritten, String> {
        draft
            .prune(|rule| self.reading.must_keep(rule) || self.usage.maybe_meant[rule] || Some(rule) == kept);
        let rewritten = self.reading.write(&draft).map_err(|Unwritable(reason)| reason)?;
        let rewritten = keep_allows(&self.reading, &self.directives.allowed, rewritten)?;
        let may_shift = self.settings.start.is_none() && draft.start() == self.grammar().start();
        Ok(if may_shift { keep_start(&self.reading, rewritten) } else { rewritten })
    }

    /// Runs `rewrite`, and runs it again without groups if only that can be written: where brackets may also be
    /// terminals, a new group can read back as something else.
    pub fn in_a_writable_form(
        &self,
        draft: &mut Draft,
        rewrite: impl Fn(&mut Draft) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let mut plain = draft.clone();
        plain.form = Form::PLAIN;
        rewrite(draft)?;
        let is_in_doubt = matches!(self.reading.notation, Notation::Textbook | Notation::Bnf)
            && draft.form != Form::PLAIN
            && self.reading.text().len() <= MOST_BYTES_RETRIED;
        let can_write = |draft: &Draft| self.write(draft.clone()).is_ok();
        if is_in_doubt
            && !draft.is_unchanged()
            && !can_write(draft)
            && rewrite(&mut plain).is_ok()
            && can_write(&plain)
        {
            *draft = plain;
        }
        Ok(())
    }

    /// No rewrite reaches inside an `a - b`.
    pub fn check_reachable_by_rewrites(&self, node: NodeId) -> Result<(), Refusal> {
        let grammar = self.grammar();
        match grammar.ancestors(node).any(|around| grammar.node(around) == Node::Except) {
            true => Err(Refusal::Exception(grammar.rule_of(node))),
            false => Ok(()),
        }
    }

    pub fn explain(&self, refusal: Refusal) -> String {
        match refusal {
            Refusal::NoBaseCase(rule) => {
                format!("{} never finishes; give it a base case first", self.quote_rule(rule))
            }
            Refusal::Incomplete(rule) => format!("{} has a syntax error", self.quote_rule(rule)),
            Refusal::Exception(rule) => {
                format!("it would have to take apart an exception in {}", self.quote_rule(rule))
            }
            Refusal::StaysAmbiguous(rule) => {
                format!("{} has other forms that could leave it ambiguous", self.quote_rule(rule))
            }
            Refusal::TooLarge => format!(
                "it is past the limits of a rewrite: {MOST_SYMBOLS} symbols, {LARGEST_COMPONENT} rules that lead to each \
                 other, or {DEEPEST_PREFIX} prefixes within each other"
            ),
        }
    }
}
