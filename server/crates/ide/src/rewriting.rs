//! From a grammar to a draft, and from a draft to text: what the quick fixes and `fix` share.

use bnf_ls_grammar::rewrite::{DEEPEST_PREFIX, Draft, LARGEST_COMPONENT, MOST_SYMBOLS, Refusal};
use bnf_ls_grammar::{Node, NodeId, RuleId};
use bnf_ls_syntax::{Rewritten, Unwritable};

use crate::directives::upkeep::keep_allows;
use crate::facts::Facts;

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
        keep_allows(&self.reading, &self.directives.allowed, rewritten)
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
